// Runs a program in the interpreter.
import { ForeignCall } from '../compiler/core/primitives/foreign.js';
import { evaluate } from '../compiler/il/evaluate.js';
import { translate } from '../compiler/il/translate.js';
import type { Program } from '../compiler/il/term.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { foreignsIn } from '../compiler/syntax/foreigns.js';
import { checkProgram } from '../compiler/types/program.js';
import { error, hasErrors, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { cannotWrite, errorCode } from '../host/system-errors.js';
import { parsePrelude } from '../workspace/prelude.js';
import type { Invocation, ProgramResult } from './invocation.js';

export function toIl(host: Host, files: readonly SourceFile[]): { program: Program; warnings: readonly Diagnostic[] } {
  const { units, diagnostics } = checkProgram([...files], parsePrelude(host));
  if (hasErrors(diagnostics)) throw new Refusal(diagnostics);
  return { program: translate(units), warnings: diagnostics };
}

function refusedCall(files: readonly SourceFile[], { symbol, message }: ForeignCall): Refusal {
  const span = foreignsIn(files).find((each) => each.symbol.text === symbol)?.span;
  return new Refusal(error('foreign', message, span, { hint: 'Run the program without the interpreter.' }));
}

export function interpret(
  host: Host,
  files: readonly SourceFile[],
  { name, args, input, capture }: Invocation,
): ProgramResult {
  const { program } = toIl(host, files);
  const unread = input === undefined ? undefined : [Buffer.from(input)];
  const captured = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  const write = (stream: keyof typeof captured, bytes: Uint8Array): void =>
    void (capture ? captured[stream].push(Buffer.from(bytes)) : host.streams.write(stream, bytes));
  const result = (status: number): ProgramResult => ({
    status,
    stdout: Buffer.concat(captured.stdout),
    stderr: Buffer.concat(captured.stderr),
  });
  try {
    const { status, error } = evaluate(program, {
      program: name,
      arguments: args,
      read: () => (unread ? (unread.pop() ?? new Uint8Array()) : host.streams.read()),
      write: (bytes) => write('stdout', bytes),
      writeError: (bytes) => write('stderr', bytes),
      system: host.system,
      hasMemory: host.machine.hasHeapRoom,
    });
    if (error) write('stderr', Buffer.from(`${error}\n`));
    return result(status);
  } catch (thrown) {
    if (thrown instanceof ForeignCall) throw refusedCall(files, thrown);
    throw errorCode(thrown) ? cannotWrite('standard output', thrown) : thrown;
  }
}
