import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sampleVariants } from '../../src/model/sample.js';
import { takeSample } from '../../src/operations/sample.js';
import { allVariants } from '../../src/model/variants.js';
import {
  forAll,
  isVariant,
  modelOver,
  namesUpTo,
  refusalOf,
  smallModel,
  variantsOf,
  yamlModel,
} from './small-models.js';

const covering = (strength) => ({ kind: 'covering', strength });
const random = (size) => ({ kind: 'random', size });
const featuresOf = (variants) => Array.from(variants, ({ features }) => features);
const options = (count, constraints = []) =>
  yamlModel(`features: { App: { optional: [${namesUpTo(count)}] } }\nconstraints: ${JSON.stringify(constraints)}`);

/** All combinations of up to `strength` non-abstract features that the variants have. */
function combinationsIn(model, variants, strength) {
  const concrete = model.features.filter((feature) => !feature.abstract).map(({ name }) => name);
  const found = new Set();
  for (const variant of variants) {
    const literals = concrete.map((name, index) => 2 * index + 1 + variant.includes(name));
    const extend = (key, from, left) => {
      found.add(key);
      for (let at = from; left > 0 && at < literals.length; at++) extend(key * 1000 + literals[at], at + 1, left - 1);
    };
    extend(0, 0, strength);
  }
  return found.size;
}

function expectComplete(model, all, strength, settings) {
  const sample = featuresOf(sampleVariants(model, covering(strength), settings));
  expect(sample.filter((variant) => !isVariant(model, variant))).toEqual([]);
  expect(combinationsIn(model, sample, strength)).toBe(combinationsIn(model, all, strength));
}

describe.each([2, 3])('%i-wise samples', (strength) => {
  test('are valid and complete on small models', () => {
    forAll(120, smallModel, fc.subarray([0, 1, 2, 3, 4]), fc.nat(1), (given, abstracts, effort) => {
      const model = {
        ...given,
        features: given.features.map((f, index) => ({ ...f, abstract: abstracts.includes(index) })),
      };
      const all = variantsOf(model);
      if (all.length > 0) expectComplete(model, all, strength, { effort: effort / 10 });
      else expect(refusalOf(() => sampleVariants(model, covering(strength)))[0].code).toBe('void-model');
    });
  });

  test('are valid and complete on larger trees', () => {
    forAll(12, modelOver(namesUpTo(18), 5), (model) => {
      const all = featuresOf(allVariants(model));
      fc.pre(all.length > 0 && all.length < 1500);
      expectComplete(model, all, strength, { effort: 0.1 });
    });
  });

  test('are valid and complete where propagation misses what is impossible', () => {
    const literal = fc
      .tuple(fc.constantFrom('', 'not '), fc.constantFrom(...namesUpTo(14)))
      .map((parts) => parts.join(''));
    const clause = fc.tuple(literal, literal, literal).map((literals) => literals.join(' or '));
    forAll(15, fc.array(clause, { minLength: 40, maxLength: 45 }), (constraints) => {
      const model = options(14, constraints);
      const all = featuresOf(allVariants(model));
      fc.pre(all.length > 0);
      expectComplete(model, all, strength, { effort: 0.1 });
    });
  });

  test('are valid and complete with more rows than a word has bits', () => {
    const alternatives = ['A', 'B', 'C'].map(
      (name) => `${name}: { alternative: [${namesUpTo(9).map((n) => name + n)}] }`,
    );
    const model = yamlModel(`features: { App: { optional: { ${alternatives} } } }\nconstraints: [AF1 excludes BF2]`);
    expectComplete(model, featuresOf(allVariants(model)), strength, { effort: 0.05 });
  });
});

describe('covering samples', () => {
  // The least sizes are Kleitman and Spencer's (1973) for pairs; for triples of four options, the eight of even parity.
  test.each([
    [2, 3, 4],
    [2, 10, 6],
    [2, 15, 7],
    [2, 60, 10],
    [3, 4, 8],
  ])('of strength %i for %i free options have the least size, %i', (strength, count, least) => {
    expect(sampleVariants(options(count), covering(strength))).toHaveLength(least);
  });

  test('are small even before they are shrunk', () => {
    expect(sampleVariants(options(60), covering(2), { effort: 0 }).length).toBeLessThan(20);
  });

  test('depend on the seed alone', () => {
    const [first, again, other] = [5, 5, 6].map((seed) => sampleVariants(options(12), covering(2), { seed }));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  test('stop at the budget', async () => {
    await expect(takeSample(options(200), { sample: '3-wise', budget: 1 })).rejects.toMatchObject({
      diagnostics: [{ code: 'over-budget', hint: expect.stringContaining('--budget 4') }],
    });
  });
});

describe('random samples', () => {
  test('hold different valid variants, or all that there are', () => {
    forAll(150, smallModel, fc.integer({ min: 1, max: 12 }), fc.nat(), (model, size, seed) => {
      const { length } = variantsOf(model);
      fc.pre(length > 0);
      const sample = featuresOf(sampleVariants(model, random(size), { seed }));
      expect(new Set(sample.filter((variant) => isVariant(model, variant)).map(String)).size).toBe(
        Math.min(size, length),
      );
    });
  });

  test('are uniform where a fair coin for each feature is not', () => {
    const model = yamlModel('features: { App: { optional: { Big: { or: [A, B, C] } } } }');
    const seen = new Map();
    for (let seed = 0; seed < 1200; seed++) {
      for (const { name } of sampleVariants(model, random(2), { seed })) seen.set(name, (seen.get(name) ?? 0) + 1);
    }
    const chiSquared = [...seen.values()].reduce((sum, count) => sum + (count - 300) ** 2 / 300, 0);
    expect(seen.size).toBe(8);
    // Exceeded once in a thousand, at seven degrees of freedom.
    expect(chiSquared).toBeLessThan(24.3);
  });

  test('draw on all of a huge space, and a longer one starts with the shorter', () => {
    const sample = sampleVariants(options(100), random(200));
    const shares = namesUpTo(100).map((name) => sample.filter(({ features }) => features.includes(name)).length / 200);
    expect(shares.filter((share) => share < 0.35 || share > 0.65)).toEqual([]);
    expect(sampleVariants(options(100), random(5))).toEqual(sample.slice(0, 5));
  });
});
