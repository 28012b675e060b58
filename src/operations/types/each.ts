// Options and results of `each`.
import type { DiagnosticJson } from '../../diagnostics/diagnostic.js';
import type { ChoiceOptions, WorkOptions } from './build.js';
import type { Best, Result } from './common.js';

export interface EachOptions extends ChoiceOptions, WorkOptions {
  /** For each variant, in seconds. An hour by default. */
  readonly timeout?: number;
}

export interface CommandReport {
  readonly name: string;
  readonly features: readonly string[];
  readonly status: 'passed' | 'failed';
  /** The variant's folder, as an absolute path. */
  readonly dir: string;
  /** The file with all that the command printed. Left out, like `exit`, if it did not start. */
  readonly log?: string;
  readonly exit?: number;
  /** If it failed: the start and the end of the log. */
  readonly output?: string;
  readonly errors?: readonly DiagnosticJson[];
  /** With `narrow`: it failed, but not when it was run again. */
  readonly flaky?: true;
}

export interface EachResult extends Result, Best {
  /** The line's name. Left out, like the keys below, if the work could not start. */
  readonly line?: string;
  readonly variants?: readonly CommandReport[];
  readonly summary?: { readonly passed: number; readonly failed: number; readonly skipped: number };
}
