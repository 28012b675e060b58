import { Flags } from '@oclif/core';
import { tuneForBriefWork } from '../build/engine.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { stemOf } from '../line/file-names.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { cacheFlag, optimiseFlag } from './support/compiler-flags.js';
import { inputsArgument, looseFiles } from './support/inputs.js';
import { showDiagnostics } from './support/outcome.js';
import { selectionFlags, selectVariant, type SelectionFlags } from './support/selection.js';

interface Program {
  readonly name: string;
  readonly files: readonly SourceFile[];
  readonly warnings: readonly Diagnostic[];
}

async function fromLine(argument: string | undefined, flags: SelectionFlags): Promise<Program> {
  const [{ loadLine }, { parseLine }, { expandProduct }, { refuseErrors }] = await Promise.all([
    import('../build/line-files.js'),
    import('../line/parse-line.js'),
    import('../line/product.js'),
    import('../line/faults.js'),
  ]);
  const line = await loadLine(argument);
  const variant = selectVariant(line, flags);
  const { files, diagnostics } = expandProduct(await parseLine(line), variant);
  refuseErrors(diagnostics);
  return { name: line.name, files, warnings: line.diagnostics };
}

export default class Run extends PolyrCommand {
  static override summary = 'Build one variant of a line, or some files, and run it.';
  static override description =
    "Words after -- go to the program, and the exit status is the program's. With --json, its output is collected as `stdout`.";
  static override usage = 'run (LINE SELECTION | FILE...) [--interpret] [-- ARGS]';
  static override args = { inputs: inputsArgument };
  static override flags = {
    ...selectionFlags,
    interpret: Flags.boolean({ summary: 'Use the evaluator, which needs no C compiler and works wherever Node does.' }),
    optimise: optimiseFlag,
    'cache-dir': cacheFlag('~/.cache/polyr'),
  };
  static override examples = [
    'echo "40 + 2" | polyr run sal --product I',
    'polyr run sal -f MachineSemantics,ConstantFolding -- --show',
    'polyr run lists.mlpr main.mlpr --interpret',
  ];

  protected async perform(): Promise<Outcome> {
    const split = this.argv.includes('--') ? this.argv.indexOf('--') : this.argv.length;
    const call = { args: this.argv.slice(split + 1), capture: this.jsonEnabled() };
    const { args, flags } = await this.parse(Run, this.argv.slice(0, split));
    if (!flags.interpret) await tuneForBriefWork();
    const inputs = args.inputs ?? [];
    const loose = await looseFiles(inputs, flags, "Put the program's own arguments after --.");
    const { name, files, warnings } = loose
      ? { ...loose, name: stemOf(inputs[inputs.length - 1]) }
      : await fromLine(inputs[0], flags);
    if (!call.capture) showDiagnostics(warnings);

    let ran;
    if (flags.interpret) ran = (await import('../build/interpret.js')).interpret(files, { name, ...call });
    else {
      const { compileNative, runExecutable } = await import('../build/native.js');
      const { executable } = await compileNative(files, {
        optimise: flags.optimise !== '0',
        cacheDir: flags['cache-dir'],
      });
      ran = await runExecutable(executable, { name, ...call });
    }
    const { status, stdout } = ran;
    return { status, diagnostics: call.capture ? warnings : [], json: { exit: status, stdout: stdout.toString() } };
  }
}
