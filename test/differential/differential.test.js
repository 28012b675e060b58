import { afterAll, beforeAll, expect, test } from 'vitest';
import { DEFAULT_THRESHOLDS } from '../../src/compiler/core/thresholds.ts';
import { coreOf, emptyPrelude, interpret } from '../support/interpret.js';
import { hasCompiler, hasNative } from '../support/machine.js';
import { BatchRunner } from './batch.js';
import { CRunner } from './c-runner.js';
import { compare } from './compare.js';
import { generateThresholds } from './generator/thresholds.js';
import { generateMutant } from './generator/mutant.js';
import { generateProgram, INPUT } from './generator/program.js';
import { reduce } from './reduce.js';

const SEEDS = Array.from({ length: 45 }, (_, i) => i + 1);

let runner;
beforeAll(() => void (runner = hasNative ? new BatchRunner(INPUT) : undefined));
afterAll(() => runner?.close());

const native = test.skipIf(!hasNative);

function failures(names, programs, options, through = runner) {
  const results = compare(programs, through, options);
  expect(results.filter(({ tooLong }) => tooLong).length).toBeLessThanOrEqual(names.length / 20);
  return results.flatMap(({ failure }, i) => (failure ? [{ program: names[i], ...failure }] : []));
}

native('the evaluator, -O0 and the optimiser agree on generated programs', () => {
  expect(failures(SEEDS, SEEDS.map(generateProgram), { thresholds: SEEDS.map(generateThresholds) })).toEqual([]);
});

test.skipIf(!hasCompiler)('they agree through C too', () => {
  const seeds = SEEDS.slice(0, 8);
  const options = { thresholds: seeds.map(generateThresholds) };
  expect(failures(seeds, seeds.map(generateProgram), options, new CRunner(INPUT))).toEqual([]);
});

native('a mutated program is refused with a diagnostic, or is sound and runs alike on every path', () => {
  expect(failures(SEEDS, SEEDS.map(generateMutant), { mayBeRefused: true })).toEqual([]);
});

test('a seed always gives one program, and the seeds cover the hard parts', () => {
  expect(generateProgram(7)).toEqual(generateProgram(7));
  const text = Array.from({ length: 150 }, (_, i) => Object.values(generateProgram(i + 1))).join('');
  const forms = [
    'template',
    'without',
    'with cases',
    'default:',
    '`{',
    '++',
    ':=',
    'where {|',
    '... =',
    'unhandle',
    'rehandling',
    '@when',
    '@if',
    'List.',
    'Array.set',
    'Int.shr',
    '{| ... = r |}',
    'fun drain',
    'link12',
    'f33',
    'signature',
    'let type',
    '| ... =',
    ' ^ ',
    'fun test',
    '#"',
  ];
  expect(forms.filter((form) => !text.includes(form))).toEqual([]);
});

native.each([
  ['other output', '"right"', '"wrong"'],
  ['another fault', 'division by zero', 'something else'],
  ['a crash', /^polyr_program:$/m, '$&\n\tud2'],
  ['bad assembly', /^polyr_program:$/m, '$&\n\tnonsense'],
])('%s is noticed, and blamed on its own program', (_, from, to) => {
  const tampered = {
    run: (all) => runner.run(all.map((text) => (text.includes('"right"') ? text.replace(from, to) : text))),
  };
  const program = (word) => ({
    'main.mlpr': `(String.output "${word}"; 1 / (String.toInt (String.inputLine ()) - 3))`,
  });
  const results = compare([program('before'), program('right'), program('after')], tampered);
  expect(results.map(({ failure }) => Boolean(failure))).toEqual([false, true, false]);
});

native.each([
  ['optimised keeps more alive than -O0', 1, 'text n :: l'],
  ['optimised allocates more than -O0', 1, '[text n]'],
  ['-O0 allocates more than the work of the evaluator explains', 0, '[text n]'],
])('it is noticed if %s', (kind, level, kept) => {
  const program = (length) => ({
    'main.mlpr': `fun text n = String.concat [String.fromInt n, "${'.'.repeat(400)}"]
fun build (n, l) = if n == 0 then l else build (n - 1, ${kept})
fun main () = case build (${length}, []) of [] => 0 | first :: _ => String.sub (first, 0)`,
  });
  // One level runs a program that gives the same with much more memory.
  const [{ assemblies: greedy }] = compare([program(4000)], runner);
  const swapped = { run: (all) => runner.run(all.with(level, greedy[level])) };
  expect(compare([program(1)], swapped)[0].failure.kind).toBe(kind);
});

test('half of the seeds shrink thresholds, each within its range', () => {
  const changed = SEEDS.map((seed) => Object.entries(generateThresholds(seed))).filter(({ length }) => length);
  expect(changed.length).toBeGreaterThan(SEEDS.length / 4);
  expect(changed.flat().filter(([name, value]) => !(value >= 0 && value <= DEFAULT_THRESHOLDS[name]))).toEqual([]);
});

test('the reducer keeps only what matters', () => {
  const text = `fun pick (a, b) = if a > b then a else b
val unused = [1, 2, 3]
fun main () = pick (1, 2) + (match \`B 5 with cases \`A n => n | \`B n => { a = 100 / (n - 5), b = "text" }.a)`;
  const divides = (program) => {
    try {
      return Boolean(interpret(coreOf(program, emptyPrelude)).fault);
    } catch (thrown) {
      if (thrown.diagnostics) return false;
      throw thrown;
    }
  };
  expect(reduce({ 'main.mlpr': text }, divides)['main.mlpr']).toMatch(/^fun main \(\) = \(*0 \/ \(*0\)*$/);
});
