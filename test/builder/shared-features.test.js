import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TriedVariants } from '../../src/builder/shared-features.js';
import { holds } from '../../src/logic/formula.js';
import { printFormula } from '../../src/logic/print-formula.js';

const names = ['Root', 'A', 'B', 'C', 'D'];
const variants = Array.from({ length: 16 }, (_, bits) => names.filter((_name, i) => i === 0 || bits & (1 << (i - 1))));
const tried = new TriedVariants(names, variants);
const where = (holdsFor) => new Set([...variants.keys()].filter((i) => holdsFor(new Set(variants[i]), i)));

test('it names what failing variants share, and nothing that all variants have', () => {
  const { have, lack, when } = tried.commonTo(where((on) => on.has('A') && !on.has('C')));
  expect([have, lack, printFormula(when)]).toEqual([['A'], ['C'], 'A and not C']);
  expect(printFormula(tried.commonTo(where((on) => on.has('A') || on.has('D'))).when)).toBe('A or D');
});

test('the formula holds for just the failing variants', () => {
  const exact = (failing) => {
    const { when } = tried.commonTo(new Set(failing));
    expect(where((on) => holds(when, on))).toEqual(new Set(failing));
  };
  fc.assert(fc.property(fc.uniqueArray(fc.nat(15), { minLength: 1, maxLength: 8 }), exact), { seed: 1, numRuns: 200 });
});
