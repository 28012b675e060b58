// Assembly text to a running executable. The runtime is compiled once, into a cache that all tests share.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { TestRunner } from 'vitest';
import { Cache } from '../../src/host/cache.js';
import { Toolchain } from '../../src/toolchain/toolchain.js';
import { scratch } from './cli.js';
import { host } from './host.js';
import { hasCompiler, hasNative } from './machine.js';

let toolchain;

function findToolchain() {
  if (!hasCompiler) TestRunner.getCurrentTest().context.skip('needs a C compiler');
  const folder = path.join(os.tmpdir(), `polyr-test-cache-${os.userInfo().uid}`);
  return (toolchain ??= Toolchain.find(host, new Cache(host, folder, 64)));
}

/** The path of an executable that lasts until the current test ends. `codeFor` gets the target of this machine. */
export async function linkForThisMachine(codeFor) {
  const found = await findToolchain();
  const executable = path.join(scratch(), `program${found.suffix}`);
  writeFileSync(executable, await found.link(codeFor(found.target)), { mode: 0o755 });
  return executable;
}

export async function link(assembly) {
  if (!hasNative) TestRunner.getCurrentTest().context.skip('needs x86-64 Linux and cc');
  return linkForThisMachine(() => assembly);
}

/** Gives `{ stdout, stderr, status, signal }`. `env` is the whole environment; other options are those of `spawnSync`. */
export function execute(executable, { args = [], env = {}, ...options } = {}) {
  const defaults = { encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 120_000 };
  const { stdout, stderr, status, signal, error } = spawnSync(executable, args, { ...defaults, env, ...options });
  if (error && error.code !== 'EPIPE') throw error;
  return { stdout, stderr, status, signal };
}

export async function runAssembly(assembly, options) {
  return execute(await link(assembly), options);
}

/** Like `execute`, with the runtime's counts added: `allocated`, `copied`, `minor`, `major` and `frames`. */
export function executeCounting(executable, options = {}) {
  const result = execute(executable, { ...options, env: { ...options.env, POLYR_STATISTICS: '1' } });
  const counts = [...result.stderr.matchAll(/(\w+)=(\d+)/g)].map(([, name, count]) => [name, Number(count)]);
  return { ...result, ...Object.fromEntries(counts) };
}
