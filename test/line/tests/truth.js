// Compares running all variants at once with running each alone in the ordinary interpreter.
import { expect } from 'vitest';
import { File } from '../../../src/compiler/execution/folder.ts';
import { ordinaryRun, programOf } from '../../../src/line/tests/all-variants/ordinary-run.ts';
import { wholeProgram } from '../../../src/line/tests/all-variants/program.ts';
import { LineTester, surroundingsOf } from '../../../src/line/tests/all-variants/test-line.ts';
import { passes } from '../../../src/line/tests/judge.ts';
import { and, feature, holds, not } from '../../../src/logic/formula.ts';
import { DiagramConditions } from '../../../src/model/diagram-conditions.ts';
import { Reasoner } from '../../../src/model/reasoner.ts';
import { stringOf } from '../../../src/support/byte-strings.ts';
import { prelude } from '../../support/host.js';

export const environment = { program: 'program', variable: () => undefined, now: () => 0, hasMemory: () => true };
const STEPS = 100_000_000;

/** What each variant does in each test that applies to it. A run that does not end is left undefined. */
export function truthOf(line, variants, tests = line.tests, most = 2000) {
  return variants.map((variant) => {
    const [program, selected] = [programOf(line, prelude, variant), new Set(variant.features)];
    const own = tests.filter(({ when }) => holds(when, selected));
    return {
      variant,
      selected,
      runs: new Map(own.map((test) => [test, ordinaryRun(program, test, environment, most)])),
    };
  });
}

/** Each variant's status, outputs and files, read off one run of them all. */
export function expectSameRuns(line, truth, context, sets = new DiagramConditions(new Reasoner(line.model))) {
  const [test] = line.tests;
  const limits = { steps: STEPS, hasMemory: () => true };
  const machine = wholeProgram(line, prelude, sets, 1024).program.run(1, surroundingsOf(test, environment), limits);
  expect(machine.undecided, context).toEqual([]);
  const { files } = machine.primitives;
  files.closeAll(1);
  const [stdout, stderr] = [files.stdout, files.stderr].map((output) => output.text(machine, 1));
  for (const { variant, selected, runs } of truth) {
    const only = sets.of(
      and(line.model.features.map(({ name }) => (selected.has(name) ? feature(name) : not(feature(name))))),
    );
    const seen = (value) => machine.choices.alternatives(value, only)[0].value;
    const written = test.writes.flatMap(({ path }) => {
      const entry = seen(files.folder.at(path));
      return entry instanceof File ? [[path, seen(entry.value)]] : [];
    });
    const statuses = machine.exits.filter(({ when }) => sets.overlap(when, only)).map(({ value }) => seen(value));
    const run = runs.get(test);
    expect({ statuses, stdout: seen(stdout), stderr: seen(stderr), written }, `${variant.name} of ${context}`).toEqual({
      statuses: [run.status],
      stdout: stringOf(run.stdout),
      stderr: stringOf(run.stderr),
      written: Array.from(run.written, ([path, bytes]) => [path, stringOf(bytes)]),
    });
  }
}

/** `cases` pairs each test with the one whose runs it judges. Gives how many pairs of a test and a variant fail. */
export async function expectSameVerdicts(
  line,
  truth,
  cases,
  context,
  { steps = STEPS, isWhole = true, maxNodes } = {},
) {
  const tester = new LineTester(line, prelude, new Reasoner(line.model), environment, { maxNodes });
  let failures = 0;
  for (const [test, ran] of cases) {
    const { sets, failing, undecided, uncovered } = await tester.run(test, steps);
    const own = truth.filter(({ runs }) => runs.has(ran));
    const expected = own.map(({ variant, runs }) => {
      const run = runs.get(ran);
      return `${variant.name} ${!run ? 'unproved' : passes(test, run) ? 'passed' : 'failed'}`;
    });
    const found = own.map(({ variant, selected }) => {
      const isOpen = [...undecided, ...uncovered].some(({ when }) => sets.holds(when, selected));
      return `${variant.name} ${sets.holds(failing, selected) ? 'failed' : isOpen ? 'unproved' : 'passed'}`;
    });
    expect(found, `'${test.name}' of ${context}`).toEqual(expected);
    const count = expected.filter((verdict) => verdict.endsWith(' failed')).length;
    if (isWhole) expect(sets.count(failing), context).toBe(BigInt(count));
    failures += count;
  }
  return failures;
}
