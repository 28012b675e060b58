import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainFailures, Failures } from '../../src/builder/failures.js';
import { everyVariant, namedProducts, sampledVariants } from '../../src/builder/plan.js';
import { notRunWarnings } from '../../src/builder/test-coverage.js';
import { error } from '../../src/diagnostics/diagnostic.js';
import { holds } from '../../src/logic/formula.js';
import { sampleVariants } from '../../src/model/sample.js';
import { allVariants } from '../../src/model/variants.js';
import { scratch } from '../support/cli.js';
import { loadLine } from '../support/host.js';

function lineWith(conditions, more = {}) {
  const tests = conditions.map((when) => ({ name: when, when }));
  const yaml = { features: { R: { optional: [...'ABCDE'] } }, sources: ['m.mlpr'], tests, ...more };
  return loadLine(path.join(scratch({ 'l.yaml': JSON.stringify(yaml), 'm.mlpr': 'fun main () = 0' }), 'l.yaml'));
}

const variantsOf = ({ variants }) => [...variants];
const runs = ({ when }, { features }) => holds(when, new Set(features));
const unreached = (line, plan) => line.tests.filter(({ when }) => !plan.reaches(when));

test('a sample is extended until every test that can run does, in some shard', async () => {
  const conditions = ['A and B and C and D', 'A and B and C and not D', 'not (A or B or C or D or E)', 'D and E'];
  const line = await lineWith(conditions, { constraints: ['D excludes E'] });
  const extended = (size, seed, of) => {
    const sample = sampleVariants(line.model, { kind: 'random', size }, { seed });
    const plans = Array.from({ length: of }, (_, i) => sampledVariants(line, sample, true, { index: i + 1, of }));
    const orders = plans.flatMap(variantsOf);
    expect(line.tests.map((each) => orders.some((order) => runs(each, order)))).toEqual([true, true, true, false]);
    expect(new Set(orders.map(({ name }) => name)).size).toBe(plans.reduce((sum, plan) => sum + plan.size, 0));
    expect(orders).toEqual(expect.arrayContaining(sample));
    for (const plan of plans) expect(unreached(line, plan)).toEqual([line.tests[3]]);
    expect(variantsOf(sampledVariants(line, sample, false))).toEqual(sample);
  };
  const upTo = (max) => fc.integer({ min: 1, max });
  fc.assert(fc.property(upTo(8), fc.nat(), upTo(5), extended), { seed: 1, numRuns: 40 });
});

test('tests that fit together share one new variant', async () => {
  const line = await lineWith(['A', 'B and C', 'not D and E']);
  expect(sampledVariants(line, [{ name: 'R', features: ['R'] }], true).size).toBe(2);
});

test('other choices name the tests that never run, and an invalid product runs none', async () => {
  const products = { Good: ['A'], Bad: ['D', 'E'] };
  const line = await lineWith(['A', 'B', 'not A', 'D and E'], { constraints: ['D excludes E'], products });
  expect(notRunWarnings(line, unreached(line, namedProducts(line))).map(({ message }) => message)).toEqual([
    "2 tests never ran, since no chosen variant meets their 'when': 'B' and 'not A'.",
    "One test never ran, since no valid variant meets its 'when': 'D and E'.",
  ]);
  expect(unreached(line, everyVariant(line, { index: 1, of: 100 }))).toEqual([line.tests[3]]);
});

/** The `when` of the line's first test, if it fails in those of the variants where it runs and `fails` holds. */
function blame(line, variants, fails) {
  const [failures, [first]] = [new Failures(), line.tests];
  let failure;
  const results = variants.map((variant, position) => {
    if (!runs(first, variant)) return { ...variant, tests: [] };
    if (fails(variant)) failure = failures.record(error('test-failed', 'No.', first.span), position, 1, first);
    return { ...variant, tests: [{ test: first }] };
  });
  return explainFailures(line, results, [failure], () => '')[0].when;
}

test.each([
  ['B', ['', 'AB'], '', 'B'],
  ['B', ['AB'], '', 'B'],
  ['B', ['AB', 'BC'], '', 'B'],
  ['B', ['', 'AB', 'B'], 'A', 'B and A'],
  ['A or B', ['', 'AC', 'BC'], '', 'A or B'],
  ['A or B', ['', 'A', 'B'], 'A', 'A'],
  ['A or B', ['A', 'AC', 'BC'], 'C', '(A or B) and C'],
  ['true', ['A', 'B'], '', undefined],
])("a failed test's when implies its own: %s among %j", async (own, tried, cause, when) => {
  const variants = tried.map((name) => ({ name, features: ['R', ...name] }));
  expect(blame(await lineWith([own]), variants, ({ name }) => name.includes(cause))).toBe(when);
});

test('it does so too where the failures follow no short formula', async () => {
  const line = await lineWith(['A or B']);
  expect(blame(line, [...allVariants(line.model)], ({ features }) => features.length % 2 === 0)).toBe('A or B');
});
