import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Cache } from '../../src/host/cache.js';
import { Toolchain } from '../../src/toolchain/toolchain.js';
import { scratch } from '../support/cli.js';
import { host } from '../support/host.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function fakeCompiler(script, folder = scratch()) {
  fs.writeFileSync(path.join(folder, 'my cc'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv('CC', path.join(folder, 'my cc'));
  return folder;
}

test('keys follow the compiler, but not where it is installed', async () => {
  const cache = new Cache(host, scratch());
  const key = async () => (await Toolchain.find(host, cache)).keyOf('code', true);
  fakeCompiler('echo 1');
  const first = await key();
  const folder = fakeCompiler('echo 1');
  expect(await key()).toBe(first);
  fakeCompiler('echo 22', folder);
  expect(await key()).not.toBe(first);
});

test('a compiler that fails is quoted, with status 2', async () => {
  fakeCompiler('echo "no assembler here" >&2; exit 1');
  const toolchain = await Toolchain.find(host, new Cache(host, scratch()));
  await expect(toolchain.link('')).rejects.toMatchObject({
    status: 2,
    message: expect.stringContaining('no assembler here'),
  });
});

test('another machine goes through C, and is refused the native target', async () => {
  fakeCompiler('echo 1');
  const mac = { ...host, machine: { ...host.machine, platform: 'darwin' } };
  const cache = new Cache(mac, scratch());
  expect((await Toolchain.find(mac, cache)).target).toBe('c');
  const diagnostics = [{ message: expect.stringContaining('x86-64 Linux') }];
  await expect(Toolchain.find(mac, cache, 'native')).rejects.toMatchObject({ status: 2, diagnostics });
});
