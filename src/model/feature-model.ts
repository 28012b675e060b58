import type { Span } from '../diagnostics/source.js';
import type { ConstraintFormula } from '../logic/formula.js';
import type { KeptOfConstraint, KeptOfFeature, KeptOfModel } from './kept.js';
import type { Parameter } from './parameters.js';
import type { Numeral } from '../support/numeral.js';

export type AttributeValue = string | Numeral | boolean | readonly AttributeValue[] | Attributes;
export type Attributes = ReadonlyMap<string, AttributeValue>;

/** Features refer to each other by their index in `FeatureModel.features`. */
export interface Feature {
  readonly name: string;
  /** -1 for the root. */
  readonly parent: number;
  readonly groups: readonly Group[];
  readonly abstract: boolean;
  readonly description?: string;
  readonly attributes: Attributes;
  readonly kept?: KeptOfFeature;
  readonly span?: Span;
}

/** Where the parent is selected, so are between `min` and `max` of the members, whatever the kind. */
export interface Group {
  readonly kind: 'mandatory' | 'optional' | 'or' | 'alternative' | 'cardinality';
  readonly min: number;
  readonly max: number;
  readonly members: readonly number[];
  readonly span?: Span;
}

export interface Constraint {
  readonly formula: ConstraintFormula;
  /** As the user wrote it, or in polyr's syntax where the format has no text for it. */
  readonly text: string;
  /** Set if `text` is the user's own, and in polyr's syntax. */
  readonly inLineFile?: boolean;
  /** Set if no file has it: someone asked for just the variants in which it holds. */
  readonly isFilter?: boolean;
  readonly kept?: KeptOfConstraint;
  readonly span?: Span;
}

/** Plain data, so that it can be sent to a worker. */
export interface FeatureModel {
  /** In the model's order, that of the file: a parent stands before its children. */
  readonly features: readonly Feature[];
  readonly indexOf: ReadonlyMap<string, number>;
  readonly constraints: readonly Constraint[];
  /** Each name once. */
  readonly parameters?: readonly Parameter[];
  /** The file had no feature fit to be the root, so feature 0 is polyr's own, and lists of features leave it out. */
  readonly inventedRoot?: boolean;
  /** Set to count, list and sample variants that differ only in abstract features as one. */
  readonly onlyConcrete?: boolean;
  readonly kept?: KeptOfModel;
}

/** The names of the features whose index passes the test, in the model's order. */
export function namesWhere(model: FeatureModel, test: (index: number) => boolean): string[] {
  const names: string[] = [];
  for (let index = model.inventedRoot ? 1 : 0; index < model.features.length; index++) {
    if (test(index)) names.push(model.features[index].name);
  }
  return names;
}
