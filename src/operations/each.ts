import { EachCommand, type CommandResult } from '../builder/each-command.js';
import { guardingJunit } from '../builder/junit-file.js';
import { parseShard } from '../builder/plan.js';
import { errorsOf, workAndReport } from '../builder/work-report.js';
import { usageError } from '../diagnostics/diagnostic.js';
import { parseLine } from '../line/parse-line.js';
import type { Workspace } from '../workspace/workspace.js';
import { withFinding } from './optimum.js';
import { requireWhole } from './options.js';
import type { Data, Outcome } from './outcome.js';
import { planOf } from './plan.js';
import type { WorkProgress } from './progress.js';
import type { Best } from './types/common.js';
import type { CommandReport, EachOptions, EachResult } from './types/each.js';

export { DEFAULT_COMMAND_SECONDS } from '../builder/each-command.js';

export interface EachOutcome extends Outcome<EachResult> {
  readonly data: Required<Omit<Data<EachResult>, keyof Best>> & Best;
}

function commandReport(result: CommandResult & { readonly flaky?: true }): CommandReport {
  const { name, features, failures, folder: dir, log, exit, output, flaky } = result;
  const status = failures.length > 0 ? 'failed' : 'passed';
  return { name, features, status, dir, log, exit, output, ...errorsOf(result), flaky };
}

function checkOptions(command: readonly string[], { jobs, maxVariants, timeout }: EachOptions): void {
  requireWhole({ jobs, maxVariants });
  if (!Array.isArray(command) || !command[0] || command.some((word) => typeof word !== 'string'))
    throw usageError('No command is given.', 'It follows --, as in: polyr each app.yaml --all -- make OUT={dir}');
  if (timeout !== undefined && !(timeout > 0)) throw usageError("'timeout' must be a positive number of seconds.");
}

export function each(
  workspace: Workspace,
  called: string | undefined,
  command: readonly string[],
  options: EachOptions = {},
  progress?: WorkProgress,
): Promise<EachOutcome> {
  const { host } = workspace;
  return guardingJunit(host, options.junit, called, async () => {
    checkOptions(command, options);
    const shard = options.shard === undefined ? undefined : parseShard(options.shard);
    const withoutCode = { sources: [], components: [], tests: [] };
    const line = await parseLine({
      templates: [],
      files: [],
      c: { sources: [], includes: [], libraries: [] },
      ...(await workspace.loadLineOrModel(called)),
      ...withoutCode,
    });
    const plan = await planOf(workspace.host, line, options, shard);
    progress?.start(plan.size);
    const task = new EachCommand(host, line, { called, command, timeout: options.timeout });
    const { results, skipped, diagnostics, status } = await workAndReport(host, line, plan, task, {
      ...options,
      onResult: (result) => progress?.add(commandReport(result)),
      onNarrowing: () => progress?.narrowing(),
    }).finally(() => progress?.end());
    const variants = results.map(commandReport);
    const failed = variants.filter((variant) => variant.status === 'failed').length;
    const summary = { passed: variants.length - failed, failed, skipped };
    return withFinding({ status, diagnostics, data: { line: line.name, variants, summary } }, plan.finding);
  });
}
