// A typed feature of UVL, such as `Integer Size`, is a feature with a parameter of the same name.
import type { Span } from '../../diagnostics/source.js';
import { feature } from '../../logic/formula.js';
import type { FeatureModel } from '../feature-model.js';
import { ZERO, type Parameter, type ParameterType } from '../parameters.js';

const TYPES = new Map<string | undefined, ParameterType>([
  ['Integer', 'int'],
  ['Real', 'real'],
  ['String', 'string'],
]);
export const TYPE_WORDS = ['Boolean', 'Integer', 'Real', 'String'];

export function parameterOf(name: string, typeWord: string | undefined, span: Span): Parameter | undefined {
  const type = TYPES.get(typeWord);
  return type && { name, type, default: ZERO[type], when: feature(name), span };
}

/** The word that makes the feature of its name hold this parameter, if there is one. */
export function typeWordOf(model: FeatureModel, { name, type, when }: Parameter): string | undefined {
  if (!model.indexOf.has(name) || when.kind !== 'feature' || when.name !== name) return undefined;
  return TYPE_WORDS.find((word) => TYPES.get(word) === type);
}

export function hasDetails(parameter: Parameter): boolean {
  const { type, min, max, choices, description } = parameter;
  return parameter.default !== ZERO[type] || [min, max, choices, description].some((each) => each !== undefined);
}
