// Options and results of `build`.
import type { BuildSummary, VariantReport } from '../../builder/report-types.js';
import type { Best, Filter, NativeOptions, ParameterValues, Result, Sample, Selection } from './common.js';

export type { BuildSummary, VariantReport };

/** How `build` and `each` choose variants. */
export interface ChoiceOptions extends Filter {
  /** By default, the products that the line names. */
  readonly variants?:
    'all' | '1-wise' | 'pairwise' | '3-wise' | { readonly random: number; readonly seed?: number } | Sample | Selection;
  /** Values of parameters, for each variant that has them. They replace those of a product. */
  readonly set?: ParameterValues;
  /** The most that `all` builds in each shard. 5,000 by default. */
  readonly maxVariants?: number;
  /** `I/N`: only the Ith of N even shares. */
  readonly shard?: `${number}/${number}`;
}

/** How `build` and `each` work through their variants. */
export interface WorkOptions {
  readonly failFast?: boolean;
  /** After a failure, try further variants until its `when` names just the features that cause it. */
  readonly narrow?: boolean;
  /** By default, one for each core. */
  readonly jobs?: number;
  /** Gets a folder for each variant. By default, out/LINE. */
  readonly out?: string;
  /** A file for the results as JUnit XML. */
  readonly junit?: string;
}

export interface BuildOptions extends ChoiceOptions, WorkOptions, NativeOptions {
  /** Run the line's tests. A sample is then extended until each of them runs. */
  readonly test?: boolean;
  /** Run only the tests with these names. Implies `test`. */
  readonly only?: readonly string[];
  /** The command that starts the executables for their tests, such as `qemu-aarch64`. */
  readonly runner?: string;
}

export interface BuildResult extends Result, Best {
  /** The line's name. Left out, like the keys below, if the build could not start. */
  readonly line?: string;
  readonly variants?: readonly VariantReport[];
  readonly summary?: BuildSummary;
  /** With `test`: the tests that no chosen variant runs, in any shard. Left out if there are none. */
  readonly testsNotRun?: readonly string[];
}
