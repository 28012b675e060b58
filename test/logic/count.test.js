import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isTrue } from '../../src/logic/cnf.js';
import { Counter } from '../../src/logic/count.js';
import { Random } from '../../src/logic/random.js';
import { imageOf, reduce } from '../../src/logic/reduce.js';
import { forAll } from '../model/small-models.js';

const VARIABLES = 11;
const literal = fc.integer({ min: -VARIABLES, max: VARIABLES - 1 }).map((number) => number || VARIABLES);
const clause = fc.array(literal, { minLength: 2, maxLength: 4 });
const smallCnf = fc
  .array(clause, { maxLength: 30, size: 'max' })
  .map((clauses) => ({ variableCount: VARIABLES, clauses }));

function modelsOf(clauses) {
  const holds = (bits, each) => ((bits >> (Math.abs(each) - 1)) & 1) === Number(each > 0);
  const all = Array.from({ length: 2 ** VARIABLES }, (_, bits) => bits);
  return all.filter((bits) => clauses.every((literals) => literals.some((each) => holds(bits, each))));
}

test('counts as brute force does, under one set of assumptions after another', () => {
  forAll(200, smallCnf, fc.array(fc.array(literal, { maxLength: 3 }), { maxLength: 3 }), (cnf, rounds) => {
    const reduced = reduce(cnf);
    const counter = reduced && new Counter(reduced);
    for (const assumptions of [...rounds, []]) {
      const count = counter?.count(assumptions.map((each) => imageOf(reduced, each))) ?? 0n;
      expect(Number(count)).toBe(modelsOf([...cnf.clauses, ...assumptions.map((each) => [each])]).length);
    }
  });
});

test('the ranks below the count give every model once', () => {
  forAll(60, smallCnf, (cnf) => {
    const reduced = reduce(cnf);
    fc.pre(reduced !== undefined);
    const counter = new Counter(reduced);
    const ranked = Array.from({ length: Number(counter.count()) }, (_, rank) => {
      const model = counter.modelAt(BigInt(rank));
      return reduced.image.subarray(1).reduceRight((bits, image) => 2 * bits + isTrue(image, model), 0);
    });
    expect(ranked.sort((a, b) => a - b)).toEqual(modelsOf(cnf.clauses));
  });
});

const chain = (length) => ({
  variableCount: length,
  clauses: Array.from({ length: length - 1 }, (_, i) => [i + 1, -i - 2]),
});

test('a long chain takes neither a deep stack nor quadratic work', () => {
  expect(new Counter(chain(20_000)).count([], 100_000_000)).toBe(20_001n);
});

test('a long clause takes no quadratic work', () => {
  const clauses = [Array.from({ length: 10_000 }, (_, i) => i + 1)];
  expect(new Counter({ variableCount: 10_000, clauses }).count([], 30_000_000)).toBe(2n ** 10_000n - 1n);
});

test('a count that ran out of budget spoils no later one', () => {
  const counter = new Counter(chain(500));
  expect([10_000, 30_000, Infinity].map((budget) => counter.count([], budget))).toEqual([undefined, undefined, 501n]);
});

test('big random numbers reach the whole of their range, and no further', () => {
  const random = new Random(1);
  const thirds = [0, 0, 0];
  for (let draw = 0; draw < 3000; draw++) thirds[Number(random.bigBelow(3n << 70n) >> 70n)]++;
  expect(thirds.map((count) => Math.round(count / 200))).toEqual([5, 5, 5]);
});
