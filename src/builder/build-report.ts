// What a build found, as the `build` operation gives it.
import { attempt, toJson, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { writeAtomically } from '../host/write-file.js';
import type { Line } from '../line/line.js';
import { buildLine, hasFailed, type BuildSettings, type VariantResult } from './build-line.js';
import { explainFailures, failuresOf, repeatCommand } from './failures.js';
import { junitReport } from './junit.js';
import type { BuildSummary, VariantReport } from './report-types.js';
import type { Plan } from './plan.js';
import { notRunWarnings } from './test-coverage.js';

/** Beyond this many different failures, the rest are shown only with their variants, in JSON and JUnit. */
const MAX_FAILURES_EXPLAINED = 50;

export interface BuildReport {
  readonly variants: readonly VariantReport[];
  readonly summary: BuildSummary;
  readonly testsNotRun?: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  readonly status: 0 | 1 | 2;
  readonly out: string;
}

export interface ReportSettings extends BuildSettings {
  /** The line as the user named it, for printed commands. */
  readonly called?: string;
  readonly junit?: string;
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

export async function buildAndReport(
  host: Host,
  line: Line,
  plan: Plan,
  settings: ReportSettings,
): Promise<BuildReport> {
  const result = await buildLine(host, line, plan, settings);
  const { variants, skipped, out } = result;
  const { called = line.source.path, optimise = true, junit } = settings;
  const repeat = (variant: VariantResult): string => repeatCommand(line, called, variant, optimise);
  const count = (status: VariantResult['status']): number => variants.filter((each) => each.status === status).length;
  const tests = testCounts(variants.flatMap((variant) => variant.tests));
  const failures = [...new Set(variants.flatMap(failuresOf))];
  const explained = explainFailures(line, variants, failures.slice(0, MAX_FAILURES_EXPLAINED), repeat);
  if (failures.length > MAX_FAILURES_EXPLAINED) {
    const message = `${failures.length - MAX_FAILURES_EXPLAINED} more failures are not shown.`;
    explained.push(
      warning('more-faults', message, undefined, { hint: '--json and --junit give those of each variant.' }),
    );
  }
  const unwritten: Diagnostic[] = [];
  if (junit !== undefined)
    attempt(unwritten, () => writeAtomically(host, junit, junitReport(line, plan, variants, repeat)));
  const notRun = settings.test ? line.tests.filter(({ when }) => !plan.reaches(when)) : [];
  const blocked = unwritten.length > 0 || failures.some(({ status }) => status === 2);
  return {
    out,
    variants: variants.map(variantReport),
    summary: { built: count('built'), cached: count('cached'), failed: count('failed'), skipped, tests },
    ...(notRun.length > 0 && { testsNotRun: notRun.map(({ name }) => name) }),
    diagnostics: [...line.diagnostics, ...explained, ...unwritten, ...notRunWarnings(line, notRun), ...result.warnings],
    status: blocked ? 2 : failures.length > 0 ? 1 : 0,
  };
}
