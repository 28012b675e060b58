// The interpreter for all variants knows the whole language, and does many variants' work in few steps.
import { expect, test, vi } from 'vitest';
import { PRIMITIVES } from '../../../src/compiler/core/primitives/table.ts';
import { isKnown } from '../../../src/compiler/execution/primitives.ts';
import { Program } from '../../../src/compiler/execution/program.ts';
import { heapShare } from '../../../src/line/tests/all-variants/heap-share.ts';
import { PatternAutomaton } from '../../../src/line/tests/all-variants/pattern-automaton.ts';
import { LineTester } from '../../../src/line/tests/all-variants/test-line.ts';
import { Random } from '../../../src/logic/random.ts';
import { Reasoner } from '../../../src/model/reasoner.ts';
import { allVariants } from '../../../src/model/variants.ts';
import { stringOf } from '../../../src/support/byte-strings.ts';
import { generateProgram, INPUT } from '../../differential/generator/program.js';
import { prelude } from '../../support/host.js';
import { lineOfShape, shapes } from '../../support/test-shapes.js';
import { lineInMemory } from '../proof/truth.js';
import { environment, expectSameRuns, truthOf } from './truth.js';

const [from, to] = (process.env.POLYR_TEST_SEEDS ?? '1-25').split('-').map(Number);

test('each primitive can run on values that vary', () => {
  // Patterns take lists apart without these two.
  expect(Object.keys(PRIMITIVES).filter((primitive) => !isKnown(primitive))).toEqual(['head', 'tail']);
});

test("the compiler's generated programs do what they do in the ordinary interpreter", { timeout: 0 }, async () => {
  const features = { R: { mandatory: ['Red', 'Green'], optional: ['Blue', 'Grey'] } };
  for (let seed = from; seed <= to; seed++) {
    const files = generateProgram(seed);
    const made = {
      features,
      constraints: ['not Blue', 'not Grey'],
      sources: Object.keys(files),
      tests: [{ name: 't', ...INPUT }],
    };
    const line = await lineInMemory({ line: made, files });
    expectSameRuns(line, truthOf(line, [...allVariants(line.model)], line.tests, Infinity), `seed ${seed}`);
  }
});

const SIZE = 24;
const cheap = Object.entries(shapes(SIZE)).filter(([name]) => name !== 'map');

test.each(cheap)(`%s: 2^${SIZE} variants are counted exactly, in few steps`, async (name, shape) => {
  const line = await lineInMemory(lineOfShape(SIZE, shape));
  const tester = new LineTester(line, prelude, new Reasoner(line.model), environment);
  const steps = name === 'sorted list' ? 32_000_000 : 8_000_000;
  const { sets, failing, undecided } = await tester.run(line.tests[0], steps);
  expect([sets.count(failing), undecided]).toEqual([shape.fails, []]);
});

async function findingsOf(size, name, steps, options) {
  const shape = shapes(size)[name];
  const line = await lineInMemory(lineOfShape(size, shape));
  const tester = new LineTester(line, prelude, new Reasoner(line.model), environment, options);
  return { shape, ...(await tester.run(line.tests[0], steps)) };
}

test.each([
  ['buffer', 60, 100_000],
  ['last digit of a sum', 36, 10_000_000],
])('%s: %i optional parts take fewer than %i steps', async (name, size, steps) => {
  const { shape, sets, failing, undecided } = await findingsOf(size, name, steps);
  expect([sets.count(failing), undecided]).toEqual([shape.fails, []]);
});

test('what is too costly is unproved, and all attempts at it share one budget', async () => {
  const steps = 400_000;
  const run = vi.spyOn(Program.prototype, 'run');
  const { undecided } = await findingsOf(60, 'map', steps, { maxNodes: 8000 });
  const budgets = run.mock.calls.map(([, , limits]) => limits.steps);
  run.mockRestore();
  expect(undecided).not.toEqual([]);
  expect(budgets.length).toBeGreaterThan(1);
  expect(budgets.reduce((sum, each) => sum + each)).toBeLessThan(0.75 * budgets.length * steps);
});

test('a test may add 600 MB to the heap, or more with a larger budget, but never more than there is', () => {
  const fits = (megabytes, steps) => {
    let used = 100;
    const hasMemory = heapShare((bytes) => used + bytes / 2 ** 20 < 3000, steps);
    used += megabytes;
    return hasMemory(0);
  };
  expect([fits(550, 1e6), fits(650, 3e8), fits(1150, 6e8), fits(2950, 3e10)]).toEqual([true, false, true, false]);
});

test.each([
  ['its functions', 'Buffer.addPart (b, "hello", @if (B) then 1 else 2, 3); Buffer.addByte (b, 321)'],
  ['clearing', '@when (B) Buffer.clear b; Buffer.add (b, String.fromInt (Buffer.size b))'],
  ['a choice of buffers', 'Buffer.add (@if (B) then b else Buffer.make (), "y")'],
  ['a part out of range', 'Buffer.addPart (b, "hello", @if (B) then 1 else 4, 3)'],
  ['its fields', '@when (B) b!size := 1; Bytes.set (b!bytes, 0, 65)'],
  ['a record of its type', 'print (Buffer.contents {| bytes = Bytes.fromString "abc", size = 2 |})'],
])('a buffer does what it does in each variant alone: %s', async (name, use) => {
  const code = `fun main () = let val b = Buffer.make () in
Buffer.add (b, "<"); @when (A) Buffer.add (b, "a"); ${use}; print (Buffer.contents b); Buffer.size b end`;
  const made = { features: { R: { optional: ['A', 'B'] } }, sources: ['m.mlpr'], tests: [{ name: 't' }] };
  const line = await lineInMemory({ line: made, files: { 'm.mlpr': code } });
  expectSameRuns(line, truthOf(line, [...allVariants(line.model)]), name);
});

test('a pattern as an automaton finds what JavaScript finds, wherever the bytes are cut', () => {
  const random = new Random(1);
  const pick = (items) => items[random.below(items.length)];
  const row = (make) => Array.from({ length: random.below(4) }, make).join('');
  const atom = (depth) =>
    depth > 0 && random.below(4) === 0
      ? `(?:${pattern(depth - 1)})`
      : pick(['a', 'b', '.', 'é', '😀', '\\n', '[^a]', '\\w', '\\s']);
  const piece = (depth) =>
    random.below(5) ? atom(depth) + pick(['', '', '', '*', '+?', '?', '{2}', '{1,2}']) : pick(['^', '$', '\\b', '\\B']);
  const pattern = (depth) => row(() => piece(depth)) + (random.below(4) ? '' : `|${piece(depth)}`);
  let found = 0;
  for (let round = 0; round < 1500; round++) {
    const regex = new RegExp(pattern(2), pick(['m', 'mu']));
    const text = row(() =>
      row(() => pick(['a', 'b', 'é', '\n', ' ', '\r', ...(regex.source.includes('\\B') ? [] : ['😀'])])),
    );
    const bytes = stringOf(new TextEncoder().encode(text));
    const [automaton, cut] = [PatternAutomaton.of(regex), random.below(bytes.length + 1)];
    const end = automaton.read(automaton.read(automaton.start, bytes.slice(0, cut)), bytes.slice(cut));
    expect(automaton.accepts(end), `${regex} on ${JSON.stringify(text)}`).toBe(regex.test(text));
    found += regex.test(text) ? 1 : 0;
  }
  expect(Math.min(found, 1500 - found)).toBeGreaterThan(300);
});
