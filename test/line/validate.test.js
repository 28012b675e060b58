import path from 'node:path';
import { expect, test } from 'vitest';
import { selectionOf } from '../../src/cli/flags/selection.ts';
import { selectVariant } from '../../src/operations/selection.ts';
import { validateModelFile } from '../../src/line/validate.ts';
import { polyrJson, scratch } from '../support/cli.js';
import { lineOf, placed, refusalOf } from './support.js';
import { host, loadLine } from '../support/host.js';

const MODEL = 'features:\n  App:\n    alternative: [A, B]\n    optional: { C: , Spare: { abstract: true } }\n';

async function findings(files) {
  const diagnostics = await validateModelFile(await lineOf(files));
  return diagnostics
    .map(placed)
    .map(({ code, file, line, when }) => `${code} ${file}:${line}${when ? ` when ${when}` : ''}`);
}

test.each(['sal', 'graph'])('%s has nothing to warn of', async (name) => {
  expect(await validateModelFile(await loadLine(name))).toEqual([]);
});

test('warns of what no variant reaches, once for each place', async () => {
  const files = {
    'line.yaml': `${MODEL}sources:
  - { path: a.mlpr, when: A }
  - { path: never.mlpr, when: A and B }
components:
  M:
    - { when: A, use: X }
    - { when: A and C, use: Y }
    - { when: B, wrap: W }
templates:
  - { from: t.hbs, to: t.mlpr }
tests:
  - { when: not A and not B }`,
    'a.mlpr': '@when (B) val x = [@when (C) 1]\nval y = @if (A) then 1 else 2\n@when (C) val z = 1',
    'never.mlpr': '@when (C) val x = 1',
    't.hbs': '{{#when "A"}}\n{{#when "B"}}{{/when}}\n@when (B) val x = 1\n{{/when}}\n@when (B) val y = 1',
  };
  expect(await findings(files)).toEqual(
    ['a.mlpr:1', 'a.mlpr:2', 'line.yaml:7', 'line.yaml:11', 'line.yaml:12', 't.hbs:2', 't.hbs:3', 'line.yaml:16'].map(
      (place) => `unreachable ${place}`,
    ),
  );
});

test('warns of leaves that no code mentions, if there is code', async () => {
  const line = `${MODEL}sources: [a.mlpr]\ntests: [{ when: C }]`;
  expect(await findings({ 'line.yaml': line, 'a.mlpr': 'val x = @if (A) then 1 else 2' })).toEqual([
    'unused-feature line.yaml:3',
    'unused-feature line.yaml:4',
  ]);
  expect(await findings({ 'line.yaml': MODEL })).toEqual([]);
});

test('finds the errors of Handlebars files in every variant', async () => {
  const files = {
    'line.yaml': `${MODEL}templates:
  - { from: t.hbs, to: t.mlpr }
  - { from: u.hbs, to: README, when: A }
  - { from: u.hbs, to: README, when: B }
  - { from: u.hbs, to: readme/x, when: B and C }`,
    't.hbs': 'val x = 1 {{#when "A"}}+{{/when}}',
    'u.hbs': '\n{{#when "A and C"}}{{prodcut}}{{/when}}',
  };
  expect(await findings(files)).toEqual([
    'syntax t.hbs:1 when A',
    'template u.hbs:2 when A and C',
    'bad-output line.yaml:9 when B and C',
  ]);
});

test('a product that names a renamed feature gets the near name', async () => {
  const line = await lineOf({
    'line.yaml': 'features: { App: { optional: [Searching] } }\nproducts:\n  P: [Searchin]',
  });
  expect((await validateModelFile(line)).map(placed)).toMatchObject([
    { line: 3, column: 7, hint: "Did you mean 'Searching'?" },
  ]);
});

test('selection flags', async () => {
  const line = await lineOf({
    'line.yaml': `features: { App: { optional: [A, B, 'A,C', Dark mode] } }\nproducts: { My best: [B] }`,
  });
  const features = (flags) => selectVariant(host, line, selectionOf(flags)).features.slice(1);
  expect(features({ feature: ['B, dark-mode,', 'A'] })).toEqual(['A', 'B', 'Dark mode']);
  expect(features({ feature: ['B,A,C'] })).toEqual(['B', 'A,C']);
  expect(selectVariant(host, line, { product: 'my_best' })).toEqual({ name: 'My best', features: ['App', 'B'] });
  expect(
    [{}, { complete: false }, { complete: true }, { without: ['A'] }].map((flags) => !!selectionOf(flags)),
  ).toEqual([false, false, true, true]);
  expect(await refusalOf(() => features({ product: 'My bets' }))).toMatchObject([{ hint: "Did you mean 'My best'?" }]);
  expect(await refusalOf(() => features({}))).toMatchObject([{ code: 'usage' }]);
});

test('the command takes the only line of the project, from any of its folders', () => {
  const folder = scratch({ 'product-lines/app.yaml': MODEL, 'features/a.mlpr': '' });
  const result = polyrJson(['validate', '-f', 'b'], { cwd: path.join(folder, 'features') });
  expect(result).toMatchObject({ status: 0, ok: true, features: ['App', 'B'] });
});
