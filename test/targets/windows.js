// polyr itself, on Node for Windows.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, scratch } from '../support/cli.js';
import { nodeForWindows, WINE_ENV } from './wine.js';

/** Node cannot use the pipes of Linux, so its streams are files. */
function onWindows(script, args, { cwd = scratch(), input = '', env } = {}) {
  const streams = scratch({ 0: input });
  const stdio = [0, 1, 2].map((stream) => fs.openSync(path.join(streams, `${stream}`), stream ? 'w' : 'r'));
  const options = {
    cwd,
    stdio,
    env: { ...process.env, ...WINE_ENV, POLYR_CACHE_DIR: 'cache', ...env },
    timeout: 170_000,
  };
  const { status } = spawnSync('wine', [nodeForWindows(), `Z:${path.join(root, script)}`, ...args], options);
  stdio.forEach((descriptor) => fs.closeSync(descriptor));
  const [stdout, stderr] = [1, 2].map((stream) => fs.readFileSync(path.join(streams, `${stream}`), 'utf8'));
  return { status, stdout, stderr };
}

const polyr = (args, options) => onWindows('bin/run.js', args, options);

/**
 * Debian has no C compiler that runs on Windows. This one hands its arguments to MinGW on Linux, and waits for a file
 * with the status, since Wine cannot wait for a program of Linux.
 */
function bridgeToMinGw() {
  const folder = scratch();
  const source = path.join(root, 'test/targets/bridge.c');
  const { status, stderr } = spawnSync('x86_64-w64-mingw32-gcc', [source, '-o', path.join(folder, 'gcc.exe')]);
  expect([status, stderr.toString()]).toEqual([0, '']);
  return {
    WINEPATH: `Z:${folder}`,
    BRIDGE_SCRIPT: path.join(root, 'test/targets/bridge.sh'),
    BRIDGE_PATH: process.env.PATH,
  };
}

export function testPolyrOnWindows() {
  describe('polyr on Node for Windows', () => {
    test('proves a line', () => {
      expect(JSON.parse(polyr(['check', 'sal', '--json']).stdout)).toMatchObject({ ok: true, proved: true });
    });

    test('without a C compiler, says what to install, and interprets', () => {
      expect(polyr(['build', 'sal'])).toMatchObject({ status: 2, stderr: expect.stringContaining('MinGW') });
      const ran = polyr(['run', 'sal', '--product', 'I', '--interpret'], { input: '40 + 2\n' });
      expect(ran).toMatchObject({ status: 0, stdout: '42\n' });
    });

    test('starts a project, and builds and tests it unasked', () => {
      const [cwd, env] = [scratch(), bridgeToMinGw()];
      expect(polyr(['init', 'my shop'], { cwd }).status).toBe(0);
      const options = { cwd: path.join(cwd, 'my shop'), env };
      const { ok, diagnostics, variants } = JSON.parse(polyr(['build', '--test', '--json'], options).stdout);
      expect({ ok, errors: diagnostics.filter(({ severity }) => severity === 'error') }).toEqual({
        ok: true,
        errors: [],
      });
      expect(variants.length).toBeGreaterThan(1);
      for (const { executable, tests } of variants)
        expect([path.extname(executable), tests.passed > 0]).toEqual(['.exe', true]);
      const again = JSON.parse(polyr(['build', '--json'], options).stdout);
      expect(again.summary.cached).toBe(variants.length);
      const ran = polyr(['run', 'sal', '--product', 'I'], { ...options, input: '40 + 2\n' });
      expect(ran).toMatchObject({ status: 0, stdout: '42\n' });
    });
  });
}
