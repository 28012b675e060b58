import { buildAndReport, variantReport } from '../builder/build-report.js';
import { guardingJunit } from '../builder/junit-file.js';
import { parseShard } from '../builder/plan.js';
import { withOnlyTests } from '../line/tests/only.js';
import type { Workspace } from '../workspace/workspace.js';
import { requireWhole } from './options.js';
import type { Data, Outcome } from './outcome.js';
import { planOf } from './plan.js';
import type { BuildOptions, BuildResult, VariantReport } from './types/build.js';

/** Told how far a build has come. */
export interface BuildProgress {
  start(total: number): void;
  add(variant: VariantReport): void;
  end(): void;
}

export interface BuildOutcome extends Outcome<BuildResult> {
  readonly data: Required<Omit<Data<BuildResult>, 'testsNotRun'>> & Pick<BuildResult, 'testsNotRun'>;
  /** The folder that holds a folder for each variant. */
  readonly out: string;
}

export function build(
  workspace: Workspace,
  called?: string,
  options: BuildOptions = {},
  progress?: BuildProgress,
): Promise<BuildOutcome> {
  return guardingJunit(workspace.host, options.junit, called, async () => {
    requireWhole({ jobs: options.jobs, maxVariants: options.maxVariants });
    const shard = options.shard === undefined ? undefined : parseShard(options.shard);
    const line = withOnlyTests(await workspace.loadLine(called), options.only);
    const test = options.test || (options.only ?? []).length > 0;
    const plan = await planOf(line, { ...options, test }, shard);
    progress?.start(plan.size);
    const { variants, summary, testsNotRun, diagnostics, status, out } = await buildAndReport(
      workspace.host,
      line,
      plan,
      {
        ...options,
        test,
        called,
        onResult: (result) => progress?.add(variantReport(result)),
      },
    ).finally(() => progress?.end());
    return { status, diagnostics, data: { line: line.name, variants, summary, testsNotRun }, out };
  });
}

/** For a call that a client cannot even parse: the JUnit file says so, instead of keeping an older build's results. */
export function refuseBuild({ host }: Workspace, junit: string | undefined, reason: unknown): Promise<never> {
  return guardingJunit(host, junit, undefined, () => Promise.reject(reason));
}
