import { expect } from 'vitest';
import { generateCode } from '../../src/compiler/driver/compile.ts';
import { compile } from '../compiler/driver/support.js';
import { coreOf, interpret } from '../support/interpret.js';
import { execute, linkForThisMachine } from '../support/native.js';

/** For programs to start with. */
export const HELPERS = `fun say text = print (text ^ "\\n")
fun number n = say (String.fromInt n)
fun truth holds = say (if holds then "true" else "false")
fun refusal work = say ((work (); "done") rehandle \`Io { path = _, reason } => reason)
`;

/** A literal for a string with one byte in each character. */
export const quoted = (text) => `"${Buffer.from(text, 'latin1').toString('hex').replace(/../g, '\\x$&')}"`;

function codeOf(text, target) {
  const { program, diagnostics } = compile({ 'main.mlpr': text });
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual([]);
  return generateCode(program, { target, optimise: true, check: true });
}

export const assemblyOf = (text) => codeOf(text, 'native');
export const executableOf = (text) => linkForThisMachine((target) => codeOf(text, target));

/** Expects these lines from the interpreter and from native code, also when that collects at every allocation. */
export async function expectLines(text, lines, stdin = '') {
  const expected = [...lines.map(String), ''];
  expect(interpret(coreOf(text), { stdin }).stdout.toString('latin1').split('\n')).toEqual(expected);
  const executable = await executableOf(text);
  for (const env of [{}, { POLYR_COLLECT_ALWAYS: '1' }]) {
    const { stdout, stderr } = execute(executable, { env, input: Buffer.from(stdin), encoding: 'latin1' });
    expect([stderr, stdout.split('\n')]).toEqual(['', expected]);
  }
}
