import { Flags } from '@oclif/core';
import { usageError } from '../../diagnostics/diagnostic.js';
import { build, DEFAULT_MAX_VARIANTS, refuseBuild } from '../../operations/build.js';
import type { BuildOptions } from '../../operations/types/build.js';
import { buildText, Progress } from '../build-output.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { cacheFlag, nativeOptions, optimiseFlag } from '../flags/compiler.js';
import { onlyFlag } from '../flags/only.js';
import { sampleFlags, sampleOf } from '../flags/sample.js';
import { lineArgument, selectionFlags, selectionOf } from '../flags/selection.js';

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
    only: onlyFlag,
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

  protected async perform(workspace: Workspace): Promise<Output> {
    const start = performance.now();
    const { args, flags } = await this.parse(Build)
      .catch((thrown: unknown) => this.catch(thrown))
      .catch((thrown: unknown) => refuseBuild(workspace, junitIn(this.argv), thrown));
    const ways = [flags.all ? ('all' as const) : undefined, sampleOf(flags), selectionOf(flags)].filter(Boolean);
    if (ways.length > 1)
      return refuseBuild(
        workspace,
        flags.junit,
        usageError('Choose variants in one way: by a selection, by --all or by --sample.'),
      );
    const { test, only, jobs, out, junit } = flags;
    const options: BuildOptions = {
      ...nativeOptions(flags),
      test,
      only,
      jobs,
      out,
      junit,
      variants: ways[0],
      maxVariants: flags['max-variants'],
      shard: flags.shard as BuildOptions['shard'],
      failFast: flags['fail-fast'],
    };
    const outcome = await build(workspace, args.line, options, new Progress(!this.jsonEnabled()));
    return { ...outcome, text: buildText(outcome, (performance.now() - start) / 1000) };
  }
}
