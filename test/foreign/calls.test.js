import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findCc } from '../../src/toolchain/cc.ts';
import { host } from '../support/host.js';
import { hasCompiler, hasNative } from '../support/machine.js';
import { execute } from '../support/native.js';
import { CALLS, PRINTED } from './calls.js';
import { briefly, compiled, TARGETS } from './support.js';

const ONE = 'val one = foreign "one" : () -> int\nfun main () = one ()';

describe.skipIf(!hasCompiler)('calls of C', () => {
  test.each(TARGETS)('pass and give every kind of value, on the target %s', async (target) => {
    const { run, at, diagnostics } = await compiled(CALLS, { target });
    expect(diagnostics).toEqual([]);
    for (const env of [{}, { POLYR_COLLECT_ALWAYS: '1', POLYR_STACK: '64K' }])
      expect(run([], env)).toMatchObject({ stdout: PRINTED, stderr: '', status: 3 });
    const fault = (place, what) => ({
      stderr: `main.mlpr:${place}: run-time fault: the C function ${what}\n`,
      status: 70,
    });
    expect(run(['null'])).toMatchObject({ stdout: 'before', ...fault('11:15', 'nothing gave NULL for a string') });
    expect(run(['large'])).toMatchObject(fault('9:13', 'power gave 4611686018427387904, which does not fit in an int'));
    expect(run(['small'])).toMatchObject(
      fault('9:13', 'power gave -4611686018427387905, which does not fit in an int'),
    );
    expect(run(['exit'])).toMatchObject({ stdout: 'before bye', status: 9 });
    expect(fs.readFileSync(at('kept.txt'), 'utf8')).toBe('kept');
  });

  test('are in the one file of C, with the sources and their headers', async () => {
    const { at, text } = await compiled(CALLS, { emit: 'c', out: undefined });
    fs.writeFileSync(at('alone.c'), text);
    for (const name of ['extra.c', 'size.h', 'inner']) fs.rmSync(at(name), { recursive: true });
    const [cc, ...words] = findCc(host);
    execFileSync(cc, [...words, '-std=c11', '-pedantic', '-Wall', '-Werror', at('alone.c'), '-o', at('alone.exe')]);
    expect(execute(at('alone.exe'))).toMatchObject({ stdout: PRINTED, status: 3 });
  });

  test.skipIf(!hasNative)('bring in the C library only where they are made', async () => {
    const c = { 'one.c': 'long one(void) { return *(volatile long *)0; }' };
    const unused = await compiled({ 'm.mlpr': 'val f = foreign "missing" : int -> int\nfun main () = 4', ...c });
    expect(unused.run().status).toBe(4);
    expect(fs.readFileSync(unused.executable).includes('libc.')).toBe(false);
    const used = await compiled({ 'm.mlpr': ONE, ...c });
    expect(fs.readFileSync(used.executable).includes('libc.')).toBe(true);
    expect(used.run()).toMatchObject({
      stderr: 'run-time fault: invalid memory access in the C function one\n',
      status: 70,
    });
  });

  test.each(TARGETS)('report a missing symbol at its foreign, on the target %s', async (target) => {
    const result = await compiled(
      { 'm.mlpr': ONE, 'x.c': 'long two(void);\nlong ones(void) { return two(); }' },
      { target },
    );
    expect(briefly(result)).toContain('missing-symbol m.mlpr:1:11');
    expect(result.diagnostics.find(({ file }) => file.endsWith('.mlpr')).hint).toBe("Did you mean 'ones'?");
  });

  test.each([
    ['missing-symbol x.c:2:6', { 'x.c': '// two\nlong two(void);\nlong one(void) { return two(); }' }],
    ['c-error x.c:2:9', { 'x.c': 'long one(void) {\n\treturn unknown;\n}' }],
    ['c-error y.h:2:1', { 'x.c': '#include "y.h"', 'y.h': '\nunknown one(void);' }],
    ['c-error x.c:1:10', { 'x.c': '#include "missing.h"' }],
    ['c-error x.c:1:6', { 'x.c': 'long one(void) { return 1; }', 'y.c': 'long one(void) { return 2; }' }],
    ['c-error x.c:2:5', { 'x.c': 'long one(void) { return 1; }\nint main(void) { return 0; }' }],
    ['c-warning x.c:1:2', { 'x.c': '#warning careful\nlong one(void) { return 1; }' }],
  ])('keep the place of %s', async (wanted, files) => {
    expect(briefly(await compiled({ 'm.mlpr': ONE, ...files }))).toEqual([wanted]);
  });
});
