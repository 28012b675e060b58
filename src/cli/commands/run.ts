import { Flags } from '@oclif/core';
import { tuneForBriefWork } from '../../host/node/engine.js';
import { run } from '../../operations/run.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import {
  cacheFlag,
  cFlags,
  cOptions,
  debugFlag,
  nativeOptions,
  optimiseFlag,
  runnerFlag,
  targetFlag,
} from '../flags/compiler.js';
import { inputsArgument } from '../flags/inputs.js';
import { selectionFlags, selectionOf } from '../flags/selection.js';
import { showDiagnostics } from '../output.js';

export default class Run extends PolyrCommand {
  static override summary = 'Build one variant of a line, or some files, and run it.';
  static override description =
    "Words after -- go to the program, and the exit status is the program's. With --json, its output is collected as `stdout`.";
  static override usage = 'run (LINE SELECTION | FILE...) [--interpret] [-- ARGS]';
  static override args = { inputs: inputsArgument };
  static override flags = {
    ...selectionFlags,
    interpret: Flags.boolean({
      summary: 'Use the interpreter, which needs no C compiler and works wherever Node does.',
      exclusive: ['target', 'runner', 'debug'],
    }),
    optimise: optimiseFlag,
    target: targetFlag,
    debug: debugFlag,
    ...cFlags,
    runner: runnerFlag,
    'cache-dir': cacheFlag('~/.cache/polyr'),
  };
  static override examples = [
    'echo "40 + 2" | polyr run sal --product I',
    'polyr run sal -f MachineSemantics,ConstantFolding -- --show',
    'polyr run lists.mlpr main.mlpr --interpret',
  ];

  protected async perform(workspace: Workspace): Promise<Output> {
    const split = this.argv.includes('--') ? this.argv.indexOf('--') : this.argv.length;
    const terminal = { showsOutput: !this.jsonEnabled(), warn: showDiagnostics };
    const programArgs = this.argv.slice(split + 1);
    const { args, flags } = await this.parse(Run, this.argv.slice(0, split));
    if (!flags.interpret) await tuneForBriefWork();
    const options = {
      ...flags,
      ...nativeOptions(flags),
      ...cOptions(flags),
      selection: selectionOf(flags),
      args: programArgs,
    };
    const outcome = await run(workspace, args.inputs, options, terminal);
    // With --json, a run-time error is still seen where errors go.
    if (outcome.data?.stderr) process.stderr.write(outcome.data.stderr);
    return outcome;
  }
}
