import { Args, Flags } from '@oclif/core';
import type { SourceFile } from '../compiler/syntax/ast.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { isCode, stemOf } from '../line/file-names.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { cacheFlag, featureNames, optimiseFlag } from './support/compiler-flags.js';
import { showDiagnostics } from './support/outcome.js';
import { selectionFlags, selectVariant, type SelectionFlags } from './support/selection.js';
import { usageError } from './support/usage.js';

interface Program {
  readonly name: string;
  readonly files: readonly SourceFile[];
  readonly warnings: readonly Diagnostic[];
}

async function fromFiles(paths: readonly string[], flags: SelectionFlags): Promise<Program> {
  if ((flags.product ?? flags.without ?? flags.complete) !== undefined)
    throw usageError('--product, --without and --complete need a line, not files.');
  const { readProgram } = await import('../build/source-files.js');
  return { name: stemOf(paths[paths.length - 1]), ...readProgram(paths, featureNames(flags.feature)) };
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
  static override args = {
    inputs: Args.string({
      description: 'A line (a file, or a name under product-lines/), or .mlpr files.',
      multiple: true,
    }),
  };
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
    const inputs = args.inputs ?? [];
    const stray = inputs.find((input, index) => index > 0 && !(isCode(input) && isCode(inputs[0])));
    if (stray !== undefined)
      throw usageError(`Unexpected argument '${stray}'.`, "Put the program's own arguments after --.");
    const { name, files, warnings } = inputs.some(isCode)
      ? await fromFiles(inputs, flags)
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
