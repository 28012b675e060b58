import { describe, expect, it } from 'vitest';
import { LAYERED } from '../../../bench/programs/layered.js';
import { SHAPES } from '../../../bench/programs/thresholds.js';
import { DEFAULT_THRESHOLDS } from '../../../src/compiler/core/thresholds.ts';
import { bytesPerStep, operationsOf, optimised, printing, runner, times, unknownCalls } from './support.js';

const STEPS = Array.from({ length: 1000 }, (_, i) => i + 1);
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const layered = (name, size) => optimised(LAYERED[name](size).mlpr);

describe.each([12, 40])('a record of %i layers', (width) => {
  const overLayers = (change) => sum(STEPS.slice(0, width).map((i) => sum(STEPS.map((k) => change(k, i)))));

  it('is never built in a loop whose layers each update it', async () => {
    const expected = 500500 + overLayers((k, i) => k % (i + 1));
    expect(await bytesPerStep(layered('state, updated by each layer', width), expected)).toBe(0);
  });

  it('is never built in a loop whose layers each may update it', async () => {
    const expected = 500500 + overLayers((k, i) => (k > i ? k : 0));
    expect(await bytesPerStep(layered('state, updated under a condition', width), expected)).toBe(0);
  });

  it('is built once', async () => {
    const expected = 1000 * (width + 1) + (width * (width + 1)) / 2;
    expect(await bytesPerStep(layered('record, built layer by layer', width), expected)).toBe(8 * (width + 2));
  });

  it('is built once if it is mutable', async () => {
    const text = printing(
      `fun make0 k = {| id = k |}
       ${times(width, (i) => `fun make${i} k = {| f${i} = k, ... = make${i - 1} k |}`)}
       val cell = {| last = make${width} 0 |}
       fun loop k = if k > n then cell!last else (cell!last := make${width} k; loop (k + 1))`,
      '(loop 1)!f3',
    );
    expect(await bytesPerStep(optimised(text), 1000)).toBe(8 * (width + 2));
  });
});

it('a wide copy that is in no chain stays one instruction', () => {
  const text = printing(
    `val cell = {| r = { ${times(40, (i) => `f${i} = n`, ', ')} } |}
     fun loop k = if k == 0 then cell!r else (cell!r := cell!r where { f2 = k }; loop (k - 1))`,
    '(loop n).f2',
  );
  expect(operationsOf(optimised(text), 'copy')).toHaveLength(1);
});

describe('layers under run-time flags', () => {
  it.each(['built once', 'built on each call'])('need no call and no memory: %s', async (when) => {
    const program = layered(`cases under flags, ${when}`, 30);
    expect(unknownCalls(program)).toEqual([]);
    expect(await bytesPerStep(program, 1000 * (1 + 3 + 33))).toBe(0);
  });

  it('need no memory where the flags are arguments, and each branch calls the layer below', async () => {
    const layer = (i, value) => `(cases \`C${i} () => ${value} default: layer${i - 1} k)`;
    const text = printing(
      `fun layer0 k = cases \`C0 () => 0
       ${times(8, (i) => `fun layer${i} k = if k > ${i} then ${layer(i, 'k')} else ${layer(i, 0)}`)}
       val terms = [${times(8, (i) => `\`C${i} ()`, ', ')}]
       fun loop (k, s) = if k == 0 then s else loop (k - 1, List.foldl (fn (t, u) => u + (match t with layer8 k)) s terms)`,
      'loop (n, 0)',
    );
    expect(await bytesPerStep(optimised(text), 8 * 500500 - 120)).toBe(0);
  });
});

describe('layers that are known only at run time', () => {
  it('hold their default even where it is a global, so that they get a table', async () => {
    const program = layered('cases from a list, built once', 20);
    expect((await runner(program))(1000).stdout).toBe(String(1000 * (1 + 3 + 23)));
    const flags = printing(
      `${times(20, (i) => `fun layer${i} below = List.foldl (fn (c, _) => c) (cases \`C${i} () => 0 default: below) [cases \`C${i} () => 1 default: below]`)}
       val all = ${times(20, (i) => `layer${i} (`, '')}cases \`C0 () => 0${')'.repeat(20)}`,
      `List.foldl (fn (t, s) => s + (match t with all)) 0 [${times(20, (i) => `\`C${i} ()`, ', ')}]`,
    );
    const layers = optimised(flags).procedures.filter(({ role }) => role === 'cases');
    expect(layers.filter((layer) => operationsOf(layer, 'captured').length === 0).length).toBeLessThanOrEqual(3);
  });

  it('are extended in memory that does not depend on how many constructors there are', async () => {
    const bytes = (count) => {
      const text = LAYERED['cases from a list, built once'](count).mlpr;
      const rebuilt = text.replace('table with cases table = rules eval', 'rules eval');
      return bytesPerStep(optimised(rebuilt), 1000 * (1 + 3 + 3 + count));
    };
    expect(await bytes(40)).toBeLessThan(2.2 * (await bytes(20)));
  });
});

it('every threshold of native code has a program in the benchmark', () => {
  const native = Object.keys(DEFAULT_THRESHOLDS).filter((key) => key !== 'maxPartWeight');
  expect(Object.keys(SHAPES).sort()).toEqual(native.sort());
});
