// Plants interactions in seeded models, and asks the solver whether narrowing found just them.
// NARROW_ROUNDS=300 is the long mode, which also prints how many runs were needed.
import { expect, test } from 'vitest';
import { CauseSearch } from '../../src/builder/narrow/cause-search.js';
import { MAX_RUNS } from '../../src/builder/narrow/trials.js';
import { pairwiseRows } from '../../src/builder/narrow/challenges.js';
import { readModelFile } from '../../src/line/file/model-file.js';
import { and, feature, holds, not, or, references, TRUE } from '../../src/logic/formula.js';
import { printFormula } from '../../src/logic/print-formula.js';
import { Reasoner } from '../../src/model/reasoner.js';
import { sampleVariants } from '../../src/model/sample.js';
import { seeded } from '../line/support.js';

const ROUNDS = Number(process.env.NARROW_ROUNDS ?? 12);
const names = (count) => Array.from({ length: count }, (_, i) => `F${i}`);
const modelOf = (line) => readModelFile({ path: 'm.yaml', text: JSON.stringify(line) }, {}).model;
const flat = modelOf({ features: { R: { optional: names(100) } } });
const sampleOf = (model) => sampleVariants(model, { kind: 'covering', strength: 2 }, { effort: 0 });

function randomTree(below) {
  const nodes = [{}];
  const root = { R: nodes[0] };
  while (nodes.length <= 100) {
    const kind = ['optional', 'optional', 'mandatory', 'or', 'alternative'][below(5)];
    const group = (nodes[below(Math.ceil(nodes.length / 2))][kind] ??= {});
    for (let count = 2 + below(3); count > 0; count--) nodes.push((group[`F${nodes.length - 1}`] = {}));
  }
  const constraints = names(8).map(() => `F${below(100)} ${below(2) ? 'requires' : 'excludes'} F${below(100)}`);
  const model = modelOf({ features: root, constraints });
  return new Reasoner(model).isPossible() ? model : randomTree(below);
}

/** Some of what one variant of the sample has and lacks, so that the sample meets it. */
function plant(sample, size, below) {
  const { features } = sample[below(sample.length)];
  const chosen = new Set();
  while (chosen.size < size)
    chosen.add(below(2) && features.length > 1 ? features[1 + below(features.length - 1)] : `F${below(100)}`);
  return and([...chosen].map((name) => (features.includes(name) ? feature(name) : not(feature(name)))));
}

async function narrowed(model, sample, verdictOf, domain = TRUE) {
  const reasoner = new Reasoner(model);
  const run = async (features) => {
    const selected = new Set(features);
    const exactly = model.features.map(({ name }) => (selected.has(name) ? feature(name) : not(feature(name))));
    if (!reasoner.isPossible(and([domain, ...exactly]))) throw new Error(`${features} is no variant to try.`);
    return verdictOf(selected);
  };
  const observations = sample
    .filter(({ features }) => holds(domain, new Set(features)))
    .map(({ features }) => ({ features, verdict: verdictOf(new Set(features)) }));
  return new CauseSearch(model, domain, run).find(observations);
}

const failingIf = (cause) => (selected) => (holds(cause, selected) ? 'fails' : 'passes');
const flatSample = sampleOf(flat);

test.each([
  ['one feature among 100', false, [1], 25],
  ['three among 100', false, [3], 48],
  ['six among 100', false, [6], 72],
  ['two causes among 100', false, [2, 3], 160],
  ['three in a tree with constraints', true, [3], 200],
  ['two causes in a tree with constraints', true, [2, 2], 200],
])('it finds %s', { timeout: 600_000 }, async (title, isTree, sizes, mostRuns) => {
  const [runs, wrong] = [[], []];
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const below = seeded(seed * 7919);
    const model = isTree ? randomTree(below) : flat;
    const sample = isTree ? sampleOf(model) : flatSample;
    // A cause that only ever comes with another cannot be seen.
    const showsAlone = (part, _, all) =>
      sample.some(({ features }) => all.every((each) => holds(each, new Set(features)) === (each === part)));
    let parts;
    do parts = sizes.map((size) => plant(sample, size, below));
    while (!parts.every(showsAlone));
    const cause = or(parts);
    const found = await narrowed(model, sample, failingIf(cause));
    const differs = found.when && or([and([found.when, not(cause)]), and([cause, not(found.when)])]);
    if (!differs || new Reasoner(model).isPossible(differs) || references(found.when).length > references(cause).length)
      wrong.push(`${seed}: ${printFormula(cause)} was taken for ${found.when && printFormula(found.when)}`);
    runs.push(found.runs);
  }
  runs.sort((a, b) => a - b);
  if (process.env.NARROW_ROUNDS) console.log(title, { median: runs[ROUNDS >> 1], most: runs.at(-1), wrong });
  // Narrowing gives evidence and no proof: in the long mode, one search in a hundred may miss.
  expect(wrong.slice(Math.floor(ROUNDS / 100))).toEqual([]);
  expect(runs.at(-1)).toBeLessThanOrEqual(mostRuns);
});

const [F1, F2] = [feature('F1'), feature('F2')];
const whenOf = async (...args) => printFormula((await narrowed(...args)).when);

test('the member of an alternative that matters is named, not the others', async () => {
  const model = modelOf({ features: { R: { alternative: names(6), optional: ['X'] } } });
  expect(await whenOf(model, sampleOf(model), failingIf(not(F2)))).toBe('not F2');
  expect(await whenOf(model, sampleOf(model), failingIf(and([F2, feature('X')])))).toBe('F2 and X');
});

test('one failing variant is enough, and a failure of all has no cause', async () => {
  const only = [{ features: ['R', ...names(50)] }];
  expect(await whenOf(flat, only, failingIf(and([F1, not(feature('F70'))])))).toBe('F1 and not F70');
  expect(await whenOf(flat, only, () => 'fails')).toBe('true');
});

test('it stays in its domain, and another failure is no part of the cause', async () => {
  expect(await whenOf(flat, flatSample, failingIf(and([F1, F2])), F1)).toBe('F2');
  const masked = (selected) => (selected.has('F3') ? 'unclear' : failingIf(F1)(selected));
  expect(await whenOf(flat, flatSample, masked)).toBe('F1');
});

test.each([0.1, 0.5, 0.8])('a failure with the chance %d is flaky', async (chance) => {
  for (let seed = 1; seed <= 20; seed++) {
    const below = seeded(seed * 7919);
    let calls = 0;
    const verdictOf = () => (calls++ === 0 || below(100) < chance * 100 ? 'fails' : 'passes');
    const { when, flaky } = await narrowed(flat, flatSample, verdictOf);
    expect([when, flaky.length > 0]).toEqual([undefined, true]);
  }
});

test('a failure without a short cause is given up', async () => {
  const found = await narrowed(flat, flatSample, (selected) => (selected.size % 2 ? 'fails' : 'passes'));
  expect(found).toEqual({ when: undefined, flaky: [], runs: MAX_RUNS });
});

test.each([2, 3, 4, 10, 11, 126, 127])('the rows for %d features have every pair', (count) => {
  const rows = pairwiseRows(names(count).map((_, at) => at + 1));
  const ways = (a, b) => new Set(rows.map((row) => `${row[a]} ${row[b]}`)).size;
  expect(new Set(rows[0].flatMap((_, a) => names(a).map((_, b) => ways(a, b))))).toEqual(new Set([4]));
});
