// What a build reports. The library exports these types, so they need neither our internals nor Node's.
import type { DiagnosticJson } from '../diagnostics/diagnostic.js';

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
  /** With `narrow`: it failed, but not when it was tried again. */
  readonly flaky?: true;
}

export interface BuildSummary {
  readonly built: number;
  readonly cached: number;
  readonly failed: number;
  /** Not started, after a failure under `failFast`, or after a file could not be written. */
  readonly skipped: number;
  readonly tests: VariantReport['tests'];
}
