import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagramOf, formulaOf } from '../../src/logic/bdd-formula.ts';
import { Diagrams, OutOfBudget } from '../../src/logic/bdd.ts';
import { and, feature, holds, not, or } from '../../src/logic/formula.ts';

const NAMES = ['A', 'B', 'C', 'D', 'E'];
const selections = Array.from({ length: 32 }, (_, bits) => new Set(NAMES.filter((_, index) => bits & (1 << index))));
const truthTable = (formula) => selections.map((selected) => holds(formula, selected)).join();

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...NAMES.map((name) => feature(name))),
    tie('formula').map(not),
    fc.record({
      kind: fc.constantFrom('and', 'or', 'atMostOne'),
      operands: fc.array(tie('formula'), { maxLength: 3 }),
    }),
    fc.record({ kind: fc.constantFrom('implies', 'excludes', 'iff'), left: tie('formula'), right: tie('formula') }),
  ),
}));

test('formulas have one diagram just if they mean the same, and it gives such a formula back', () => {
  const diagrams = new Diagrams();
  const byMeaning = new Map();
  const agrees = (each) => {
    const diagram = diagramOf(diagrams, each);
    expect(byMeaning.get(truthTable(each)) ?? diagram).toBe(diagram);
    byMeaning.set(truthTable(each), diagram);
    expect(truthTable(formulaOf(diagrams, diagram).formula)).toBe(truthTable(each));
  };
  fc.assert(fc.property(formula, agrees), { seed: 1, numRuns: 500 });
});

test('a function with no short formula gets one for a part of it', () => {
  const diagrams = new Diagrams();
  const parity = Array.from({ length: 12 }, (_, i) => feature(`F${i}`)).reduce((left, right) => ({
    kind: 'iff',
    left,
    right,
  }));
  const whole = diagramOf(diagrams, parity);
  const { formula: part, exact } = formulaOf(diagrams, whole);
  expect([exact, diagrams.without(diagramOf(diagrams, part), whole)]).toEqual([false, 0]);
  expect(diagramOf(diagrams, part)).not.toBe(0);
});

test('work stops at the budget', () => {
  const each = (make) => Array.from({ length: 40 }, (_, i) => make(feature(`A${i}`), feature(`B${i}`)));
  const diagrams = new Diagrams(100_000);
  diagramOf(diagrams, and(each((a) => a)));
  expect(() => diagramOf(diagrams, or(each((a, b) => and([a, b]))))).toThrow(OutOfBudget);
});
