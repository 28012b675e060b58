import { describe, expect, test } from 'vitest';
import { parseLine } from '../../../src/line/parse-line.ts';
import { proveLine } from '../../../src/line/proof/prove.ts';
import { scratch } from '../../support/cli.js';
import { loadLine } from '../../support/host.js';
import { ALL_SHAPES, writeWideShape } from '../../support/wide-shapes.js';
import { lineInMemory, prelude } from './truth.js';

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');
const literalsOf = (when) => when.split(' and ').sort();

async function prove(shape, size, options, budget = 3) {
  const { line, failing } = writeWideShape(scratch(), shape, size, options);
  return { ...proveLine(await parseLine(await loadLine(line)), prelude, { budget }), failing };
}

describe.each(Object.keys(ALL_SHAPES))('%s', (shape) => {
  test('is proved in a small budget, with its declarations in a random order', async () => {
    expect(await prove(shape, 50, { order: 5 })).toMatchObject({ proved: true });
  });

  test('has one error for one slip', async () => {
    const proof = await prove(shape, 12, { fault: true });
    expect(errorsOf(proof).map(({ when }) => literalsOf(when))).toEqual([literalsOf(proof.failing)]);
  });
});

describe('a slip in one of many layers', () => {
  const summary = ({ code, when, notes }) => [
    code,
    when,
    notes.filter(({ message }) => /narrowed|further/.test(message)),
  ];

  test('is one error in a small budget', async () => {
    expect(errorsOf(await prove('routes', 100, { fault: true }, 1)).map(summary)).toEqual([
      ['type-mismatch', 'F5', []],
    ]);
  });

  const layers = async (slips, ending) => {
    const numbers = Array.from({ length: 40 }, (_, at) => at + 1);
    const line = { features: { App: { optional: numbers.map((i) => `F${i}`) } }, sources: ['main.mlpr'] };
    const layer = (i) => `@when (F${i}) val r = { f${i} = ${slips.includes(i) ? `${i} + "s"` : i}, ... = r }`;
    const text = `val r = { id = 0 }\n${numbers.map(layer).join('\n')}
      fun main () = List.length [${numbers.map((i) => `@when (F${i}) r.f${i}`)}] + ${ending}`;
    return errorsOf(proveLine(await lineInMemory({ line, files: { 'main.mlpr': text } }), prelude, { budget: 1 }));
  };

  test('is not blamed for what the layer would have added', async () => {
    expect((await layers([5], '0')).map(summary)).toEqual([['type-mismatch', 'F5', []]]);
  });

  test('hides no slip in another layer, or in later code', async () => {
    const errors = await layers([5, 30], 'List.length [@when (F9) 1 + "s"]');
    expect(errors.map(({ when }) => when)).toEqual(['F5', 'F30', 'F9']);
  });
});

describe('a slip that fails in many places', () => {
  const numbers = Array.from({ length: 30 }, (_, at) => at + 1);
  const errorsIn = async (text) => {
    const line = { features: { App: { optional: numbers.map((i) => `F${i}`) } }, sources: ['main.mlpr'] };
    return errorsOf(proveLine(await lineInMemory({ line, files: { 'main.mlpr': text } }), prelude));
  };
  const hooks = (wrong) =>
    `val hooks = [${numbers.map((i) => `@when (F${i}) fn r => ${wrong.includes(i) ? 'String.size r.id' : 'r.id + 1'}`)}]
     fun main () = List.foldl (fn (hook, sum) => sum + hook { id = 1 }) 0 hooks`;

  test.each([1, 2, 15, 30])('is one error, with the condition of the slip: hook %i', async (wrong) => {
    expect((await errorsIn(hooks([wrong]))).map(({ when }) => when)).toEqual([`F${wrong}`]);
  });

  test('is one error if all features use what is wrong', async () => {
    const errors = await errorsIn(`fun twise n = n * 2\nval _ = [${numbers.map((i) => `@when (F${i}) twice ${i}`)}]`);
    expect(errors).toMatchObject([{ code: 'unknown-name', when: numbers.map((i) => `F${i}`).join(' or ') }]);
    expect(errors[0].notes[0].message).toMatch(/'twise' stands only here/);
  });
});
