// Each NAME.mlpr has its expected result beside it, in NAME.json. docs/testing.md describes the keys.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { toAssembly } from '../../src/compiler/driver/compile.ts';
import { Refusal, toJson } from '../../src/diagnostics/diagnostic.ts';
import { compile } from '../compiler/driver/support.js';
import { coreOf, interpret } from '../support/interpret.js';
import { execute, link } from '../support/native.js';

function casesIn(folder) {
  const read = (name) => fs.readFileSync(new URL(`${folder}/${name}`, import.meta.url), 'utf8');
  return fs
    .readdirSync(new URL(folder, import.meta.url))
    .filter((name) => name.endsWith('.mlpr'))
    .map((name) => [name, { [name]: read(name) }, JSON.parse(read(name.replace(/mlpr$/, 'json')))]);
}

describe.each(casesIn('programs'))('%s', (_, program, { stdin = '', args = [], stdout, exit, fault, large }) => {
  test('evaluator', () => {
    const found = interpret(coreOf(program), { stdin, args });
    expect({ ...found, stdout: found.stdout.toString() }).toEqual({ stdout, exit, fault });
  });

  test.each([
    ['-O0', false],
    ['optimised', true],
  ])('%s', async (_, optimise) => {
    const executable = await link(toAssembly(compile(program).program, { optimise, check: true }));
    const expected = { stdout, stderr: fault ? `${fault}\n` : '', status: exit, signal: null };
    for (const env of large ? [{}] : [{}, { POLYR_COLLECT_ALWAYS: '1' }]) {
      expect(execute(executable, { input: stdin, args, env })).toEqual(expected);
    }
  });
});

function refusalOf(program) {
  try {
    coreOf(program);
    return [];
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return thrown.diagnostics;
  }
}

test.each(casesIn('refused'))('%s is refused', (_, program, { line, mentions = '' }) => {
  const errors = refusalOf(program).filter(({ severity }) => severity === 'error');
  const there = errors.map(toJson).filter((error) => !line || error.line === line);
  expect(there).not.toEqual([]);
  expect(JSON.stringify(there.map((error) => ({ ...error, file: '' })))).toContain(mentions);
});
