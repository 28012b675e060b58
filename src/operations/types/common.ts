// The types in this folder are the public library's. They need neither our internals nor Node's declarations.
import type { DiagnosticJson } from '../../diagnostics/diagnostic.js';

/** What every function gives: the object that its command prints for `--json`. Other keys are there once known. */
export interface Result {
  readonly ok: boolean;
  readonly diagnostics: readonly DiagnosticJson[];
}

/** Values of parameters, by name. A number that a double would round is text. */
export type ParameterValues = Readonly<Record<string, string | number | boolean>>;

/** One variant: a product that the line names, or features to have and not to have. */
export type Selection =
  | { readonly product: string; readonly set?: ParameterValues }
  | {
      /** An entry may list several, as in `'A,B'`. */
      readonly features?: readonly string[];
      /** A FeatureIDE configuration, .xml or .config. `validate` takes several, and folders. */
      readonly config?: string | readonly string[];
      readonly set?: ParameterValues;
      readonly without?: readonly string[];
      /** Decide what is still open, adding as little as possible. */
      readonly complete?: boolean;
      /** Decide what is still open for the least sum of this attribute. */
      readonly minimise?: string;
      /** Or for the greatest. */
      readonly maximise?: string;
      /** Settle for the best found after so many million steps. 100 by default. */
      readonly budget?: number;
    };

/** What `minimise` and `maximise` add to a result. */
export interface Best {
  /** The sum of the attribute in the variant. */
  readonly total?: number;
  /** No variant with the choices has a better sum. */
  readonly bound?: number;
  /** Whether `total` is proved best. If not, the budget ran out. */
  readonly optimal?: boolean;
}

/** Keeps to some of the variants. */
export interface Filter {
  /** A formula. Only the variants in which it holds are taken. */
  readonly where?: string;
  /** Take variants that differ only in abstract features as one. */
  readonly concrete?: boolean;
}

/** A few variants that stand for all. */
export interface Sample {
  /** `1-wise`, `pairwise`, `3-wise` or `random:N`. */
  readonly sample: string;
  /** Gives another sample of the same kind. 1 by default. */
  readonly seed?: number;
  /** Multiplies the work spent on making a covering sample smaller. 1 by default. */
  readonly effort?: number;
  /** Give up on the sample after so many million steps. */
  readonly budget?: number;
}

/** A line, as a file or a name under product-lines/, or the .mlpr files of one program. */
export type Program = string | readonly string[];

export interface NativeOptions {
  /** True by default. */
  readonly optimise?: boolean;
  /** `native` is polyr's own back end, and the default on x86-64 Linux. `c` goes through the C compiler. */
  readonly target?: 'native' | 'c';
  /** Add source lines for debuggers and profilers, and have run-time errors list their callers. */
  readonly debug?: boolean;
  /** Where to keep results for later. */
  readonly cacheDir?: string;
}
