import { expect } from 'vitest';
import { checkFlat } from '../../../src/compiler/anf/check-flat.ts';
import { checkAnf } from '../../../src/compiler/anf/check.ts';
import { convertToAnf } from '../../../src/compiler/anf/convert/convert.ts';
import { convertClosures } from '../../../src/compiler/anf/lower/lower.ts';
import { sizeOf } from '../../../src/compiler/anf/operations.ts';
import { optimise } from '../../../src/compiler/anf/optimise/optimise.ts';
import { backEnd } from '../../../src/compiler/backend/x64/pipeline.ts';
import { executeCounting, link } from '../../support/native.js';
import { compile } from '../driver/support.js';

export const times = (count, line, separator = '\n') =>
  Array.from({ length: count }, (_, i) => line(i + 1)).join(separator);

export function lrecOf(text) {
  const { program, diagnostics } = compile({ 'main.mlpr': text });
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual([]);
  return program;
}

export const anfOf = (text) => convertToAnf(lrecOf(text));

/** Checked after every pass. */
export function optimised(text) {
  const program = anfOf(text);
  checkAnf(optimise(program, () => checkAnf(program)));
  return program;
}

/** A program that prints the integer `result`, in which `n` is the number on its command line. */
export const printing = (
  declarations,
  result,
) => `val n = case String.cmdline_args of [] => 0 | a :: _ => String.toInt a
${declarations}
fun main () = (print (String.fromInt (${result})); 0)`;

export const proceduresNamed = (program, name) =>
  program.procedures.filter((procedure) => procedure.name.endsWith(name));

const blocksOf = (part) => (part.procedures ?? [part]).flatMap(({ blocks }) => blocks);

/** Of a program or a procedure. */
export const exitsOf = (part, kind) => blocksOf(part).flatMap(({ exit }) => (exit.kind === kind ? [exit] : []));

export const operationsOf = (part, kind) =>
  blocksOf(part).flatMap(({ instructions }) => instructions.filter(({ operation }) => operation.kind === kind));

export const unknownCalls = (part) => exitsOf(part, 'call').filter(({ callee }) => !callee);

export const sizeOfProgram = ({ procedures }) => procedures.reduce((sum, procedure) => sum + sizeOf(procedure), 0);

/** Gives a function that runs the program with a number, and counts what it allocates. */
export async function runner(program) {
  const flat = convertClosures(program);
  checkFlat(flat);
  const executable = await link(backEnd.run(flat, { optimise: true }));
  return (n, options) => executeCounting(executable, { args: [String(n)], ...options });
}

/** Checks the output for n = 1,000, and gives the bytes that each further step up to 2,000 allocates. */
export async function bytesPerStep(program, expected) {
  const run = await runner(program);
  const [short, long] = [run(1000), run(2000)];
  expect(short.stdout).toBe(String(expected));
  return Math.round((long.allocated - short.allocated) / 1000);
}
