// The types of the public library. They stand apart so that its declarations need neither our internals nor Node's.
import type { DiagnosticJson } from '../diagnostics/diagnostic.js';

/** What every function gives: the object that the command of the same name prints for `--json`. */
export interface Result {
  readonly ok: boolean;
  readonly diagnostics: readonly DiagnosticJson[];
}

/** One variant: a product that the line names, or features to have and not to have. */
export type Selection =
  | { readonly product: string }
  | {
      readonly features: readonly string[];
      readonly without?: readonly string[];
      /** Decide what is still open, adding as little as possible. */
      readonly complete?: boolean;
    };

export interface ValidateResult extends Result {
  /** The whole variant for a selection, and otherwise all features. In the model's order. */
  readonly features?: readonly string[];
}

export interface CheckResult extends Result {
  /** Whether every valid variant is well typed. */
  readonly proved?: boolean;
  /** The number of variants, in decimal. Null if counting is out of reach. */
  readonly count?: string | null;
}

export interface CompileOptions {
  /** The executable to write. */
  readonly out: string;
  /** True by default. */
  readonly optimise?: boolean;
  readonly cacheDir?: string;
}

export interface CompileResult extends Result {
  readonly executable?: string;
}

export interface BuildOptions {
  /** By default, the products that the line names. */
  readonly variants?: 'all' | 'pairwise' | '3-wise' | { readonly random: number; readonly seed?: number } | Selection;
  /** The most that `all` builds in each shard. 5,000 by default. */
  readonly maxVariants?: number;
  /** `I/N`: only the Ith of N even shares. */
  readonly shard?: `${number}/${number}`;
  /** Run the line's tests. A sample is then extended until each of them runs. */
  readonly test?: boolean;
  readonly failFast?: boolean;
  /** By default, one for each core. */
  readonly jobs?: number;
  /** Gets a folder for each variant. By default, out/LINE. */
  readonly out?: string;
  /** A file for the results as JUnit XML. */
  readonly junit?: string;
  /** True by default. */
  readonly optimise?: boolean;
  readonly cacheDir?: string;
}

export interface VariantReport {
  readonly name: string;
  readonly features: readonly string[];
  /** `cached` if no code had to be compiled for it. A variant that is built may still fail tests. */
  readonly status: 'built' | 'cached' | 'failed';
  /** An absolute path. Left out if the variant was not built. */
  readonly executable?: string;
  readonly tests: { readonly passed: number; readonly failed: number };
  /** What went wrong, in short. The build's own diagnostics have the details. */
  readonly errors?: readonly DiagnosticJson[];
}

export interface BuildSummary {
  readonly built: number;
  readonly cached: number;
  readonly failed: number;
  /** Not started, after a failure under `failFast`, or after a file could not be written. */
  readonly skipped: number;
  readonly tests: VariantReport['tests'];
}

export interface BuildResult extends Result {
  /** Left out, like the summary, if the build could not start. */
  readonly variants?: readonly VariantReport[];
  readonly summary?: BuildSummary;
  /** With `test`: the tests that no chosen variant runs, in any shard. Left out if there are none. */
  readonly testsNotRun?: readonly string[];
}
