// What a build found, as `build --json` and the library give it.
import { toJson, warning, type Diagnostic, type DiagnosticJson } from '../diagnostics/diagnostic.js';
import type { Line } from '../line/line.js';
import { hasFailed, type BuildResult, type VariantResult } from './build-line.js';
import { explainFailures, failuresOf } from './failures.js';

/** Beyond this many different faults, the rest are shown only with their variants, in JSON and JUnit. */
const MOST_FAULTS = 50;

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
  /** Not started, since another had failed and the build was to stop at that. */
  readonly skipped: number;
  readonly tests: VariantReport['tests'];
}

export interface BuildReport {
  readonly variants: readonly VariantReport[];
  readonly summary: BuildSummary;
  readonly diagnostics: readonly Diagnostic[];
  readonly status: 0 | 1 | 2;
}

function testCounts(tests: VariantResult['tests']): VariantReport['tests'] {
  const failed = tests.filter(({ failure }) => failure).length;
  return { passed: tests.length - failed, failed };
}

export function variantReport(result: VariantResult): VariantReport {
  const { name, features, status, executable } = result;
  const errors = failuresOf(result).map(({ diagnostic }) =>
    toJson({ ...diagnostic, notes: undefined, hint: undefined }),
  );
  return { name, features, status, executable, tests: testCounts(result.tests), ...(hasFailed(result) && { errors }) };
}

export function buildReport(line: Line, result: BuildResult, repeat: (variant: VariantResult) => string): BuildReport {
  const { variants, skipped } = result;
  const count = (status: VariantResult['status']): number => variants.filter((each) => each.status === status).length;
  const tests = testCounts(variants.flatMap((variant) => variant.tests));
  const failures = [...new Set(variants.flatMap(failuresOf))];
  const faults = explainFailures(line, variants, failures.slice(0, MOST_FAULTS), repeat);
  if (failures.length > MOST_FAULTS) {
    const message = `${failures.length - MOST_FAULTS} more faults are not shown.`;
    faults.push(warning('more-faults', message, undefined, { hint: '--json and --junit give those of each variant.' }));
  }
  return {
    variants: variants.map(variantReport),
    summary: { built: count('built'), cached: count('cached'), failed: count('failed'), skipped, tests },
    diagnostics: [...line.diagnostics, ...faults, ...result.warnings],
    status: failures.some(({ status }) => status === 2) ? 2 : failures.length > 0 ? 1 : 0,
  };
}
