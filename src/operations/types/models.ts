// Options and results of the operations on feature models.
import type { Place } from '../../diagnostics/diagnostic.js';
import type { Best, Filter, ParameterValues, Result, Sample, Selection } from './common.js';

export interface ValidateOptions {
  /** Write the selection as a FeatureIDE configuration: an .xml or .config file. */
  readonly out?: string;
  /** A file for the verdicts on configurations as JUnit XML. */
  readonly junit?: string;
}

export interface CheckedConfiguration extends Result {
  readonly file: string;
}

export interface ValidateResult extends Result, Best {
  /** The whole variant for a selection, and otherwise all features. In the model's order. */
  readonly features?: readonly string[];
  /** For a selection: the parameters that it has. Left out if the model has none. */
  readonly parameters?: ParameterValues;
  /** The verdict on each file of `config`. */
  readonly configurations?: readonly CheckedConfiguration[];
  /** The configuration that was written. */
  readonly file?: string;
}

export interface AnalyzeOptions extends Pick<Filter, 'where'> {
  /** Features for which to give the fewest rules that make them dead, core or false optional. */
  readonly explain?: readonly string[];
  /** Also list the constraints that can be removed without changing the variants. */
  readonly redundant?: boolean;
}

/** A rule of the model, and where it is written. */
export interface PlacedRule extends Place {
  readonly message: string;
}

export interface Explanation {
  readonly feature: string;
  readonly status: 'dead' | 'core' | 'falseOptional' | 'mandatory' | 'optional';
  readonly message: string;
  readonly reasons: readonly PlacedRule[];
}

export interface AnalyzeResult extends Result {
  readonly featureCount?: number;
  readonly constraintCount?: number;
  /** Whether the model has no variant. */
  readonly void?: boolean;
  readonly core?: readonly string[];
  readonly dead?: readonly string[];
  readonly falseOptional?: readonly string[];
  readonly explanations?: readonly Explanation[];
  readonly redundant?: readonly PlacedRule[];
}

export interface CountOptions extends Filter {
  /** Give up after so many million steps. */
  readonly budget?: number;
}

export interface CountResult extends Result {
  /** In decimal. Null if the budget ran out. */
  readonly count?: string | null;
  /** A lower bound, if the budget ran out. */
  readonly atLeast?: string;
}

export interface VariantsOptions extends Partial<Sample>, Filter {
  /** List only so many. Needed where there are more than 100,000. */
  readonly limit?: number;
}

export interface ListedVariant {
  readonly name: string;
  readonly features: readonly string[];
  /** The products that are this variant, if there are any. */
  readonly products?: readonly string[];
}

export interface VariantsResult extends Result {
  readonly variants?: readonly ListedVariant[];
  /** Whether the limit cut the list short. */
  readonly more?: boolean;
}

/** Variants are lost or gained, and products are broken or get other features. */
export type Change = 'lost' | 'gained' | 'broken' | 'changed';

export interface DiffOptions {
  /** The changes that are errors. */
  readonly failOn?: readonly Change[];
}

export interface DiffResult extends Result {
  readonly kind?: 'refactoring' | 'generalisation' | 'specialisation' | 'arbitrary';
  /** The features of one variant that only the new model has. */
  readonly gained?: readonly string[] | null;
  /** The features of one variant that only the old model has. */
  readonly lost?: readonly string[] | null;
  /** Products that are no longer valid. */
  readonly broken?: readonly string[];
  /** Products that are still valid, with other features. */
  readonly changed?: readonly {
    readonly name: string;
    readonly added: readonly string[];
    readonly removed: readonly string[];
  }[];
}

export interface ConvertOptions {
  /** The file to write. Its extension gives the format: .yaml, .uvl, .xml or .dimacs. */
  readonly out: string;
  /** Change the names and text that other tools' readers of UVL refuse. */
  readonly portable?: boolean;
}

export interface ConvertResult extends Result {
  readonly file?: string;
  readonly format?: 'yaml' | 'uvl' | 'xml' | 'dimacs';
}

export interface ReportOptions {
  /** The page to write. */
  readonly out: string;
  /** Files that hold results of `build` as JSON, one for each shard, or those of `test`. */
  readonly results?: readonly string[];
}

export interface ReportResult extends Result {
  readonly file?: string;
}

export interface ConfigureOptions {
  readonly selection: Selection;
  /** The name of the product to save. */
  readonly save: string;
  /** Allow it to replace a product of that name. */
  readonly replace?: boolean;
}

export interface ConfigureResult extends Result, Best {
  readonly file?: string;
  readonly product?: string;
  /** The features that the saved entry lists. */
  readonly wanted?: readonly string[];
  /** Those, and all that they imply. */
  readonly features?: readonly string[];
  readonly parameters?: ParameterValues;
}
