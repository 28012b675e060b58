import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countVariants, describeSize, sizeOf } from '../../src/model/count.js';
import { variantNamer } from '../../src/model/variant-names.js';
import { allVariants } from '../../src/model/variants.js';
import { forAll, modelOver, namesUpTo, read, smallModel, variantsOf, yamlModel } from './small-models.js';

const group = (kind, names) => yamlModel(`features: { App: { ${kind}: ${JSON.stringify(names)} } }`);

describe('counting', () => {
  test('agrees with brute force', () => {
    forAll(300, smallModel, (model) => void expect(Number(countVariants(model))).toBe(variantsOf(model).length));
  });

  test('is exact for wide groups', () => {
    expect(countVariants(group('optional', namesUpTo(200)))).toBe(2n ** 200n);
    expect(countVariants(group('or', namesUpTo(200)))).toBe(2n ** 200n - 1n);
    expect(countVariants(group('alternative', namesUpTo(1500)), 20)).toBe(1500n);
  });

  test.each([
    [30, 15, 15],
    [60, 10, 30],
    [200, 2, 5],
  ])('is exact for %i features of which %i to %i are picked', (size, min, max) => {
    const model = group('groups', [{ min, max, features: namesUpTo(size) }]);
    let [ways, sum] = [1n, 0n];
    for (let picked = 0; picked <= max; picked++) {
      if (picked >= min) sum += ways;
      ways = (ways * BigInt(size - picked)) / BigInt(picked + 1);
    }
    expect(countVariants(model, 300)).toBe(sum);
  });

  test('gives a true lower bound where the budget runs out', () => {
    const model = group('or', namesUpTo(200));
    const { count, exact } = sizeOf(model, 0);
    expect([exact, count > 2n ** 50n, count < 2n ** 200n]).toEqual([false, true, true]);
  });

  test('is put in words', () => {
    const words = [
      [1n, true],
      [4096n, true],
      [2n ** 60n, true],
      [2n ** 60n, false],
    ].map(([count, exact]) => describeSize({ count, exact }));
    expect(words).toEqual([
      '1 variant',
      '4,096 variants',
      'about 1.15 × 10^18 variants',
      'at least 1.15 × 10^18 variants',
    ]);
  });
});

describe('listing', () => {
  test('gives every variant once, in the order of binary numbers', () => {
    forAll(300, smallModel, (model) => {
      expect(Array.from(allVariants(model), ({ features }) => features)).toEqual(variantsOf(model));
    });
  });

  test('is lazy', () => {
    const [first, second, third, fourth] = allVariants(group('optional', namesUpTo(100)));
    expect([first, second, third, fourth].map(({ name }) => name)).toEqual(['App', 'F0', 'F1', 'F0+F1']);
  });

  test('leaves out the root that DIMACS lacks', () => {
    const variants = [...allVariants(read('m.dimacs', 'c 1 A\nc 2 B\np cnf 2 1\n-1 -2 0\n').model)];
    expect(variants.map(({ features }) => features)).toEqual([[], ['A'], ['B']]);
    expect(variants[0].name).toMatch(/^\w+/);
  });
});

describe('names', () => {
  const awkward = ['App', 'a', 'A', 'a+A', '../x', '-rf', 'Größe', 'GRÖSSE', '$(b)\n', '漢'.repeat(90)];

  test('are unique where case is ignored, short, and fit for a folder', () => {
    forAll(100, fc.oneof(smallModel, modelOver(awkward, 1)), (model) => {
      const names = Array.from(allVariants(model), ({ name }) => name);
      expect(new Set(names.map((name) => name.toUpperCase())).size).toBe(names.length);
      expect(names.filter((name) => !/^[\p{L}\p{N}_][\p{L}\p{N}_+~-]{0,63}$/u.test(name))).toEqual([]);
    });
  });

  test('are the deepest choices, whatever else the model has', () => {
    const tree = (more) =>
      `features: { App: { mandatory: { Pay: { or: [Card, Cash] } }, optional: { ${more} Web: { mandatory: { Ui: { optional: [Dark] } } } } } }`;
    const features = ['App', 'Pay', 'Card', 'Web', 'Ui', 'Dark'];
    expect([tree(''), tree('Other: ,')].map((text) => variantNamer(yamlModel(text))(features))).toEqual([
      'Card+Dark',
      'Card+Dark',
    ]);
  });

  test('keep their digests from release to release', () => {
    const name = variantNamer(group('optional', namesUpTo(40)))(['App', ...namesUpTo(40)]);
    expect(name).toMatchInlineSnapshot(`"F0+F1+F2+F3+F4+F5+F6+F7+F8+F9+F10+F11+F12+F13+F14~wt7by1nz6i3q"`);
  });
});
