import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import * as library from '../dist/index.js';
import { commandNames } from '../src/cli/registry.js';
import { polyr, root, scratch } from './support/cli.js';
import { hasCompiler } from './support/machine.js';
import { project, SHOP } from './support/lines.js';

const { build, compile, validate } = library;

// Each row is a call of the library, and the command that must print the same object. Paths are in a new project.
const PAIRS = [
  ['validate', (at) => [at('shop.yaml'), { features: ['tax'] }], (at) => [at('shop.yaml'), '-f', 'tax']],
  ['validate', (at) => [at('flat.dimacs')], (at) => [at('flat.dimacs')]],
  ['check', (at) => [at('shop.yaml'), { types: true }], (at) => [at('shop.yaml'), '--types']],
  ['check', (at) => [at('texts.yaml'), { renderings: 1 }], (at) => [at('texts.yaml'), '--renderings', '1']],
  ['test', (at) => [at('shop.yaml'), { where: 'Tax' }], (at) => [at('shop.yaml'), '--where', 'Tax']],
  ['analyze', (at) => [at('shop.yaml'), { explain: ['Tax'] }], (at) => [at('shop.yaml'), '--explain', 'Tax']],
  [
    'validate',
    (at) => [at('shop.yaml'), { config: [at('a.config'), at('b.config')] }],
    (at) => [at('shop.yaml'), '--config', at('a.config'), at('b.config')],
  ],
  [
    'count',
    (at) => [at('shop.yaml'), { where: 'Tax', concrete: true }],
    (at) => [at('shop.yaml'), '--where', 'Tax', '--concrete'],
  ],
  ['count', (at) => [at('shop.yaml')], (at) => [at('shop.yaml')]],
  ['variants', (at) => [at('shop.yaml'), { sample: 'pairwise' }], (at) => [at('shop.yaml'), '--sample', 'pairwise']],
  ['diff', (at) => [at('shop.yaml'), at('flat.dimacs')], (at) => [at('shop.yaml'), at('flat.dimacs')]],
  ['convert', (at) => [at('shop.yaml'), { out: at('new/m.uvl') }], (at) => [at('shop.yaml'), '-o', at('new/m.uvl')]],
  ['report', (at) => [at('shop.yaml'), { out: at('new/p.html') }], (at) => [at('shop.yaml'), '-o', at('new/p.html')]],
  ['fmt', (at) => [[at('.')], { check: true }], (at) => [at('.'), '--check']],
  ['init', (at) => [at('new')], (at) => [at('new')]],
  ['compile', (at) => [[at('echo.mlpr')], { emit: 'lrec' }], (at) => [at('echo.mlpr'), '--emit', 'lrec']],
  ['compile', (at) => [[at('echo.mlpr')], { out: at('new/x') }], (at) => [at('echo.mlpr'), '-o', at('new/x')]],
  ['run', (at) => [at('echo.mlpr'), { stdin: INPUT }], (at) => [at('echo.mlpr')]],
  ['run', (at) => [at('echo.mlpr'), { stdin: INPUT, interpret: true }], (at) => [at('echo.mlpr'), '--interpret']],
  [
    'generate',
    (at) => [at('shop.yaml'), { selection: { product: 'Full' }, out: at('new') }],
    (at) => [at('shop.yaml'), '--product', 'Full', '-o', at('new')],
  ],
  [
    'configure',
    (at) => [at('shop.yaml'), { selection: { features: ['Tip'] }, save: 'Plain', replace: true }],
    (at) => [at('shop.yaml'), '-f', 'Tip', '--save', 'Plain', '--replace'],
  ],
  [
    'build',
    (at) => [at('shop.yaml'), { variants: { product: 'Full' }, out: at('new/out'), cacheDir: at('new/cache') }],
    (at) => [at('shop.yaml'), '--product', 'Full', '-o', at('new/out'), '--cache-dir', at('new/cache')],
  ],
  [
    'each',
    (at) => [at('flat.dimacs'), ['echo', '{features}'], { variants: 'all', out: at('new') }],
    (at) => [at('flat.dimacs'), '--all', '-o', at('new'), '--', 'echo', '{features}'],
  ],
];
const INPUT = 'one line\n';
const FILES = {
  ...SHOP,
  'a.config': 'Tax',
  'b.config': 'Tix',
  'flat.dimacs': 'c 1 Tax\nc 2 Tip\np cnf 2 1\n1 2 0\n',
  'echo.mlpr': 'fun main () = (print (String.inputLine ()); 1 / String.size "")',
  'texts.yaml': 'features: { R: { optional: [A] } }\ntemplates: [{ from: main.hbs, to: main.mlpr }]',
  'main.hbs': 'fun main () = {{#each features}}1 + {{/each}}0',
};

test.each(PAIRS)('%s gives what its command prints (%#)', async (name, args, words) => {
  const { at } = await project(FILES);
  const afresh = () => {
    rmSync(at('new'), { recursive: true, force: true });
    if (name === 'build') cpSync(at('.polyr/cache'), at('new/cache'), { recursive: true });
  };
  afresh();
  const result = await library[name](...args(at));
  afresh();
  const { stdout } = polyr([name, '--json', ...words(at)], { input: INPUT });
  expect(result).toStrictEqual(JSON.parse(stdout));
  expect(Object.keys(result).length).toBeGreaterThan(2);
});

test('it has every command but those that serve a shell or an editor', () => {
  const commands = commandNames().filter((name) => !['completion', 'lsp'].includes(name));
  expect(Object.keys(library).sort()).toEqual(commands.sort());
  expect(new Set(PAIRS.map(([name]) => name))).toEqual(new Set(commands));
});

test('it builds a product and a sample', async () => {
  const { at } = await project();
  const places = { out: at('out'), cacheDir: at('.polyr/cache'), test: true, jobs: 1 };
  const { variants } = await build(at('shop.yaml'), { ...places, variants: { product: 'Full' } });
  expect(spawnSync(variants[0].executable, { encoding: 'utf8' }).stdout).toBe('125\n');
  const sample = await build(at('shop.yaml'), { ...places, variants: 'pairwise', shard: '2/2' });
  expect([sample.ok, sample.variants.length]).toEqual([true, 2]);
});

test('bad input is a result', async () => {
  const folder = scratch({ 'a.mlpr': '\n1 + "a"' });
  const failed = (diagnostic) => ({ ok: false, diagnostics: [diagnostic] });
  expect(await compile([path.join(folder, 'a.mlpr')], { out: path.join(folder, 'a') })).toMatchObject(
    failed({ line: 2 }),
  );
  expect(await validate(path.join(folder, 'missing.yaml'))).toMatchObject(failed({ code: 'cannot-read' }));
  expect(await build('sal', { jobs: 0 })).toMatchObject(failed({ code: 'usage' }));
  for (const name of ['convert', 'generate', 'report', 'configure', 'diff', 'compile'])
    expect(await library[name]('sal'), name).toMatchObject(failed({ code: 'usage' }));
});

test.skipIf(!hasCompiler)("nesting does not depend on the caller's stack, and nothing is printed", () => {
  const cwd = scratch({ 'deep.mlpr': `${'(1 + '.repeat(450)}0${')'.repeat(450)} - 443` });
  const script = `import { compile } from ${JSON.stringify(pathToFileURL(path.join(root, 'dist/index.js')))};
    process.on('worker', () => (process.exitCode = 9));
    await compile(['deep.mlpr'], { out: 'deep' });`;
  const result = spawnSync(process.execPath, ['--stack-size=200', '--input-type=module', '-e', script], {
    cwd,
    encoding: 'utf8',
  });
  expect(result).toMatchObject({ status: 9, stdout: '', stderr: '' });
  expect(spawnSync(path.join(cwd, 'deep')).status).toBe(7);
});
