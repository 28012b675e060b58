import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, TestRunner } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** A test that comes to need a C compiler, where there is none, shows as skipped. */
export function skipWithoutCompiler(said) {
  const isLacking = process.env.POLYR_TESTS_LACK_COMPILER && said.includes('A C compiler is needed');
  if (isLacking) TestRunner.getCurrentTest().context.skip('needs a C compiler');
}

/** Runs the built command. `options` are those of `spawnSync`. */
export function polyr(args, options = {}) {
  const command = [path.join(root, 'bin/run.js'), ...args];
  const result = spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  skipWithoutCompiler(`${result.stdout}${result.stderr}`);
  return result;
}

/** Runs the command with `--json`, and gives its object with the exit `status` added. */
export function polyrJson(args, options) {
  const { stdout, status } = polyr([...args, '--json'], options);
  return { ...JSON.parse(stdout), status };
}

/** A folder that holds `files` (path to content) until the current test ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'polyr-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
