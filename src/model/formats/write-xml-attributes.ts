// A feature's attributes as the fields of FeatureIDE's `attribute` elements.
import type { Feature } from '../feature-model.js';
import { isLong, isNumeral, plainDecimal, type Numeral } from '../../support/numeral.js';

type Fields = Readonly<Record<string, string | undefined>>;

/** Whether the attribute `hidden` stands for FeatureIDE's flag. */
export function isHidden({ attributes, kept }: Feature): boolean {
  return attributes.get('hidden') === true && !kept?.declarations?.some(({ name }) => name === 'hidden');
}

function numberFields(numeral: Numeral, lose: (message: string) => void): Fields {
  const isDecimal = !/^0[xo]/.test(numeral.text);
  if (!isDecimal) lose('FeatureIDE has no hexadecimal or octal numbers; they became decimals.');
  const value = isDecimal ? numeral.text : plainDecimal(numeral);
  return { type: isLong(value) ? 'long' : 'double', value };
}

export function attributeElements(feature: Feature, lose: (message: string) => void): Fields[] {
  const elements = new Map<string, Fields>();
  for (const [name, value] of feature.attributes) {
    if (name === 'hidden' && isHidden(feature)) continue;
    if (name === '') lose('FeatureIDE has no attributes without a name; they are left out.');
    else if (isNumeral(value)) elements.set(name, { name, ...numberFields(value, lose) });
    else if (typeof value !== 'object') elements.set(name, { name, type: typeof value, value: String(value) });
    else lose('FeatureIDE has no attributes that are lists or maps; they are left out.');
  }
  const declared = feature.kept?.declarations?.map(({ name, type, unit, recursive, configurable }) => ({
    name,
    type,
    unit,
    value: elements.get(name)?.value,
    recursive: recursive ? 'true' : undefined,
    configurable: configurable ? 'true' : undefined,
  }));
  return declared ?? [...elements.values()];
}
