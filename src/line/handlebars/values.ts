// What a Handlebars file can see: of one variant, or of all at once.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { FALSE, feature, not, or, TRUE, type Formula } from '../../logic/formula.js';
import type { AttributeValue, Feature, FeatureModel } from '../../model/feature-model.js';
import { isNumeral, type Numeral } from '../../support/numeral.js';
import { ownFeatures } from '../parameter-cases.js';

/** What a rendering is for. Whatever is left out varies, and the rendering then covers all its values. */
export interface Subject {
  readonly line: string;
  readonly model: FeatureModel;
  readonly product?: string;
  readonly selected?: ReadonlySet<string>;
  /** The values of parameters, or nothing for one that does not exist. Others vary if they have cases. */
  readonly settled?: ReadonlyMap<string, string | undefined>;
}

export type Dependency = 'product' | 'features' | `parameter ${string}`;

/** A value that differs between variants, and is known only by where it counts as true. */
export class Varying {
  constructor(
    readonly dependsOn: Dependency,
    readonly type: 'text' | 'number' | 'flag',
    /** Only a flag, or an `Optional`, is ever false. */
    readonly truth: () => Formula = () => TRUE,
  ) {}
}

/** A parameter's value, or one made from it. It may be 0 or empty, and is nothing where it does not exist. */
export class Optional extends Varying {
  constructor(
    dependsOn: Dependency,
    type: Varying['type'],
    truth: Formula,
    readonly exists: Formula,
    readonly isFraction = false,
  ) {
    super(dependsOn, type, () => truth);
  }
}

export const whereExists = (value: Value): Formula => (value instanceof Optional ? value.exists : TRUE);

/** `features`, for all variants at once. */
export class AnyFeatures {
  constructor(readonly model: FeatureModel) {}
}

/** Thrown where a Handlebars file needs the value of something that varies. */
export class NeedsValue extends Error {
  constructor(
    readonly dependsOn: Dependency,
    readonly span: Span,
  ) {
    super(`The Handlebars file needs the value of '${dependsOn}'.`);
  }
}

/** `null` is nothing: an attribute that this feature lacks, say. */
export type Value =
  string | number | Numeral | boolean | null | readonly Value[] | ReadonlyMap<string, Value> | Varying | AnyFeatures;

/** One round of an `each`. */
export interface Round {
  readonly when: Formula;
  readonly value: Value;
  readonly data: ReadonlyMap<string, Value>;
}

export const isList = (value: Value): value is readonly Value[] => Array.isArray(value);
export const isMap = (value: Value): value is ReadonlyMap<string, Value> => value instanceof Map;

export const isPosition = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key);
export const isFlag = (value: Value): boolean =>
  typeof value === 'boolean' || (value instanceof Varying && value.type === 'flag');

/** A number among the attributes is written as typed, and counts by its value everywhere else. */
export const byValue = (value: Value): Exclude<Value, Numeral> => (isNumeral(value) ? value.value : value);

function attributeValue(value: AttributeValue): Value {
  if (typeof value !== 'object' || isNumeral(value)) return value;
  if ('length' in value) return value.map(attributeValue);
  return new Map(Array.from(value, ([key, part]) => [key, attributeValue(part)]));
}

const featureValues = new WeakMap<Feature, ReadonlyMap<string, Value>>();

/** One object for each feature, which shares no part with another's, since `../` goes by identity. */
function featureValue(owner: Feature): ReadonlyMap<string, Value> {
  let value = featureValues.get(owner);
  if (!value) {
    const { name, description = '', attributes } = owner;
    value = new Map(Object.entries({ name, description, attributes: attributeValue(attributes) }));
    featureValues.set(owner, value);
  }
  return value;
}

export const attributesOf = (owner: Feature): Value => featureValue(owner).get('attributes')!;

export function rootValue({ line, model, product, selected }: Subject, parameters: Value): Value {
  const features =
    selected &&
    ownFeatures(model)
      .filter(({ name }) => selected.has(name))
      .map(featureValue);
  return new Map<string, Value>([
    ['line', line],
    ['product', product ?? new Varying('product', 'text')],
    ['features', features ?? new AnyFeatures(model)],
    ...(model.parameters?.length ? [['parameters', parameters] as const] : []),
  ]);
}

export function truthOf(value: Value): Formula {
  if (value instanceof Varying) return value.truth();
  return (isList(value) ? value.length > 0 : byValue(value)) ? TRUE : FALSE;
}

export function roundsOf(value: Value): Round[] {
  const round = (when: Formula, item: Value, data: Record<string, Value>): Round => ({
    when,
    value: item,
    data: new Map(Object.entries(data)),
  });
  if (value instanceof AnyFeatures) {
    const features = ownFeatures(value.model);
    const present = features.map(({ name }, at) => (at === 0 ? TRUE : feature(name)));
    return features.map((each, at) => {
      const index = at === 0 ? 0 : new Varying('features', 'number');
      const last = new Varying('features', 'flag', () => not(or(present.slice(at + 1))));
      return round(present[at], featureValue(each), { index, key: index, first: at === 0, last });
    });
  }
  const all: [string | number, Value][] = isList(value) || isMap(value) ? [...value.entries()] : [];
  const entries = all.filter(([, item]) => whereExists(item) !== FALSE);
  const present = entries.map(([, item]) => whereExists(item));
  if (present.some((when) => when !== TRUE)) {
    return entries.map(([key, item], at) => {
      const [isLater, isLast] = [or(present.slice(0, at)), not(or(present.slice(at + 1)))];
      const index = new Optional('features', 'number', isLater, TRUE);
      const [first, last] = [not(isLater), isLast].map((truth) => new Varying('features', 'flag', () => truth));
      return round(present[at], item, { index, key, first, last });
    });
  }
  return entries.map(([key, item], index) =>
    round(TRUE, item, { index, key, first: index === 0, last: index === entries.length - 1 }),
  );
}

/** `owner.key`, if there is such a thing. */
export function member(owner: Value, key: string, span: Span): Value | undefined {
  if (isMap(owner)) return owner.get(key);
  if (key !== 'length' && !isPosition(key)) return undefined;
  if (isList(owner) || typeof owner === 'string') return key === 'length' ? owner.length : owner[Number(key)];
  const isText = owner instanceof Varying && owner.type === 'text';
  const dependsOn = owner instanceof AnyFeatures ? 'features' : isText ? owner.dependsOn : undefined;
  if (dependsOn && key !== 'length') throw new NeedsValue(dependsOn, span);
  if (dependsOn && owner instanceof Optional) return new Optional(dependsOn, 'number', owner.truth(), owner.exists);
  return dependsOn && new Varying(dependsOn, 'number');
}

export function unknownName(owner: Value, key: string, span: Span, hint?: string): Refusal {
  const known = isMap(owner) ? [...owner.keys()] : [];
  hint ??= didYouMean(key, known) ?? (known.length > 0 ? `The names here are: ${known.join(', ')}.` : undefined);
  return new Refusal(error('template', `The Handlebars file has no value '${key}' here.`, span, { hint }));
}

/** The text that a tag writes for `value`. */
export function textFor(value: Value, span: Span): string {
  if (value instanceof Varying) throw new NeedsValue(value.dependsOn, span);
  if (value === null) return '';
  if (isNumeral(value)) return value.text;
  if (isList(value)) return value.map((item) => textFor(item, span)).join(',');
  if (typeof value !== 'object') return String(value);
  const hint = 'Go through it with {{#each ..}}, or name one of its parts.';
  throw new Refusal(error('template', 'This value has parts, and no text of its own.', span, { hint }));
}
