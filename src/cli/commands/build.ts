import { Flags } from '@oclif/core';
import { guardAgainstSlowPatterns } from '../../host/node/engine.js';
import { build } from '../../operations/build.js';
import { refuseWork } from '../../operations/refuse-work.js';
import { buildText, Progress } from '../build-output.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { choiceFlags, choiceOf, junitIn, workFlags, workOf } from '../flags/choice.js';
import { cacheFlag, debugFlag, nativeOptions, optimiseFlag, runnerFlag, targetFlag } from '../flags/compiler.js';
import { onlyFlag } from '../flags/only.js';
import { lineArgument } from '../flags/selection.js';
import { watchFlag } from '../flags/watch.js';

export default class Build extends PolyrCommand {
  static override summary = "Build a line's variants as native executables, and test them.";
  static override description =
    'With no choice of variants, builds the products that the line names. Only what has changed is compiled again.';
  static override usage = 'build [LINE] [SELECTION | --all | --sample KIND] [--test]';
  static override args = { line: lineArgument };
  static override flags = {
    ...choiceFlags,
    test: Flags.boolean({ summary: "Run the line's tests on each variant. A sample grows until all of them run." }),
    only: onlyFlag,
    ...workFlags,
    ...watchFlag,
    optimise: optimiseFlag,
    target: targetFlag,
    debug: debugFlag,
    runner: runnerFlag,
    'cache-dir': cacheFlag('.polyr/cache'),
  };
  static override examples = [
    'polyr build sal',
    'polyr build sal -f MachineSemantics,ShortCircuit --test',
    'polyr build graph --all --test --shard 1/4 --junit results.xml',
    'polyr build graph --sample pairwise --test',
    'CC="aarch64-linux-gnu-gcc -static" polyr build sal --test --runner qemu-aarch64',
  ];

  protected async perform(workspace: Workspace): Promise<Output> {
    const start = performance.now();
    const { line, options } = await this.parse(Build)
      .then(({ args, flags }) => {
        const { test, only, runner } = flags;
        return {
          line: args.line,
          options: { ...choiceOf(flags), ...workOf(flags), ...nativeOptions(flags), test, only, runner },
        };
      })
      .catch((thrown: unknown) => this.catch(thrown))
      .catch((thrown: unknown) => refuseWork(workspace, junitIn(this.argv), thrown));
    if (options.test || options.only) await guardAgainstSlowPatterns();
    const outcome = await build(workspace, line, options, new Progress(!this.jsonEnabled()));
    return { ...outcome, text: buildText(outcome, (performance.now() - start) / 1000) };
  }
}
