// Works through the variants of a plan, several at a time. A variant that fails stops no other.
import { Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { asRefusal, isStackOverflow } from '../host/crashes.js';
import type { Host } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import type { Line, LineTest } from '../line/line.js';
import { Failures, isDiskFailure, type Failure } from './failures.js';
import { defaultJobs } from './jobs.js';
import type { Plan, PlannedVariant } from './plan.js';
import { folderNamer } from './product-folders.js';

export interface TestOutcome {
  readonly test: LineTest;
  readonly seconds: number;
  readonly failure?: Failure;
}

export interface VariantResult extends PlannedVariant {
  readonly seconds: number;
  /** Why it was not built, or why its command failed. */
  readonly failures: readonly Failure[];
  readonly tests: readonly TestOutcome[];
  /** For a command that failed: what it printed, in short, and the folder that it worked on. */
  readonly output?: string;
  readonly folder?: string;
}

/** One turn at one variant. */
export interface Attempt {
  /** The variant's own, as an absolute path. */
  readonly folder: string;
  readonly job: number;
  /** If given, the tests to run instead of the line's. */
  readonly tests?: readonly LineTest[];
  record(diagnostic: Diagnostic, status: 1 | 2, test?: LineTest): Failure;
}

/** What is done with each variant: building it, or running a command on it. */
export interface Task<Result extends VariantResult = VariantResult> {
  /** The name of its case in a JUnit suite. */
  readonly step: string;
  /** Set when no variant can succeed any more. */
  readonly broken?: { readonly reason: unknown };
  run(variant: PlannedVariant, attempt: Attempt): Promise<Result>;
  /** The command that does it again for just this variant. */
  repeat(variant: VariantResult): string;
}

export interface WorkSettings<Result> {
  readonly out: string;
  readonly jobs?: number;
  readonly failFast?: boolean;
  /** Called as each variant ends. */
  readonly onResult?: (result: Result) => void;
}

export const hasFailed = ({ failures, tests }: VariantResult): boolean =>
  failures.length > 0 || tests.some(({ failure }) => failure);

/** A named product may be no valid variant. */
export function requireValid({ errors }: PlannedVariant): void {
  if (errors) throw new Refusal(errors);
}

/** The failures of a variant whose work threw. */
export function recordThrown(host: Host, attempt: Attempt, thrown: unknown): Failure[] {
  if (isStackOverflow(thrown)) throw thrown;
  const { diagnostics, status } = asRefusal(host, thrown);
  return diagnostics.filter(({ severity }) => severity === 'error').map((each) => attempt.record(each, status));
}

/** The results in the plan's order, however the work was shared. What is not started stays in the plan. */
export async function workThrough<Result extends VariantResult>(
  host: Host,
  line: Line,
  plan: Plan,
  task: Task<Result>,
  { out, jobs = defaultJobs(host), failFast, onResult }: WorkSettings<Result>,
): Promise<Result[]> {
  const failures = new Failures();
  const folderOf = folderNamer(line);
  const results: Result[] = [];
  let started = 0;
  let stopped = false;
  const work = async (job: number): Promise<void> => {
    while (!stopped && !task.broken) {
      const { done, value: variant }: IteratorResult<PlannedVariant, undefined> = plan.variants.next();
      if (done) return;
      const position = started++;
      const result = (results[position] = await task.run(variant, {
        folder: absolutePath(host, out, folderOf(variant.name, variant.isProduct ?? false)),
        job,
        record: (diagnostic, status, test) => failures.record(diagnostic, position, status, test),
      }));
      if ((failFast && hasFailed(result)) || result.failures.some(isDiskFailure)) stopped = true;
      if (!task.broken) onResult?.(result);
      // Cached variants never yield to the event loop, which would hold up Ctrl-C and the other jobs' answers.
      await new Promise((resolve) => setImmediate(resolve));
    }
  };
  try {
    await Promise.all(Array.from({ length: Math.min(jobs, plan.size) }, (_, job) => work(job)));
  } finally {
    stopped = true;
  }
  if (task.broken) throw task.broken.reason;
  return results;
}
