import { check } from '../../src/compiler/il/check.ts';
import { evaluate, MemorySystem } from '../../src/compiler/il/evaluate.ts';
import { translate } from '../../src/compiler/il/translate.ts';
import { parseFile } from '../../src/compiler/syntax/parser.ts';
import { checkProgram } from '../../src/compiler/types/program.ts';
import { hasErrors, Refusal } from '../../src/diagnostics/diagnostic.ts';
import { prelude as standardPrelude } from './host.js';

function parse(source) {
  const { file, diagnostics } = parseFile(source);
  if (hasErrors(diagnostics)) throw new Refusal(diagnostics);
  return file;
}

export const emptyPrelude = parse({ path: 'prelude.mlpr', text: '' });

/** `program` is a text, or `{ 'name.mlpr': text }`. */
export function parseProgram(program) {
  const texts = typeof program === 'string' ? { 'main.mlpr': program } : program;
  return Object.entries(texts).map(([path, text]) => parse({ path, text }));
}

/** Throws a `Refusal` if the program is faulty. */
export function coreOf(program, prelude = standardPrelude) {
  const { units, diagnostics } = checkProgram(parseProgram(program), prelude);
  if (hasErrors(diagnostics)) throw new Refusal(diagnostics);
  return units;
}

/** Checks the IL of Core and runs it. Gives `{ stdout, exit, fault }`, with the output as bytes. `host` replaces parts of the usual one. */
export function interpret(units, { stdin = '', args = [], hasMemory = () => true, maximumDepth, ...host } = {}) {
  const program = translate(units);
  check(program);
  const unread = [Buffer.from(stdin)];
  const written = [];
  const read = () => unread.pop() ?? new Uint8Array();
  const write = (bytes) => written.push(bytes);
  const usual = { program: 'program', arguments: args, read, write, writeError() {}, system: new MemorySystem() };
  const { status, error: fault } = evaluate(program, { ...usual, hasMemory, ...host }, maximumDepth);
  return { stdout: Buffer.concat(written), exit: status, fault };
}
