import { describe, expect, test } from 'vitest';
import { expandFile } from '../../../src/compiler/syntax/expand.ts';
import { allSources } from '../../../src/line/proof/all-sources.ts';
import { generateProduct } from '../../../src/line/product/generate.ts';
import { expandProduct } from '../../../src/line/product/product.ts';
import { holds } from '../../../src/logic/formula.ts';
import { Reasoner } from '../../../src/model/reasoner.ts';
import { allVariants } from '../../../src/model/variants.ts';
import { parsedLineOf, placed, seeded, typeErrors } from '../support.js';

const MODEL = 'features:\n  App:\n    optional: [A, B, C, D]\n';
const variant = (...features) => ({ name: 'P', features: ['App', ...features] });

describe('components', () => {
  const files = {
    'line.yaml': `${MODEL}sources: [code.mlpr, main.mlpr]
components:
  M:
    - { when: C, wrap: W }
    - { when: A, use: X }
    - { when: A or B, use: "W (Y) where {{ val n = \\"text\\" }}" }
    - { when: D, wrap: V }`,
    'code.mlpr': 'module X = {{ val n = 1 }} module Y = X template W (P) = P template V (P) = {{ val n = P.n + 1 }}',
    'main.mlpr': 'val m = @if (C) then M.n else raise `No ()',
  };
  const textOf = (line, ...features) =>
    generateProduct(line, variant(...features)).find(({ path }) => path === 'm.mlpr')?.text;

  test('take the first use, inside every wrap', async () => {
    const line = await parsedLineOf(files);
    expect(textOf(line, 'A', 'B', 'C', 'D')).toBe('module M = X\nmodule M = W (M)\nmodule M = V (M)\n');
    expect(textOf(line, 'B')).toBe('module M = W (Y) where {{ val n = "text" }}\n');
    expect(textOf(line, 'D')).toBeUndefined();
  });

  test('are an error only where they are used without a rule', async () => {
    const [diagnostic] = expandProduct(await parsedLineOf(files), variant('C')).diagnostics.map(placed);
    expect(diagnostic).toMatchObject({ file: 'main.mlpr', column: 22, notes: [{ line: 6 }] });
  });

  test('have their type errors in the line file', async () => {
    const [diagnostic] = typeErrors(expandProduct(await parsedLineOf(files), variant('B', 'C', 'D')).files).map(placed);
    expect(diagnostic).toMatchObject({ file: 'line.yaml', line: 10 });
  });

  test.each([
    ['M: [{ use: X module Evil = X }]', 16],
    ['M: [{ use: X }, { wrap: W (X) }]', 27],
    ['M = X module N: [{ use: X }]', 3],
    ['with: [{ use: X }]', 3],
    ['M: [{ use: "@if (E) then X else X" }]', 20],
  ])('%s is refused', async (rule, column) => {
    const line = await parsedLineOf({ 'line.yaml': `${MODEL}components:\n  ${rule}` });
    expect(expandProduct(line, variant()).diagnostics.map(placed)).toMatchObject([
      { file: 'line.yaml', line: 5, column },
    ]);
  });
});

test('a file with errors fails only the variants that have it', async () => {
  const line = await parsedLineOf({
    'line.yaml': `${MODEL}sources: [{ path: a.mlpr, when: A }]`,
    'a.mlpr': '@when (E) val x = 1',
  });
  expect(expandProduct(line, variant('B')).diagnostics).toEqual([]);
  expect(expandProduct(line, variant('A')).diagnostics.map(placed)).toMatchObject([
    { code: 'unknown-feature', column: 8 },
  ]);
});

test('Product is there only if it is used and the line has none of its own', async () => {
  const text = '(* Product *) @when (A) val name = Product.name';
  const line = await parsedLineOf({
    'line.yaml': `${MODEL}sources: [a.mlpr, { path: b.mlpr, when: B }]`,
    'a.mlpr': text,
    'b.mlpr': 'module Product = {{ val name = 1 }}',
  });
  const kinds = (...features) => expandProduct(line, variant(...features)).parts.map(({ kind }) => kind);
  expect([kinds(), kinds('A'), kinds('A', 'B')]).toEqual([['source'], ['product', 'source'], ['source', 'source']]);
});

test('a parsed line is plain data, and variants share the files that they expand alike', async () => {
  const line = structuredClone(
    await parsedLineOf({
      'line.yaml': `${MODEL}sources: [a.mlpr]\ncomponents: { M: [{ use: X }, { when: A, wrap: W }] }\ntemplates: [{ from: t, to: t.mlpr }]`,
      'a.mlpr': '@when (A) val x = 1',
      t: '{{#when "A"}}val y = 1{{/when}}',
    }),
  );
  const [one, other] = [variant('A'), variant('A', 'B')].map((each) => expandProduct(line, each).files);
  expect(one.map((file, at) => file === other[at])).toEqual([true, true, true]);
});

describe('all sources at once', () => {
  const templated = (text, model = MODEL) =>
    parsedLineOf({ 'line.yaml': `${model}templates: [{ from: t, to: t.mlpr }]`, t: text });
  const wide = `features: { App: { optional: [${Array.from({ length: 60 }, (_, at) => `F${at}`)}] } }\n`;
  const survey = async (text, model) => {
    const line = await templated(text, model);
    return allSources(line, new Reasoner(line.model), 100);
  };

  test.each([
    ['val s = "{{product}}: {{#each features}}{{@index}} {{name}}{{#unless @last}}, {{/unless}}{{/each}}"', 1],
    ['(* {{#each features}}{{name}} ({{description}}) {{/each}} {{features.length}} *)', 1],
    ['{{#each features}}\n(* {{name}} *)\n{{/each}}\nval x = 1', 1],
    ['val n = {{features.length}}\nval l = [{{features.length}}, 1 + {{features.length}}]', 1],
    [
      'val s = "{{#when "F1"}}a{{/when}}" {{#when "F2"}}val t = 1{{else}}val u = 1{{/when}} {{#when "F2"}}val v = 1{{/when}}',
      2,
    ],
    ['val s = "{{#when "F1"}}" val t = "{{/when}}"', 2],
    ['@when ("F1{{#when "F2"}}0{{/when}}") val x = 1', 2],
  ])('%j has %i outcomes in 2^60 variants', async (text, count) => {
    const { files, undecided, errors } = await survey(text, wide);
    expect([files.length, undecided, errors]).toEqual([count, [], []]);
  });

  test.each([
    'val x = {{#each features}}f ({{/each}} 1 {{#each features}}){{/each}}',
    'val s = "{{features.[1].name}}"',
    'val x = {{product}}',
    'val s = "{{{product}}}"',
  ])('%j is left undecided, and says so', async (text) => {
    expect((await survey(text, wide)).undecided.map(placed)).toMatchObject([
      { code: 'template-budget', file: 't', line: 1 },
    ]);
  });

  test('gives the verdict of each product on seeded random Handlebars files', async () => {
    const below = seeded(7);
    const pick = (choices) => choices[below(choices.length)]();
    const formula = () => ['A', 'B', 'not C', 'A and D', 'B or C'][below(5)];
    const when = (part) => `{{#when "${formula()}"}}${part()}${below(2) ? `{{else}}${part()}` : ''}{{/when}}`;
    const inside = () =>
      pick([
        () => 'a',
        () => 'b ',
        () => '{{@root.product}}',
        () => when(inside),
        () => inside() + inside(),
        () => '{{#each @root.features}}{{name}}{{/each}}',
        () => when(() => ['"', '\\', '*)', '(', '*', 'n'][below(6)]),
      ]);
    const value = () =>
      pick([
        () => '1',
        () => 'x + 1',
        () => `"${inside()}"`,
        () => `{{#when "${formula()}"}}${value()}{{else}}${value()}{{/when}}`,
        () => `@if (${formula()}) then ${value()} else ${value()}`,
        () => '(1, 2, 3).{{@root.features.length}}',
        () => '{{@root.features.length}}',
        () => 'Product.name',
        () => when(() => '{{nothing}}') + '2',
      ]);
    const declaration = () => pick([() => `val x = ${value()}\n`, () => `(* ${inside()} *)`, () => when(declaration)]);
    const verdicts = { true: 0, false: 0 };
    for (let round = 0; round < 40; round++) {
      const text = `val x = 0\n${declaration()}${declaration()}${declaration()}`;
      const line = await templated(text, `${MODEL}constraints: [D requires B]\n`);
      const all = allSources(line, new Reasoner(line.model));
      if (all.undecided.length > 0) {
        expect(text).toContain('product}}');
        continue;
      }
      for (const each of allVariants(line.model)) {
        const selected = new Set(each.features);
        const product = expandProduct(line, each);
        const files = all.files
          .filter((entry) => holds(entry.when, selected))
          .map(({ file }) => expandFile(file, selected));
        const fails = all.errors.some((diagnostic) => holds(diagnostic.when, selected)) || typeErrors(files).length > 0;
        expect(fails, `${each.name}: ${text}`).toBe(
          product.diagnostics.length > 0 || typeErrors(product.files).length > 0,
        );
        verdicts[fails]++;
      }
    }
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(50);
  });
});
