// Does a task for the variants of a plan, and says what failed and why. `build` and `each` differ only in the task.
import path from 'node:path';
import { attempt, toJson, warning, type Diagnostic, type DiagnosticJson } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { writeAtomically } from '../host/write-file.js';
import type { Line } from '../line/line.js';
import { explainFailures, failuresOf } from './failures.js';
import { junitReport } from './junit.js';
import type { Plan } from './plan.js';
import { plainName } from './product-folders.js';
import { hasFailed, workThrough, type Task, type VariantResult, type WorkSettings } from './work.js';

/** Beyond this many different failures, the rest are shown only with their variants, in JSON and JUnit. */
const MAX_FAILURES_EXPLAINED = 50;

export interface ReportSettings<Result> extends Partial<WorkSettings<Result>> {
  /** The line as the user named it, for printed commands. */
  readonly called?: string;
  readonly junit?: string;
  readonly narrow?: boolean;
  /** Called before each further run that narrowing makes. */
  readonly onNarrowing?: () => void;
}

export interface WorkReport<Result> {
  readonly results: readonly (Result & { readonly flaky?: true })[];
  /** How many were not started, because a variant failed under `failFast` or a file could not be written. */
  readonly skipped: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly status: 0 | 1 | 2;
  readonly out: string;
}

/** What went wrong with a variant, in short. Nothing if all went well. */
export function errorsOf(result: VariantResult): { errors?: DiagnosticJson[] } {
  if (!hasFailed(result)) return {};
  return {
    errors: failuresOf(result).map(({ diagnostic }) => toJson({ ...diagnostic, notes: undefined, hint: undefined })),
  };
}

export async function workAndReport<Result extends VariantResult>(
  host: Host,
  line: Line,
  plan: Plan,
  task: Task<Result>,
  settings: ReportSettings<Result>,
): Promise<WorkReport<Result>> {
  const { out = path.join('out', plainName(line.name)), junit, narrow, onNarrowing } = settings;
  const results = await workThrough(host, line, plan, task, { ...settings, out });
  const failures = [...new Set(results.flatMap(failuresOf))];
  const shown = failures.slice(0, MAX_FAILURES_EXPLAINED);
  const diagnostics: Diagnostic[] = [];
  if (narrow && shown.length > 0) {
    const { narrowFailures } = await import('./narrow/narrow-failures.js');
    diagnostics.push(...(await narrowFailures({ host, line, plan, task, out, results, onNarrowing }, shown)));
  }
  diagnostics.unshift(...explainFailures(line, results, shown, (variant) => task.repeat(variant)));
  if (failures.length > shown.length) {
    const message = `${failures.length - shown.length} more failures are not shown.`;
    const hint = '--json and --junit give those of each variant.';
    diagnostics.push(warning('more-faults', message, undefined, { hint }));
  }
  const unwritten: Diagnostic[] = [];
  if (junit !== undefined)
    attempt(unwritten, () => writeAtomically(host, junit, junitReport(line, plan, results, task)));
  const blocked = unwritten.length > 0 || failures.some(({ status }) => status === 2);
  const flaky = new Set(shown.flatMap(({ narrowed }) => narrowed?.flaky ?? []));
  return {
    out,
    results: results.map((result) => (flaky.has(result) ? { ...result, flaky: true } : result)),
    skipped: plan.size - results.length,
    diagnostics: [...line.diagnostics, ...diagnostics, ...unwritten],
    status: blocked ? 2 : failures.length > 0 ? 1 : 0,
  };
}
