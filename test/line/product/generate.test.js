import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { writeGenerated } from '../../../src/workspace/write-folder.ts';
import { generateProduct } from '../../../src/line/product/generate.ts';
import { scratch } from '../../support/cli.js';
import { parsedLineOf, refusalOf } from '../support.js';
import { host } from '../../support/host.js';

const MODEL = 'features:\n  App:\n    optional: [A]\n';
const MANIFEST = '.polyr-generated.json';
const generated = async (files) => generateProduct(await parsedLineOf(files), { name: 'P', features: ['App'] });
const paths = (outputs) => outputs.map((output) => output.path);
const outputs = (files) => Object.entries(files).map(([name, text]) => ({ path: name, text }));

function contents(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name !== MANIFEST);
  const read = (file) => (fs.statSync(file).isFile() ? fs.readFileSync(file, 'utf8') : 'folder');
  return Object.fromEntries(names.map((name) => [name, read(path.join(folder, name))]));
}

describe('names', () => {
  test('are distinct even where case is ignored, and all code is at the top', async () => {
    const files = await generated({
      'line.yaml': `${MODEL}sources: [one, two, .hidden.mlpr, gone.mlpr]
components: { PriceList: [{ use: X }], Util: [{ use: X }] }
templates: [{ from: t, to: src/main.mlpr }, { from: t, to: docs/a.txt }]`,
      'one/util.mlpr': 'module X = {{ val name = Product.name }}',
      'two/Util.mlpr': 'val a = 1',
      'two/main.mlpr': 'val a = 1',
      '.hidden.mlpr': 'val a = 1',
      'gone.mlpr': '@when (A) val a = 1',
      t: 'fun main () = 0',
    });
    expect(paths(files).join(' ')).toBe(
      'product.mlpr util.mlpr two-Util.mlpr two-main.mlpr _hidden.mlpr price-list.mlpr util-component.mlpr main.mlpr docs/a.txt',
    );
  });

  test.each([
    ['val _ = print "a"', ['1-z.mlpr', '2-a.mlpr']],
    ['module M = Loud (Z)', ['1-z.mlpr', '2-a.mlpr']],
    ['module M = Quiet (Z) fun f () = print "a"', ['z.mlpr', 'a.mlpr']],
  ])('keep the order of files if it can be seen: %s', async (text, names) => {
    const first =
      'module Z = {{ val _ = print "z" }} template Loud (P) = {{ val _ = print "l" }} template Quiet (P) = P';
    expect(
      paths(await generated({ 'line.yaml': `${MODEL}sources: [z.mlpr, a.mlpr]`, 'z.mlpr': first, 'a.mlpr': text })),
    ).toEqual(names);
  });
});

describe('writing', () => {
  test('replaces what it wrote before, and nothing else', () => {
    const folder = scratch({ 'notes.txt': 'mine', 'mine.mlpr': 'mine' });
    writeGenerated(host, folder, outputs({ 'a.mlpr': '1', 'b.mlpr': '1', 'docs/old/x': '1', file: '1' }));
    const warnings = writeGenerated(host, folder, outputs({ 'a.mlpr': '2', 'file/now': '2', docs: '2' }));
    expect(contents(folder)).toEqual({
      'notes.txt': 'mine',
      'mine.mlpr': 'mine',
      'a.mlpr': '2',
      file: 'folder',
      'file/now': '2',
      docs: '2',
    });
    expect(warnings.map(({ file }) => path.basename(file))).toEqual(['mine.mlpr']);
  });

  test.each([
    ["a file of the user's", (at) => fs.writeFileSync(at('new.mlpr'), '2')],
    ['an edited file', (at) => fs.writeFileSync(at('a.mlpr'), 'edited')],
    ['an edited file that would go', (at) => fs.writeFileSync(at('old.mlpr'), 'edited')],
    ['a folder', (at) => fs.mkdirSync(at('new.mlpr'))],
    ['a link to a folder elsewhere', (at) => fs.symlinkSync(scratch(), at('docs'))],
    [
      'a list that leads out of the folder',
      (at) => fs.writeFileSync(at(MANIFEST), '{"format":1,"files":[{"path":"../x"}]}'),
    ],
    ['a damaged list', (at) => fs.writeFileSync(at(MANIFEST), '{')],
  ])('changes nothing if it meets %s', async (_, disturb) => {
    const folder = scratch();
    writeGenerated(host, folder, outputs({ 'a.mlpr': '1', 'old.mlpr': '1' }));
    disturb((name) => path.join(folder, name));
    const before = contents(folder);
    const errors = await refusalOf(() =>
      writeGenerated(host, folder, outputs({ 'a.mlpr': '2', 'new.mlpr': '2', 'docs/x': '2' })),
    );
    expect([errors.map(({ code }) => code), contents(folder)]).toEqual([['not-ours'], before]);
  });

  test.each([
    ['writeFileSync', 2],
    ['renameSync', 3],
  ])('can be repeated after a failure of %s', async (call, failing) => {
    const folder = scratch();
    writeGenerated(host, folder, outputs({ a: '1', b: '1' }));
    const real = fs[call];
    const spy = vi.spyOn(fs, call).mockImplementation((...args) => {
      if (spy.mock.calls.length === failing) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      return real(...args);
    });
    onTestFinished(() => spy.mockRestore());
    expect(await refusalOf(() => writeGenerated(host, folder, outputs({ a: '2', b: '2' })))).toMatchObject([
      { code: 'cannot-write' },
    ]);
    expect(contents(folder)).toEqual({ a: call === 'renameSync' ? '2' : '1', b: '1' });
    writeGenerated(host, folder, outputs({ b: '3' }));
    expect(contents(folder)).toEqual({ b: '3' });
  });
});
