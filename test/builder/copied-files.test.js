import { chmodSync, existsSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { call } from '../../src/operations/call.js';
import { lineOf, refusalOf } from '../line/support.js';
import { scratch } from '../support/cli.js';
import { host } from '../support/host.js';
import { project } from '../support/lines.js';

const ICON = Buffer.from([0x89, 13, 10, 0, 0xff, 0xfe]);
const FILES = {
  'l.yaml': `features: { R: { optional: [Gui] } }
sources: [m.mlpr]
templates: [{ from: t.hbs, to: install, executable: true }]
files: [{ from: assets, to: share/icons, when: Gui }, tool, { from: t.hbs, to: raw, executable: true }]
`,
  'm.mlpr': 'fun main () = 0',
  't.hbs': 'echo {{product}}\n',
  tool: 'exit\n',
  'assets/a.png': ICON,
  'assets/deep/.hidden': '',
};
const selection = { features: ['Gui'] };

test.each([
  ['build', 'out/Gui', (at) => [{ variants: selection, out: at('out'), cacheDir: at('.polyr/cache') }]],
  ['each', 'out/Gui', (at) => [['true'], { variants: selection, out: at('out') }]],
  ['generate', 'out', (at) => [{ selection, out: at('out') }]],
])('%s copies files as they are, and follows their changes', async (name, folder, options) => {
  const { at } = await project(FILES);
  const made = (file) => at(`${folder}/${file}`);
  const run = async () => expect(await call(host, name, at('l.yaml'), ...options(at))).toMatchObject({ ok: true });
  chmodSync(at('tool'), 0o755);
  await run();
  expect([readFileSync(made('share/icons/a.png')), readFileSync(made('raw'), 'utf8')]).toEqual([ICON, FILES['t.hbs']]);
  const runs = (file) => (statSync(made(file)).mode & 0o100) !== 0;
  expect(['install', 'tool', 'raw', 'share/icons/deep/.hidden'].map(runs)).toEqual([true, true, true, false]);
  writeFileSync(at('assets/a.png'), ICON.subarray(1));
  rmSync(at('assets/deep'), { recursive: true });
  await run();
  expect([readFileSync(made('share/icons/a.png')), existsSync(made('share/icons/deep'))]).toEqual([
    ICON.subarray(1),
    false,
  ]);
});

test('generate sees an edit to a binary copy', async () => {
  const folder = scratch(FILES);
  const generate = () =>
    call(host, 'generate', path.join(folder, 'l.yaml'), { selection, out: path.join(folder, 'out') });
  await generate();
  writeFileSync(path.join(folder, 'out/share/icons/a.png'), ICON.with(5, 0xfd));
  expect((await generate()).diagnostics).toMatchObject([{ code: 'not-ours' }]);
});

test.each([
  ['{ from: a, to: ../a }', 'bad-output'],
  ['{ from: d, to: /d }', 'bad-output'],
  ['{ from: a, to: .polyr-generated.json }', 'bad-output'],
  ['missing', 'cannot-read'],
  ['""', 'cannot-read'],
  ['{ from: a, when: No }', 'unknown-feature'],
])('%s is refused', async (entry, code) => {
  const files = { 'line.yaml': `features: { R: {} }\nfiles: [${entry}]`, a: '', 'd/b': '' };
  expect(await refusalOf(() => lineOf(files))).toMatchObject([{ code, line: 2 }]);
});

test('validate finds the variants in which files compete, and a folder that holds itself', async () => {
  const line = 'features: { R: { optional: [A] } }\nfiles: [{ from: d, to: . }, { from: d/b, to: B/c, when: A }]';
  const folder = scratch({ 'l.yaml': line, 'd/b': '' });
  const validate = async () => (await call(host, 'validate', path.join(folder, 'l.yaml'))).diagnostics;
  expect(await validate()).toMatchObject([{ code: 'bad-output', when: 'A' }]);
  symlinkSync('.', path.join(folder, 'd/loop'));
  expect(await validate()).toMatchObject([{ code: 'cannot-read' }]);
});
