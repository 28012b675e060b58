// Runs a program on the reference evaluator, with this process's standard input.
import fs from 'node:fs';
import v8 from 'node:v8';
import { evaluate } from '../compiler/il/evaluate.js';
import { translate } from '../compiler/il/translate.js';
import type { Program } from '../compiler/il/term.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { checkProgram } from '../compiler/types/program.js';
import { hasErrors, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { cannotWrite, errorCode } from './files.js';
import { parsePrelude } from './programs.js';

export function toIl(files: readonly SourceFile[]): { program: Program; warnings: readonly Diagnostic[] } {
  const { units, diagnostics } = checkProgram([...files], parsePrelude());
  if (hasErrors(diagnostics)) throw new Refusal(diagnostics);
  return { program: translate(units), warnings: diagnostics };
}

/** Node makes pipes non-blocking, and the evaluator cannot yield. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      if (errorCode(thrown) !== 'EAGAIN') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function readInput(): Uint8Array {
  const buffer = Buffer.allocUnsafe(2 ** 16);
  try {
    return buffer.subarray(
      0,
      blocking(() => fs.readSync(0, buffer)),
    );
  } catch {
    // As for an executable, input that cannot be read has ended.
    return new Uint8Array();
  }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += blocking(() => fs.writeSync(descriptor, bytes, done));
}

function hasMemory(bytes: number): boolean {
  const heap = v8.getHeapStatistics();
  return heap.used_heap_size + bytes < 0.75 * (heap.heap_size_limit - 64 * 2 ** 20);
}

export interface Call {
  /** What the program sees as its name. */
  readonly name: string;
  readonly args: readonly string[];
  /** Whether to collect standard output, instead of passing it on. */
  readonly capture: boolean;
}

export interface Ran {
  readonly status: number;
  readonly stdout: Buffer;
}

export function interpret(files: readonly SourceFile[], { name, args, capture }: Call): Ran {
  const { program } = toIl(files);
  const captured: Buffer[] = [];
  const write = (bytes: Uint8Array): void => void (capture ? captured.push(Buffer.from(bytes)) : writeAll(1, bytes));
  try {
    const { status, fault } = evaluate(program, { program: name, arguments: args, read: readInput, write, hasMemory });
    if (fault) writeAll(2, Buffer.from(`${fault}\n`));
    return { status, stdout: Buffer.concat(captured) };
  } catch (thrown) {
    // As an executable does, it ends quietly when its reader has gone.
    if (errorCode(thrown) === 'EPIPE') return { status: 0, stdout: Buffer.alloc(0) };
    throw errorCode(thrown) ? cannotWrite('standard output', thrown) : thrown;
  }
}
