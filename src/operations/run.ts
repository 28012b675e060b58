import type { Invocation, ProgramResult } from '../builder/invocation.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { hasErrors, Refusal, usageError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { isCode, stemOf } from '../line/file-names.js';
import { hasC, type CCode } from '../toolchain/foreign/c-code.js';
import type { Workspace } from '../workspace/workspace.js';
import { splitInputs } from './c-inputs.js';
import type { Outcome } from './outcome.js';
import { inputsOf, looseFiles } from './program.js';
import { selectVariant } from './selection.js';
import type { RunOptions, RunResult } from './types/code.js';
import type { Best, Program, Selection } from './types/common.js';

/** Connects the program to the host's standard input, and perhaps to its output too. */
export interface Terminal {
  /** If so, the program writes to the host's streams, and the result has none of its output. */
  readonly showsOutput: boolean;
  /** Gets the warnings before a program whose output is shown starts, instead of the result. */
  warn(warnings: readonly Diagnostic[]): void;
}

interface NamedProgram {
  readonly name: string;
  readonly files: readonly SourceFile[];
  readonly warnings: readonly Diagnostic[];
  readonly c: CCode;
  readonly best?: Best;
  /** Throws an error again, with what the rest of the line can say of it. */
  readonly rethrow?: (thrown: unknown) => Promise<never>;
}

async function fromLine(workspace: Workspace, called?: string, selection?: Selection): Promise<NamedProgram> {
  const [{ parseLine }, { expandProduct }, { variantC }] = await Promise.all([
    import('../line/parse-line.js'),
    import('../line/product/product.js'),
    import('../builder/variant-c.js'),
  ]);
  const line = await workspace.loadLine(called);
  const variant = selectVariant(workspace.host, line, selection);
  const parsed = await parseLine(line);
  const rethrow = async (thrown: unknown): Promise<never> => {
    throw (await import('../line/proof/one-variant.js')).refusalInLine(thrown, parsed, variant.features);
  };
  const { files, diagnostics } = expandProduct(parsed, variant);
  if (hasErrors(diagnostics)) await rethrow(new Refusal(diagnostics));
  return {
    name: line.name,
    files,
    c: variantC(line, variant),
    warnings: [...line.diagnostics, ...(variant.finding?.warnings ?? [])],
    best: variant.finding?.data,
    rethrow,
  };
}

async function execute(
  { host }: Workspace,
  files: readonly SourceFile[],
  invocation: Invocation,
  { interpret, optimise, cacheDir, target, debug, runner }: RunOptions,
  c: CCode,
): Promise<ProgramResult> {
  if (interpret) return (await import('../builder/interpret.js')).interpret(host, files, invocation);
  const { compileNative, runExecutable } = await import('../builder/native.js');
  const compiled = await compileNative(host, files, { optimise, cacheDir, target, debug, c });
  return runExecutable(host, compiled, invocation, runner);
}

export async function run(
  workspace: Workspace,
  program?: Program,
  options: RunOptions = {},
  terminal?: Terminal,
): Promise<Outcome<RunResult>> {
  const { code: inputs, c } = splitInputs(workspace.host, inputsOf(program), options);
  if (!inputs.some(isCode) && (hasC(c) || c.includes.length > 0))
    throw usageError(
      'C files, libraries and folders of headers need .mlpr files, not a line.',
      "A line has its 'c' key.",
    );
  const loose = await looseFiles(workspace, inputs, options.selection, {
    strayHint: "Put the program's own arguments after --.",
  });
  const {
    name,
    files,
    warnings,
    best,
    rethrow,
    c: linked,
  }: NamedProgram = loose
    ? { ...loose, c, name: stemOf(inputs[inputs.length - 1]) }
    : await fromLine(workspace, inputs[0], options.selection);
  const capture = !terminal?.showsOutput;
  if (!capture) terminal.warn(warnings);
  const input = options.stdin ?? (terminal ? undefined : '');
  const { status, stdout, stderr } = await execute(
    workspace,
    files,
    { name, args: options.args ?? [], input, capture },
    options,
    linked,
  ).catch(rethrow);
  const data = { ...best, exit: status, stdout: stdout.toString(), stderr: stderr.toString() || undefined };
  return { status, diagnostics: capture ? warnings : [], data };
}
