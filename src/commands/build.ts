import { Flags, type Interfaces } from '@oclif/core';
import { buildAndReport } from '../build/build-report.js';
import { guardingJunit } from '../build/junit-file.js';
import { loadLine } from '../build/line-files.js';
import {
  DEFAULT_MAX_VARIANTS,
  everyVariant,
  listedVariants,
  namedProducts,
  parseShard,
  sampledVariants,
  type Plan,
  type Shard,
} from '../build/plan.js';
import type { Line } from '../line/line.js';
import { buildText, Progress } from './support/build-output.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { cacheFlag, optimiseFlag } from './support/compiler-flags.js';
import { chosenSample, sampleFlags } from './support/sample.js';
import { hasSelection, lineArgument, selectionFlags, selectVariant } from './support/selection.js';
import { usageError } from './support/usage.js';

type BuildFlags = Interfaces.InferredFlags<typeof Build.flags>;

async function planOf(line: Line, flags: BuildFlags, shard: Shard | undefined): Promise<Plan> {
  if (flags.all) return everyVariant(line, shard, flags['max-variants']);
  if (hasSelection(flags))
    return listedVariants([{ ...selectVariant(line, flags), isProduct: flags.product !== undefined }], shard);
  const sample = await chosenSample(line.model, flags);
  return sample ? sampledVariants(line, sample, flags.test, shard) : namedProducts(line, shard);
}

/** The file after --junit, in a call that cannot be parsed. */
function junitIn(argv: readonly string[]): string | undefined {
  const words = argv.flatMap((word) =>
    word.startsWith('--junit=') ? ['--junit', word.slice('--junit='.length)] : word,
  );
  return words.findLast((word, index) => words[index - 1] === '--junit' && !word.startsWith('-'));
}

export default class Build extends PolyrCommand {
  static override summary = "Build a line's variants as native executables, and test them.";
  static override description =
    'With no choice of variants, builds the products that the line names. Only what has changed is compiled again.';
  static override usage = 'build [LINE] [SELECTION | --all | --sample KIND] [--test]';
  static override args = { line: lineArgument };
  static override flags = {
    ...selectionFlags,
    ...sampleFlags,
    all: Flags.boolean({ summary: 'Every valid variant.' }),
    'max-variants': Flags.integer({
      summary: 'The most that --all builds, in each shard.',
      helpValue: 'N',
      default: DEFAULT_MAX_VARIANTS,
      min: 1,
      max: Number.MAX_SAFE_INTEGER,
    }),
    shard: Flags.string({ summary: 'Only the Ith of N even shares, for one of N machines.', helpValue: 'I/N' }),
    test: Flags.boolean({ summary: "Run the line's tests on each variant. A sample grows until all of them run." }),
    'fail-fast': Flags.boolean({ summary: 'Start no more variants once one has failed.' }),
    jobs: Flags.integer({
      char: 'j',
      summary: 'Variants to work on at once. By default, one a core.',
      helpValue: 'N',
      min: 1,
      max: 1024,
    }),
    out: Flags.string({
      char: 'o',
      summary: 'Gets a folder for each variant. By default, out/LINE.',
      helpValue: 'DIR',
    }),
    junit: Flags.string({ summary: 'Write the results as JUnit XML too.', helpValue: 'FILE' }),
    optimise: optimiseFlag,
    'cache-dir': cacheFlag('.polyr/cache'),
  };
  static override examples = [
    'polyr build sal',
    'polyr build sal -f MachineSemantics,ShortCircuit --test',
    'polyr build graph --all --test --shard 1/4 --junit results.xml',
    'polyr build graph --sample pairwise --test',
  ];

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Build).catch((thrown: unknown) =>
      guardingJunit(junitIn(this.argv), undefined, () => this.catch(thrown)),
    );
    return guardingJunit(flags.junit, args.line, () => this.build(args.line, flags));
  }

  private async build(called: string | undefined, flags: BuildFlags): Promise<Outcome> {
    const start = performance.now();
    if ([flags.all, flags.sample !== undefined, hasSelection(flags)].filter(Boolean).length > 1)
      throw usageError('Choose variants in one way: by a selection, by --all or by --sample.');
    const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
    const line = await loadLine(called);
    const plan = await planOf(line, flags, shard);

    const progress = new Progress(plan.size);
    const report = await buildAndReport(line, plan, {
      ...flags,
      called,
      optimise: flags.optimise !== '0',
      cacheDir: flags['cache-dir'],
      failFast: flags['fail-fast'],
      onResult: (result) => progress.add(result),
    }).finally(() => progress.end());
    const { variants, summary, testsNotRun, diagnostics, status } = report;
    const text = buildText(report, (performance.now() - start) / 1000);
    return { status, diagnostics, text, json: { line: line.name, variants, summary, testsNotRun } };
  }
}
