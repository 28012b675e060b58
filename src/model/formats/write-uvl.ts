import { error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { quoted } from '../../diagnostics/words.js';
import { printFormulaIn, type Notation } from '../../logic/print-formula.js';
import type { Attributes, AttributeValue, FeatureModel, Group } from '../feature-model.js';
import { isNumeral } from '../../support/numeral.js';
import { AttributeNames } from '../attributes.js';
import type { Parameter } from '../parameters.js';
import type { WriteOptions, WrittenModel } from './format.js';
import { DESCRIPTION_KEY } from './uvl-attributes.js';
import { isPortableName, portableNames, printName, UNQUOTABLE, UvlSpelling } from './uvl-spelling.js';
import { hasDetails, typeWordOf } from './uvl-types.js';
import { Losses, lostParameters, refuseNames } from './writing.js';

const RESERVED = ['abstract', DESCRIPTION_KEY];
const RENAMING = "each such character became '_', with a number where the name was taken";

function printGroup({ kind, min, max, members }: Group): string {
  if (kind !== 'cardinality') return kind;
  return min === max ? `[${min}]` : `[${min}..${max === members.length ? '*' : max}]`;
}

function printValue(value: AttributeValue, spelling: UvlSpelling): string {
  if (typeof value === 'string') return spelling.string(value);
  if (typeof value === 'boolean') return String(value);
  if (isNumeral(value)) return spelling.number(value);
  if ('get' in value) return `{${printAttributes(value, spelling, []).join(', ')}}`;
  const items = value.map((item) => printValue(item, spelling)).join(', ');
  // Other readers take [80] for a cardinality.
  return /^-?\d+$/.test(items) ? `[ ${items} ]` : `[${items}]`;
}

function canHold(attribute: string, reserved: readonly string[]): boolean {
  return !UNQUOTABLE.test(attribute) && !attribute.endsWith('\\') && !reserved.includes(attribute);
}

function printAttributes(
  attributes: Attributes,
  spelling: UvlSpelling,
  reserved: string[],
  names?: ReadonlyMap<string, string>,
): string[] {
  const renamed = names ?? (spelling.portable ? portableNames([...attributes.keys()]) : undefined);
  return [...attributes].flatMap(([key, value]) => {
    const name = renamed?.get(key) ?? key;
    if (!canHold(name, reserved)) {
      spelling.lose(`UVL cannot hold an attribute named '${key}'; it is left out.`);
      return [];
    }
    if (!isPortableName(key)) spelling.changes("an attribute's name that is empty or has a '.' or a quote", RENAMING);
    return `${printName(name)} ${printValue(value, spelling)}`;
  });
}

function namespaceLines({ kept }: FeatureModel): string[] {
  const parts = kept?.namespace?.split('.');
  return parts?.every(isPortableName) ? [`namespace ${parts.map(printName).join('.')}`, ''] : [];
}

function parameterLosses(model: FeatureModel): Diagnostic[] {
  const isTyped = (parameter: Parameter): boolean => typeWordOf(model, parameter) !== undefined;
  return [
    ...lostParameters(
      model,
      'UVL holds a parameter only as the type of the feature of its name.',
      (each) => !isTyped(each),
    ),
    ...lostParameters(
      model,
      "UVL holds no parameter's default, range or description.",
      (each) => isTyped(each) && hasDetails(each),
    ),
  ];
}

export function writeUvl(model: FeatureModel, options: WriteOptions): WrittenModel {
  const { portable = false, portableOption = "the option 'portable'" } = options;
  const hint = `Rename the feature, let ${portableOption} do so, or convert to YAML, which holds any name.`;
  if (!portable) refuseNames(model, UNQUOTABLE, 'A name in UVL cannot hold a double quote or a line break', hint);
  const renamed = portable ? portableNames([...model.indexOf.keys()]) : undefined;
  const printFeature = (name: string): string => printName(renamed?.get(name) ?? name);
  // A sum needs an attribute to have one name throughout.
  const renamedAttributes = portable ? portableNames([...new AttributeNames(model).all]) : undefined;
  const printAttribute = (key: string): string => {
    const name = renamedAttributes?.get(key) ?? key;
    if (canHold(name, RESERVED)) return printName(name);
    const message = `UVL cannot hold an attribute named ${quoted(key)}, which a constraint compares.`;
    throw new Refusal(error('cannot-convert', message, undefined, { hint: 'Rename the attribute.' }));
  };
  const typeWords = new Map(model.parameters?.map((parameter) => [parameter.name, typeWordOf(model, parameter)]));
  const losses = new Losses(model);
  const lines = [...namespaceLines(model), 'features'];
  const writeFeature = (index: number, indent: string): void => {
    const { name, abstract, description, attributes, groups } = model.features[index];
    const spelling = new UvlSpelling(portable, portableOption, (message, hint) => losses.add(message, index, hint));
    if (!isPortableName(name)) spelling.changes("a '.', a quote or a line break in a feature's name", RENAMING);
    const parts = printAttributes(attributes, spelling, RESERVED, renamedAttributes);
    if (description) parts.unshift(`${DESCRIPTION_KEY} ${spelling.description(description)}`);
    if (abstract) parts.unshift('abstract true');
    const type = typeWords.get(name) ? `${typeWords.get(name)} ` : '';
    lines.push(`${indent}${type}${printFeature(name)}${parts.length > 0 ? ` {${parts.join(', ')}}` : ''}`);
    for (const group of groups) {
      lines.push(`${indent}\t${printGroup(group)}`);
      for (const member of group.members) writeFeature(member, `${indent}\t\t`);
    }
  };
  writeFeature(0, '\t');

  // UVL has no constants, but the root is always true.
  const constant = (value: boolean): string => `${value ? '' : '!'}${printFeature(model.features[0].name)}`;
  const operators = { not: '!', and: '&', or: '|', implies: '=>', iff: '<=>' };
  const notation: Notation = {
    name: printFeature,
    attribute: printAttribute,
    constant,
    ...operators,
    bracketsAll: true,
  };
  if (model.constraints.length > 0) lines.push('', 'constraints');
  for (const { formula } of model.constraints) lines.push(`\t${printFormulaIn(notation, formula)}`);
  return { text: `${lines.join('\n')}\n`, diagnostics: [...losses.warnings(), ...parameterLosses(model)] };
}
