import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test as anywhere } from 'vitest';
import { RUNTIME_FLAGS } from '../../../src/compiler/backend/x64/toolchain-flags.ts';
import { root, scratch } from '../../support/cli.js';
import { hasNative } from '../../support/machine.js';

const test = anywhere.skipIf(!hasNative);

const DRIVER = `#include <stdio.h>
#include <errno.h>
#include <unistd.h>
#include "control-group.h"
long system_call(long a, long b, long c, long d, long e, long f, long number) {
  long result = syscall(number, a, b, c, d, e, f);
  return result < 0 ? -errno : result;
}
int main(int count, char **words) { printf("%zd", control_group_memory(words[count - 1])); }`;
const cwd = path.join(root, 'runtime', 'linux-x64');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'polyr-test-'));
const driver = path.join(folder, 'driver');

beforeAll(() => {
  if (!hasNative) return;
  execFileSync('cc', ['-I../linux', '../linux/control-group.c', 'system.c', 'files.c', '-x', 'c', '-', '-o', driver], {
    cwd,
    input: DRIVER,
  });
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

const [V1, V2, NONE] = ['memory.limit_in_bytes', 'memory.max', -1];

test.each([
  ['no groups', undefined, {}, NONE],
  ['no list of groups', undefined, { [V2]: 100 }, 100],
  ['a container', '0::/\n', { [V2]: 100 }, 100],
  ['its own group', '0::/a/b\n', { [`a/b/${V2}`]: 100, [`a/${V2}`]: 200, [`a/c/${V2}`]: 50 }, 100],
  ['an ancestor', '0::/a/b/c\n', { [`a/b/c/${V2}`]: 'max', [`a/b/${V2}`]: 300, [`a/${V2}`]: 200 }, 200],
  ['no limit', '0::/a\n', { [`a/${V2}`]: 'max' }, NONE],
  ['colons and spaces', '0::/a:b c', { [`a:b c/${V2}`]: 2 ** 35 }, 2 ** 35],
  ['version 1', '5:cpu:/x\n4:memory:/a/b\n0::/\n', { [`memory/a/${V1}`]: 100, [`memory/x/${V1}`]: 50 }, 100],
  ['joined controllers', '4:cpu,memory:/a\n1:name=memory:/x\n', { [`memory/a/${V1}`]: 100 }, 100],
  ["a container that shows the host's name", '4:memory:/docker/1f\n', { [`memory/${V1}`]: 100 }, 100],
  ['a name longer than any path', `0::${'/long'.repeat(5000)}\n`, { [`long/${V2}`]: 100 }, 100],
])('the memory of %s', (_, groups, limits, expected) => {
  const files = Object.entries(limits).map(([file, limit]) => [`sys/fs/cgroup/${file}`, `${limit}\n`]);
  const mock = scratch({ ...Object.fromEntries(files), ...(groups && { 'proc/self/cgroup': groups }) });
  expect(Number(execFileSync(driver, [mock]))).toBe(expected);
});

test("the runtime has no warnings, but one would not stop a user's build", () => {
  const sources = fs.readdirSync(cwd).filter((name) => name.endsWith('.c'));
  const compile = (...args) =>
    execFileSync('cc', [...RUNTIME_FLAGS, ...args, '-o', path.join(folder, 'runtime.o')], { cwd, stdio: 'pipe' });
  expect(() => compile('-Wall', '-Wextra', '-Werror', ...sources)).not.toThrow();
  expect(() => compile(path.join(scratch({ 'a.c': '#warning new\n' }), 'a.c'))).not.toThrow();
});
