import { buildAndReport, variantReport } from '../builder/build-report.js';
import { guardingJunit } from '../builder/junit-file.js';
import { parseShard } from '../builder/plan.js';
import { withOnlyTests } from '../line/tests/only.js';
import type { Workspace } from '../workspace/workspace.js';
import { withFinding } from './optimum.js';
import { requireWhole } from './options.js';
import type { Data, Outcome } from './outcome.js';
import { planOf } from './plan.js';
import type { WorkProgress } from './progress.js';
import type { BuildOptions, BuildResult } from './types/build.js';
import type { Best } from './types/common.js';

export interface BuildOutcome extends Outcome<BuildResult> {
  readonly data: Required<Omit<Data<BuildResult>, 'testsNotRun' | keyof Best>> &
    Pick<BuildResult, 'testsNotRun'> &
    Best;
  /** The folder that holds a folder for each variant. */
  readonly out: string;
}

export function build(
  workspace: Workspace,
  called?: string,
  options: BuildOptions = {},
  progress?: WorkProgress,
): Promise<BuildOutcome> {
  return guardingJunit(workspace.host, options.junit, called, async () => {
    requireWhole({ jobs: options.jobs, maxVariants: options.maxVariants });
    const shard = options.shard === undefined ? undefined : parseShard(options.shard);
    const line = withOnlyTests(await workspace.loadLine(called), options.only);
    const test = options.test || (options.only ?? []).length > 0;
    const plan = await planOf(workspace.host, line, { ...options, test }, shard);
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
        onNarrowing: () => progress?.narrowing(),
      },
    ).finally(() => progress?.end());
    return withFinding(
      { status, diagnostics, data: { line: line.name, variants, summary, testsNotRun }, out },
      plan.finding,
    );
  });
}
