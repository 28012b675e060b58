// Packages the extension with vsce, and runs what the package holds against the real server. Needs an npm registry.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { root, scratch } from '../support/cli.js';
import { MAIN, SHOP } from './shop.js';
import { standIn } from './vscode-stand-in.js';

const SCHEMA = 'src/line/line.schema.json';
const copy = mkdtempSync(path.join(os.tmpdir(), 'polyr-vscode-'));
const packaged = (file) => path.join(copy, 'editors/vscode/extension', file);
const manifest = () => JSON.parse(readFileSync(packaged('package.json'), 'utf8'));

beforeAll(() => {
  for (const part of ['editors/vscode', SCHEMA])
    cpSync(path.join(root, part), path.join(copy, part), {
      recursive: true,
      filter: (at) => !at.endsWith('node_modules'),
    });
  const run = (file, ...args) => execFileSync(file, args, { cwd: path.join(copy, 'editors/vscode'), stdio: 'pipe' });
  run('npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund');
  run('npm', 'run', 'package');
  run('unzip', '-q', 'polyr.vsix');
  mkdirSync(path.join(root, 'out'), { recursive: true });
  copyFileSync(path.join(copy, 'editors/vscode/polyr.vsix'), path.join(root, 'out/polyr.vsix'));
}, 600_000);
afterAll(() => rmSync(copy, { recursive: true, force: true }));

async function activated(options = {}) {
  const memory = new Map();
  const folder = scratch({ ...SHOP, 'node_modules/.bin/.keep': '' });
  symlinkSync(path.join(root, 'bin/run.js'), path.join(folder, 'node_modules/.bin/polyr'));
  const file = path.join(folder, 'main.mlpr');
  const { vscode, shown } = standIn({ folder, file, text: MAIN, ...options });
  const module = { exports: {} };
  const require = (name) => (name === 'vscode' ? vscode : createRequire(import.meta.url)(name));
  const code = readFileSync(packaged(manifest().main), 'utf8');
  compileFunction(code, ['module', 'exports', 'require'])(module, module.exports, require);
  onTestFinished(module.exports.deactivate);
  const workspaceState = { get: (key) => memory.get(key), update: (key, value) => memory.set(key, value) };
  await module.exports.activate({ subscriptions: [], workspaceState });
  const dimmed = () =>
    shown.diagnostics
      .get(file)
      ?.filter(({ tags }) => tags?.includes(vscode.DiagnosticTag.Unnecessary))
      .map(({ range }) => MAIN.slice(range.start.character, range.end.character));
  return { shown, dimmed };
}

test("the package holds what its manifest names, with the line file's schema", () => {
  const { languages, grammars, yamlValidation } = manifest().contributes;
  expect([languages[0].configuration, grammars[0].path].filter((file) => !existsSync(packaged(file)))).toEqual([]);
  expect(readFileSync(packaged(yamlValidation[0].url), 'utf8')).toBe(readFileSync(path.join(root, SCHEMA), 'utf8'));
});

test('a picked product dims what it lacks, also after a restart', async () => {
  const { shown, dimmed } = await activated();
  for (const { command } of manifest().contributes.commands) expect(shown.commands.has(command)).toBe(true);
  expect(shown.status).toBe('$(package) All variants');
  const pick = (label) => {
    shown.choose = (items) => {
      expect(items.map((item) => item.label)).toEqual(['All variants', 'Online', 'Corner']);
      return items.find((item) => item.label === label);
    };
    return shown.commands.get('polyr.pickProduct')();
  };
  await pick('Corner');
  await expect.poll(dimmed, { timeout: 60_000 }).toEqual([expect.stringContaining('code = "x"')]);
  await shown.commands.get('polyr.restart')();
  expect(shown.status).toBe('$(package) Corner');
  await pick('All variants');
  await expect.poll(dimmed, { timeout: 60_000 }).toEqual([]);
  expect([shown.status, shown.messages]).toEqual(['$(package) All variants', []]);
});

test('a missing command is explained', async () => {
  const { shown } = await activated({ settings: { 'polyr.path': 'no-such-polyr' } });
  expect(shown.messages).toContain("'no-such-polyr lsp' did not start. Install polyr, or set polyr.path.");
});

test('an untrusted workspace runs nothing', async () => {
  const { shown } = await activated({ isTrusted: false });
  expect([shown.status, shown.diagnostics.size]).toEqual([undefined, 0]);
});
