// POLYR_TEST_SEEDS=FROM-TO runs another range of lines.
import { expect, test } from 'vitest';
import { attempt } from '../../../src/diagnostics/diagnostic.ts';
import { Conditions } from '../../../src/model/conditions.ts';
import { DiagramConditions } from '../../../src/model/diagram-conditions.ts';
import { Reasoner } from '../../../src/model/reasoner.ts';
import { allVariants } from '../../../src/model/variants.ts';
import { lineInMemory } from '../proof/truth.js';
import { randomLine } from './random-line.js';
import { expectSameRuns, expectSameVerdicts, truthOf } from './truth.js';

const [from, to] = (process.env.POLYR_TEST_SEEDS ?? '1-12').split('-').map(Number);

const otherSets = [
  (reasoner) => new Conditions(reasoner),
  (reasoner) => new DiagramConditions(reasoner, { maxNodes: 1e6, top: 'first' }),
];

/** Tests that what one variant does passes, exactly or loosely. */
function testsFrom(base, { status: exit, stdout, stderr, written }, code) {
  const text = new TextDecoder().decode(stdout);
  const part = () =>
    [...text]
      .slice(code.below(text.length + 1))
      .slice(0, 1 + code.below(4))
      .join('');
  const quoted = () => part().replace(/[^\w\u0080-\uffff]/g, '[^a-z]');
  const source = code.pick([
    () => `^${quoted()}.*${quoted()}`,
    () => `(${quoted()}|\\d{3,})$`,
    () => `\\b${quoted()}\\B`,
    () => `(.)${quoted()}\\1`,
  ])();
  const writes = base.writes.map(({ path }) => ({
    path,
    expected: written.get(path) ?? { contains: [], absent: true },
  }));
  const loose = code.chance(50) ? { contains: [part(), part()] } : { contains: [], matches: new RegExp(source, 'm') };
  return [
    { ...base, name: 'exact', exit, stdout, stderr, writes },
    { ...base, name: `loose ${loose.matches ?? loose.contains}`, exit, stdout: loose, writes: [] },
  ];
}

test(`all variants at once do what each does alone, on random lines ${from} to ${to}`, { timeout: 0 }, async () => {
  const seen = { illTyped: 0, variants: 0, verdicts: 0, failures: 0, runTimeErrors: 0 };
  for (let seed = from; seed <= to; seed++) {
    const made = randomLine(seed);
    const texts = Object.entries(made.files).map(([name, text]) => `--- ${name}\n${text}\n`);
    const context = `seed ${seed}\n${JSON.stringify(made.line)}\n${texts.join('')}`;
    const line = await lineInMemory(made);
    // A function that is passed on has one row of exceptions, which the generator does not track.
    const errors = [];
    const truth = attempt(errors, () => truthOf(line, [...allVariants(line.model)]));
    if (!truth) {
      seen.illTyped++;
      continue;
    }
    expectSameRuns(line, truth, context, otherSets[seed % 4]?.(new Reasoner(line.model)));
    const [base] = line.tests;
    const cases = testsFrom(base, made.code.pick(truth).runs.get(base), made.code).map((each) => [each, base]);
    // With little room, the diagrams fill up at any point, and the proof's conditions take over.
    const maxNodes = seed % 5 === 0 ? 2 + made.code.below(40) : undefined;
    seen.failures += await expectSameVerdicts(line, truth, cases, context, { maxNodes });
    seen.variants += truth.length;
    seen.verdicts += truth.length * cases.length;
    seen.runTimeErrors += truth.filter(({ runs }) => runs.get(base).stderr.length > 0).length;
  }
  if (process.env.POLYR_TEST_SEEDS) console.log(seen);
  expect(seen.illTyped).toBeLessThan((to - from + 1) / 5);
  expect(seen.failures).toBeGreaterThan(seen.verdicts / 4);
  expect(seen.failures).toBeLessThan(seen.verdicts);
});
