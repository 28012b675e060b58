// Options and results of `test`.
import type { TestReport } from '../../line/tests/all-variants/wording.js';
import type { ParameterValues, Result } from './common.js';

export type { TestReport };

export interface TestOptions {
  /** Run only the tests with these names. */
  readonly only?: readonly string[];
  /** Only the variants in which this formula holds. */
  readonly where?: string;
  /** Values of parameters, for each variant that has them. The others have their defaults. */
  readonly set?: ParameterValues;
  /** For each test, in millions of steps. 300 by default. */
  readonly budget?: number;
  /** The most renderings of one Handlebars file. 1,024 by default. */
  readonly renderings?: number;
  /** A file for the results as JUnit XML. */
  readonly junit?: string;
}

export interface TestResult extends Result {
  /** The line's name. Left out, like the keys below, if the work could not start. */
  readonly line?: string;
  /** Whether every variant is well typed and passes every test that applies to it. */
  readonly proved?: boolean;
  /** The number of variants, in decimal. Null if they are too hard to count. */
  readonly count?: string | null;
  readonly tests?: readonly TestReport[];
}
