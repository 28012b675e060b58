import fc from 'fast-check';
import { expect, test } from 'vitest';
import { and, feature, holds, not, or } from '../../src/logic/formula.ts';
import { printFormula } from '../../src/logic/print-formula.ts';
import { ALWAYS, Conditions, NEVER, OutOfBudget } from '../../src/model/conditions.ts';
import { Reasoner } from '../../src/model/reasoner.ts';
import { allVariants } from '../../src/model/variants.ts';
import { formulaOver, modelOver, yamlModel } from './small-models.js';

const NAMES = ['R', 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'];
const numbered = (size) => Array.from({ length: size }, (_, i) => `F${i}`);
const over = (tree) => new Conditions(new Reasoner(yamlModel(`features: { Root: ${tree} }`)));
const independent = (size) => over(`{ optional: [${numbered(size)}] }`);

test('every answer is that of trying each variant', () => {
  const agrees = (model, formulas) => {
    const variants = [...allVariants(model)].map(({ features }) => new Set(features));
    fc.pre(variants.length > 0);
    const conditions = new Conditions(new Reasoner(model));
    const [a, b] = formulas.map((formula) => conditions.of(formula));
    const [inA, inB] = formulas.map((formula) => (variant) => holds(formula, variant));
    expect(conditions.overlap(a, b)).toBe(variants.some((variant) => inA(variant) && inB(variant)));
    expect(conditions.same(a, b)).toBe(variants.every((variant) => inA(variant) === inB(variant)));
    for (const [when, isIn] of [
      [conditions.not(a), (variant) => !inA(variant)],
      [conditions.or(a, b), (variant) => inA(variant) || inB(variant)],
      [conditions.without(a, b), (variant) => inA(variant) && !inB(variant)],
    ]) {
      const inside = variants.filter(isIn);
      expect([when === NEVER, when === ALWAYS]).toEqual([inside.length === 0, inside.length === variants.length]);
      expect(variants.filter((variant) => conditions.holds(when, variant))).toEqual(inside);
      expect(conditions.count(when)).toBe(BigInt(inside.length));
      if (when === NEVER) continue;
      const example = conditions.example(when);
      expect(inside).toContainEqual(new Set(example));
      expect(example.length).toBe(Math.min(...inside.map(({ size }) => size)));
      const { formula, exact } = conditions.describe(when);
      expect([exact, variants.filter((variant) => holds(formula, variant))]).toEqual([true, inside]);
    }
  };
  const formulas = fc.tuple(formulaOver(NAMES), formulaOver(NAMES));
  fc.assert(fc.property(modelOver(NAMES, 1), formulas, agrees), { seed: 1, numRuns: 150 });
});

test('sets that no random variant is in are told apart, long after the known variants were replaced', () => {
  const conditions = independent(40);
  const literals = (bits) =>
    numbered(40).map((name, at) => ((bits >> (at % 6)) & 1 ? feature(name) : not(feature(name))));
  const points = Array.from({ length: 64 }, (_, bits) => conditions.of(and(literals(bits))));
  const all = points.reduce((any, point) => conditions.or(any, point));
  expect(new Set(points).size).toBe(64);
  expect(points.every((point) => point !== NEVER && conditions.implies(point, all))).toBe(true);
  expect(conditions.count(all)).toBe(64n);
});

test('pairs that no order keeps together cost little', () => {
  const conditions = independent(300);
  const pairs = numbered(600).map((_, i) => and([feature(`F${i % 300}`), feature(`F${(i * i * 7 + 3) % 299}`)]));
  conditions.budget = 50_000_000;
  const any = conditions.of(or(pairs));
  expect(conditions.same(any, conditions.of(or(pairs.toReversed())))).toBe(true);
  expect(conditions.example(any).length).toBeLessThanOrEqual(3);
});

test('a condition with no short formula gets one for a part of it, around the example', () => {
  const conditions = independent(100);
  const { formula, exact } = conditions.describe(conditions.of(or(numbered(100).map((name) => feature(name)))), [
    'F70',
  ]);
  expect([exact, formula.operands.length, holds(formula, new Set(['F70']))]).toEqual([false, 3, true]);
});

test('a description names the feature above a group that the condition spans', () => {
  const conditions = over(`{ optional: { Codec: { or: [${numbered(60)}] } } }`);
  const any = conditions.of(or(numbered(60).map((name) => feature(name))));
  expect(printFormula(conditions.describe(any).formula)).toBe('Codec');
});

test('work stops at the budget, and goes on once that is raised', () => {
  const conditions = independent(100);
  const all = and(numbered(100).map((name) => feature(name)));
  conditions.budget = conditions.steps + 100;
  expect(() => conditions.of(all)).toThrow(OutOfBudget);
  conditions.budget = Infinity;
  expect(conditions.count(conditions.of(all))).toBe(1n);
});
