import os from 'node:os';
import path from 'node:path';
import { call } from '../../src/operations/call.ts';
import { scratch } from '../support/cli.js';
import { host } from '../support/host.js';
import { hasNative } from '../support/machine.js';
import { execute } from '../support/native.js';

export const TARGETS = hasNative ? ['native', 'c'] : ['c'];

/** The compiled runtimes are kept from run to run. */
export const cacheDir = path.join(os.tmpdir(), `polyr-test-cache-${os.userInfo().uid}`);

export const operation = (name, ...args) => call(host, name, ...args);

/** Compiles the .mlpr and .c files. `run` starts the executable. */
export async function compiled(files, options = {}) {
  const folder = scratch(files);
  const at = (name) => path.join(folder, name);
  const inputs = Object.keys(files).filter((name) => /\.(mlpr|c)$/.test(name));
  const result = await operation('compile', inputs.map(at), { out: at('program'), cacheDir, ...options });
  const run = (args = [], env = {}) => execute(result.executable, { args, env, cwd: folder, timeout: 20_000 });
  return { ...result, folder, at, run };
}

export const briefly = ({ diagnostics }) =>
  diagnostics.map(({ code, file = '', line, column }) => `${code} ${path.basename(file)}:${line}:${column}`);
