import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { printFormula } from '../../../src/logic/print-formula.ts';
import { scratch } from '../../support/cli.js';
import { lineOf, refusalOf } from '../support.js';
import { loadLine, loadModel } from '../../support/host.js';

const MODEL = 'features:\n  App:\n    optional: [Search, Export]\n';
const names = ({ model }) => model.features.map(({ name }) => name);
const sourcesOf = ({ sources }) => sources.map(({ source, when }) => `${source.name}: ${printFormula(when)}`);

describe('errors', () => {
  // Each text follows the three lines of MODEL.
  test.each([
    ['sorces: []', '4:1', "Did you mean 'sources'?"],
    ['format: 2\nfuture: 1', '4:9', 'format 2'],
    ['format: one', '4:9', 'whole number'],
    ['model: app.uvl', '4:8', 'not both'],
    ['sources: a.mlpr', '4:10', 'must be a list'],
    ['sources: [b.mlpr]', '4:11', "Did you mean 'a.mlpr'?"],
    ['sources: [*.mlpr]', '4:11', 'quotes'],
    ['sources: ["*.ml"]', '4:12', 'matches no .mlpr file'],
    ['sources: [line.yaml]', '4:11', 'not an .mlpr file'],
    ['sources: [{ when: Search }]', '4:11', "lacks 'path'"],
    ['sources: [{ path: a.mlpr, when: Export or Serach }]', '4:43', "Did you mean 'Search'?"],
    ['sources: [{ path: a.mlpr, when: "Export or \\"Serach\\"" }]', '4:45', "Did you mean 'Search'?"],
    ['sources:\n  - path: a.mlpr\n    when: >\n      Export or\n      Serach', '8:7', "Did you mean 'Search'?"],
    ['sources: [{ path: a.mlpr, when: !Search }]', '4:33', 'quotes'],
    ['constraints:\n  - !Search | !Export', '5:5', 'quotes'],
    ['constraints:\n\t- Search', '5:1', 'tab'],
    ['components:\n  C: [{ wrap: W }]', '5:3', "no 'use' rule"],
    ['components:\n  C: [{ use: A, wrap: W }]', '5:7', 'exactly one'],
    ['components:\n  C: [{ use: T (A, B) }]', '5:20', 'comma needs quotes'],
    ['templates: [{ from: a.mlpr, to: ../out }]', '4:33', "inside the product's folder"],
    ['templates: [{ from: a.mlpr, to: a/../../out }]', '4:33', "inside the product's folder"],
    ['templates: [{ from: a.mlpr, to: ..\\out }]', '4:33', "inside the product's folder"],
    ['templates: [{ from: a.mlpr, to: /out }]', '4:33', "inside the product's folder"],
    ['templates: [{ from: a.mlpr, to: .POLYR-generated.json }]', '4:33', 'for itself'],
    ['products:\n  P: []\n  P: []', '6:3', 'given twice'],
    ['tests: [{ exit: 256 }]', '4:17', '<= 255'],
    ['tests: [{ timeout: soon }]', '4:20', 'a number'],
    ['tests: [{ args: ["a\\0"] }]', '4:19', 'NUL'],
    ['name:\u00a0a\nformat: 1', '4:6', 'no-break space'],
    ['\u00a0\u00a0name: a', '4:1', 'no-break space'],
    ['```', '4:1', 'Markdown'],
    ['x-a: &a [*a]', '4:10', 'inside itself'],
    ['---\nname: b', '4:1', 'second YAML document'],
  ])('%j', async (text, place, words) => {
    const [diagnostic] = await refusalOf(() => lineOf({ 'line.yaml': `${MODEL}${text}\n`, 'a.mlpr': '' }));
    expect(`${diagnostic.file}:${diagnostic.line}:${diagnostic.column}`).toBe(`line.yaml:${place}`);
    expect(`${diagnostic.message} ${diagnostic.hint}`).toContain(words);
  });

  test('independent errors come in one run', async () => {
    const text = `${MODEL}sources: [no.mlpr]\ncomponents:\n  C: [{ when: X, use: A }]\ntests: [{ when: Y }]\n`;
    expect((await refusalOf(() => lineOf({ 'line.yaml': text }))).map(({ line }) => line)).toEqual([4, 6, 7]);
  });

  test('aliases that multiply are refused before they are expanded', async () => {
    const levels = Array.from({ length: 40 }, (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}]`);
    const text = `${MODEL}x-0: &a0 [lol]\n${levels.join('\n')}`;
    expect(await refusalOf(() => lineOf({ 'line.yaml': text }))).toMatchObject([{ code: 'limit' }]);
  });

  test.each([
    `x-deep: ${'['.repeat(10_000_000)}`,
    `x-a: &a ${'['.repeat(300)}${']'.repeat(300)}\nx-b: ${'['.repeat(300)}*a${']'.repeat(300)}`,
  ])('deep nesting is refused, also through an alias (%#)', async (text) => {
    expect(await refusalOf(() => lineOf({ 'line.yaml': MODEL + text }))).toMatchObject([{ code: 'limit' }]);
  });

  test('a further group has bounds, not a kind', async () => {
    const errors = await refusalOf(() => lineOf({ 'line.yaml': `${MODEL}    groups: [{ or: [A, B] }]` }));
    expect(errors.at(-1)).toMatchObject({ line: 4, column: 16, hint: expect.stringContaining('an or has min 1') });
  });

  test('a model that names itself', async () => {
    const files = { 'line.yaml': 'model: other.yaml', 'other.yaml': 'model: line.yaml' };
    expect(await refusalOf(() => lineOf(files))).toMatchObject([{ file: 'other.yaml', line: 1 }]);
  });
});

test('scalars stay as typed', async () => {
  const line = await lineOf({
    'line.yaml': `name: 1.10\nfeatures: { App: { optional: [No, null, 007, __proto__] } }
products: { 010: [007, null], __proto__: [] }
tests: [{ args: [007, true, null, 1e3], stdin: 0x10, stdout: 1.50, when: null }, { stdout: , timeout: 0.5 }]`,
  });
  expect([line.name, names(line)]).toEqual(['1.10', ['App', 'No', 'null', '007', '__proto__']]);
  expect(line.products).toMatchObject([
    { name: '010', wanted: [{ name: '007' }, { name: 'null' }] },
    { name: '__proto__' },
  ]);
  expect(line.tests).toMatchObject([
    { name: 'test 1', args: ['007', 'true', 'null', '1e3'], stdin: '0x10', stdout: '1.50', exit: 0, timeout: 10 },
    { stdout: '', timeout: 0.5 },
  ]);
});

test('anchors and merges', async () => {
  const { tests } = await lineOf({
    'line.yaml': `${MODEL}x-base: &base { args: [a], exit: 3 }\ntests: [*base, { exit: 4, <<: *base }, { <<: [*base], exit: 5 }]`,
  });
  expect(tests).toMatchObject([3, 4, 5].map((exit) => ({ args: ['a'], exit })));
});

const ACCENTED = 'features:\n  Café:\n    optional: [Crème]\nsources: [{ path: thé.mlpr, when: Crème }]\n';

test.each([
  ['a byte-order mark and CRLF', `\ufeff${ACCENTED.replaceAll('\n', '\r\n')}`, 'thé.mlpr'],
  ['UTF-16', Buffer.from(`\ufeff${ACCENTED}`, 'utf16le'), 'thé.mlpr'],
  ['Windows-1252', Buffer.from(ACCENTED, 'latin1'), 'thé.mlpr'],
  ['decomposed accents', ACCENTED.normalize('NFD'), 'thé.mlpr'],
  ['decomposed accents on disk', ACCENTED, 'thé.mlpr'.normalize('NFD')],
])('%s reads like a clean file', async (_, content, file) => {
  const line = await lineOf({ 'line.yaml': content, [file]: '' });
  expect([names(line), sourcesOf(line)]).toEqual([['Café', 'Crème'], ['thé.mlpr: Crème']]);
});

describe('sources', () => {
  const files = { 'b.mlpr': '', 'a.mlpr': '', 'sub/c.mlpr': '', 'sub/deep/d.mlpr': '', 'sub/notes.txt': '' };
  const listed = async (entries, more) =>
    sourcesOf(await lineOf({ ...files, ...more, 'line.yaml': `${MODEL}sources: ${entries}` }));

  test('come in the order listed, each once', async () => {
    expect(await listed('[b.mlpr, sub, "*.mlpr"]')).toEqual(
      ['b.mlpr', 'sub/c.mlpr', 'sub/deep/d.mlpr', 'a.mlpr'].map((name) => `${name}: true`),
    );
  });

  test('a condition is not undone by a folder that holds the file', async () => {
    const entries = '[sub, { path: sub/deep, when: Search }, { path: sub/deep/d.mlpr, when: Export }]';
    expect(await listed(entries)).toEqual(['sub/c.mlpr: true', 'sub/deep/d.mlpr: Search or Export']);
  });

  test('a path that exists is no glob', async () => {
    const more = { "it's [a] (b)/$x.mlpr": '' };
    expect(await listed(`["it's [a] (b)"]`, more)).toEqual(["it's [a] (b)/$x.mlpr: true"]);
  });

  test('backslashes part folders', async () => {
    expect(await listed('[sub\\c.mlpr, sub\\deep\\*.mlpr]')).toEqual(['sub/c.mlpr: true', 'sub/deep/d.mlpr: true']);
  });

  test('generated folders are passed over', async () => {
    expect(await listed('[sub]', { 'sub/deep/.polyr-generated.json': '' })).toEqual(['sub/c.mlpr: true']);
  });

  test('links lead to no loop and no second copy', async () => {
    const folder = scratch({ 'line.yaml': `${MODEL}sources: [src]`, 'src/a.mlpr': '' });
    symlinkSync('.', path.join(folder, 'src/again'));
    symlinkSync('a.mlpr', path.join(folder, 'src/b.mlpr'));
    expect(sourcesOf(await loadLine(path.join(folder, 'line.yaml')))).toEqual(['src/a.mlpr: true']);
  });
});

test('a line takes its model from another format, and may add constraints', async () => {
  const line = await lineOf({
    'line.yaml': 'model: models/app.uvl\nconstraints: [A excludes B]',
    'models/app.uvl': 'features\n  App\n    optional\n      A\n      B\nconstraints\n  A | B\n',
  });
  expect([names(line), line.model.constraints.length]).toEqual([['App', 'A', 'B'], 2]);
  expect(line.modelSources.map(({ name }) => name)).toEqual(['models/app.uvl']);
});

test('a model is loaded without its sources, also from a folder', async () => {
  const folder = scratch();
  mkdirSync(path.join(folder, 'product-lines'));
  writeFileSync(path.join(folder, 'product-lines/shop.yml'), `${MODEL}sources: [missing.mlpr]`);
  expect((await loadModel(folder)).name).toBe('shop');
  expect(await refusalOf(() => loadModel('grahp'))).toMatchObject([{ hint: "Did you mean 'graph'?" }]);
});
