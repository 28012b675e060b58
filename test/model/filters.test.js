import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countVariants } from '../../src/model/count.js';
import { sampleVariants } from '../../src/model/sample.js';
import { allVariants } from '../../src/model/variants.js';
import { inMemory } from '../support/in-memory.js';
import { forAll, smallModel, variantsOf, yamlModel } from './small-models.js';

const withAbstract = fc.tuple(smallModel, fc.nat(511)).map(([model, bits]) => ({
  ...model,
  features: model.features.map((each, at) => ({ ...each, abstract: Boolean((bits >> at) & 1) })),
}));

test('variants with the same concrete features are counted, listed and sampled as one', () => {
  forAll(300, withAbstract, (whole) => {
    const model = { ...whole, onlyConcrete: true };
    const concrete = (names) => names.filter((name) => !model.features[model.indexOf.get(name)].abstract).join();
    const firsts = new Map(
      variantsOf(model)
        .toReversed()
        .map((names) => [concrete(names), names.join()]),
    );
    const keys = (variants) => Array.from(variants, ({ features }) => features.join()).sort();
    expect(countVariants(model)).toBe(BigInt(firsts.size));
    expect(keys(allVariants(model))).toEqual([...firsts.values()].sort());
    if (firsts.size < 2) return;
    const sample = keys(sampleVariants(model, { kind: 'random', size: firsts.size - 1 }));
    expect(sample).toHaveLength(firsts.size - 1);
    expect([...firsts.values()]).toEqual(expect.arrayContaining(sample));
  });
});

test('wide groups and sums of abstract features are counted without listing', () => {
  const names = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);
  const menus = names('M', 40).map(
    (name) => `${name}: { abstract: true, attributes: { n: 1 }, optional: [${names(`${name}_`, 3)}] }`,
  );
  const count = (group, rest = '') =>
    countVariants({ ...yamlModel(`features: { R: { ${group}: { ${menus} } } }${rest}`), onlyConcrete: true });
  expect(count('or')).toBe(2n ** 120n);
  expect(count('alternative')).toBe(40n * 7n + 1n);
  expect(count('optional', '\nconstraints: [sum(n) <= 2]')).toBe(1n + 40n * 7n + 780n * 49n);
});

test('a 1-wise sample has every feature on and off', () => {
  forAll(200, withAbstract, (model) => {
    const variants = variantsOf(model);
    fc.pre(variants.length > 0);
    const literals = (all) =>
      new Set(all.flatMap((names) => model.features.map(({ name }) => name + names.includes(name))));
    const sample = sampleVariants(model, { kind: 'covering', strength: 1 }).map(({ features }) => features);
    expect(variants).toEqual(expect.arrayContaining(sample));
    expect(literals(sample)).toEqual(literals(variants));
  });
});

test('`where` keeps each command to some variants, and changes no product', async () => {
  const { call } = inMemory({
    'l.yaml':
      'features: { R: { optional: [A, B] } }\nconstraints: [B requires A]\nsources: [m.mlpr]\nproducts: { None: [], All: [B] }',
    'm.mlpr': 'fun main () = @if (A) then 0 else "no"',
  });
  expect(await call('count', 'l.yaml', { where: 'A' })).toMatchObject({ count: '2' });
  expect(await call('analyze', 'l.yaml', { where: 'not A' })).toMatchObject({ dead: ['A', 'B'], constraintCount: 1 });
  expect((await call('variants', 'l.yaml', { where: 'A' })).variants.map(({ products }) => products)).toEqual([
    undefined,
    ['All'],
  ]);
  expect(await call('check', 'l.yaml')).toMatchObject({ proved: false });
  expect(await call('check', 'l.yaml', { where: 'A' })).toMatchObject({ proved: true, count: '2' });
  const first = async (...args) => (await call(...args)).diagnostics[0];
  expect(await first('check', 'l.yaml', { where: 'A', selection: { product: 'None' } })).toMatchObject({
    code: 'selection-conflict',
  });
  expect(await first('variants', 'l.yaml', { where: 'B and not A' })).toMatchObject({
    message: 'No variant meets this condition.',
  });
  expect(await first('count', 'l.yaml', { where: 'A and C' })).toMatchObject({ code: 'unknown-feature', column: 7 });
  expect(await first('count', 'l.yaml', { where: '' })).toMatchObject({ code: 'usage' });
});
