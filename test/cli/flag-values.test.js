import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { onPath } from '../../src/toolchain/words.js';
import { candidates } from '../../src/cli/completion/candidates.js';
import { SCRIPTS } from '../../src/cli/completion/scripts.js';
import { polyrJson, root, scratch } from '../support/cli.js';
import { project } from '../support/lines.js';
import { host, newWorkspace } from '../support/host.js';

function inShell(shell, script, cwd) {
  const bin = scratch({ polyr: '#!/bin/sh\nexec "$NODE" "$POLYR" "$@"\n' });
  fs.chmodSync(path.join(bin, 'polyr'), 0o755);
  const own = { NODE: process.execPath, POLYR: path.join(root, 'bin/run.js'), PATH: `${bin}:${process.env.PATH}` };
  const args = [...(shell === 'fish' ? ['--no-config'] : []), '-c', script];
  return spawnSync(shell, args, { cwd, env: { ...process.env, ...own }, encoding: 'utf8' });
}

const LINE = `features: {App: {optional: ['--all']}}
sources: [a.mlpr]
products: {'--all': ['--all'], Basic: [App], 'Bar none': [App]}
tests: [{name: fails, when: '"--all"', exit: 1}]
`;

test.each([
  ['--product=--all', []],
  ['--feature=--all', ['--all']],
])('the command that repeats %s works', async (printed, flags) => {
  const line = await project({ 'l.yaml': LINE, 'a.mlpr': '0' });
  const first = line.build([...flags, '--test']);
  const command = /To see it again: ([^"]*)/.exec(JSON.stringify(first.diagnostics))[1];
  expect(command).toContain(printed);
  const again = JSON.parse(inShell('bash', `${command} --json`, line.folder).stdout);
  expect(again.variants.map(({ features }) => features)).toEqual([['App', '--all']]);
});

test('any flag takes a joined value that looks like a flag', () => {
  const cwd = scratch({ 'l.yaml': "features: {App: {optional: ['-f', '--json', '--help']}}" });
  const { features } = polyrJson(['validate', 'l.yaml', '-f=-f', '--feature=--help', '--without=--json'], { cwd });
  expect(features).toEqual(['App', '-f', '--help']);
});

test('a flag is still no value after a space', () => {
  expect(polyrJson(['build', 'sal', '--product', '--all']).status).toBe(2);
});

test('fish is offered the flag with its value', async () => {
  const line = path.join(scratch({ 'l.yaml': LINE }), 'l.yaml');
  expect(await candidates(newWorkspace(), `polyr build ${line} --product=Bas`, 'fish')).toEqual(['--product=Basic']);
  expect(await candidates(newWorkspace(), `polyr build ${line} --product Bas`, 'fish')).toEqual(['Basic']);
  expect(await candidates(newWorkspace(), `polyr build ${line} --product=Bas`, 'zsh')).toEqual(['Basic']);
});

test.skipIf(!onPath(host, 'fish'))('fish itself completes a joined value', () => {
  const cwd = scratch({ 'product-lines/l.yaml': LINE });
  const { stdout } = inShell('fish', `${SCRIPTS.fish}\ncomplete -C 'polyr build l --product=Ba'`, cwd);
  expect(stdout.trim().split('\n').sort()).toEqual(['--product=Bar none', '--product=Basic']);
});
