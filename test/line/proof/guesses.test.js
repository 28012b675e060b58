import { describe, expect, test } from 'vitest';
import { proveLine } from '../../../src/line/proof/prove.ts';
import { lineInMemory, prelude } from './truth.js';

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');
const literalsOf = (when) => when.split(' and ').sort();

describe('a wrong guess about a wide row', () => {
  const numbers = Array.from({ length: 14 }, (_, at) => at + 1);
  const each = (text) => numbers.map(text).join(' ');
  const proofWith = async (sink) => {
    const line = { features: { App: { optional: ['Log', ...numbers.map((i) => `F${i}`)] } }, sources: ['main.mlpr'] };
    const text = `fun log c = List.app print [${each((i) => `@when (F${i}) c.name${i},`)} c.sink]
      fun run c = (${each((i) => `@when (Log and F${i}) log c;`)} 0)
      fun main () = run { ${each((i) => `@when (F${i}) name${i} = "n",`)} @when (${sink}) sink = "s" }`;
    return proveLine(await lineInMemory({ line, files: { 'main.mlpr': text } }), prelude);
  };

  test('raises no alarm', async () => {
    expect(await proofWith('Log')).toMatchObject({ proved: true });
  });

  test('widens no error', async () => {
    const errors = errorsOf(await proofWith('Log and not F3'));
    expect(errors.map(({ when }) => literalsOf(when))).toEqual([['F3', 'Log']]);
  });
});
