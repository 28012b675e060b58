// Every system that the C target has a layer for: `npm run test:targets`. .ci/run names the packages that this needs.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cBackEnd } from '../../src/compiler/backend/c/pipeline.ts';
import { assemble } from '../compiler/backend/flat-builder.js';
import { evaluate } from '../compiler/backend/flat-interpreter.js';
import { randomProgram } from '../compiler/backend/random-program.js';
import { CALLS, PRINTED } from '../foreign/calls.js';
import { polyrJson, root, scratch } from '../support/cli.js';
import { buildBatch } from './batch.js';
import { testRegressionPrograms } from './regression.js';
import { testPolyrOnWindows } from './windows.js';
import { startWine, stopWine, WINE_ENV } from './wine.js';

const SANITISERS = '-fsanitize=address,undefined -fno-sanitize-recover=all';
const WASI_RUNNER = [process.execPath, '--no-warnings', path.join(root, 'runtime/wasi/run.js')];
const ELF_MACHINE = 18;

/** `sal` says how SAL is built with the same compiler, and how to know its executables. */
const SYSTEMS = {
  'clang with sanitisers': {
    CC: 'clang',
    CFLAGS: `-O1 ${SANITISERS}`,
    collects: true,
    sal: { flags: ['--target', 'c'], has: (bytes) => bytes.includes('__asan_init') },
  },
  // Without our optimiser, in short parts, and with the C stack emptied as often as can be.
  'gcc with sanitisers, in small steps': {
    CC: 'gcc',
    CFLAGS: `-O0 ${SANITISERS} -DPOLYR_C_DEPTH=8`,
    options: { optimise: false, thresholds: { maxPartWeight: 40 } },
    collects: true,
  },
  'ISO C alone': {
    CC: 'gcc',
    CFLAGS: '-O0 -DPOLYR_ISO',
    lacks: /File\.(list|makeDirectory|isDirectory)|Is a directory/,
  },
  AArch64: {
    CC: 'aarch64-linux-gnu-gcc -static',
    CFLAGS: '-O2',
    runner: ['qemu-aarch64'],
    sal: { flags: ['--runner', 'qemu-aarch64'], has: (bytes) => bytes.readUInt16LE(ELF_MACHINE) === 183 },
  },
  // Big-endian, with 32-bit pointers.
  PowerPC: { CC: 'powerpc-linux-gnu-gcc -static', CFLAGS: '-O0', runner: ['qemu-ppc'] },
  WASI: {
    CC: 'clang --target=wasm32-wasi --sysroot=/usr',
    CFLAGS: '-O1',
    runner: WASI_RUNNER,
    sal: { flags: [], suffix: '.wasm', has: (bytes) => bytes.toString('latin1', 0, 4) === '\0asm' },
  },
  Windows: {
    CC: 'x86_64-w64-mingw32-gcc',
    CFLAGS: '-O1',
    runner: ['wine'],
    env: WINE_ENV,
    sal: { flags: ['--runner', 'wine'], suffix: '.exe', has: (bytes) => bytes.toString('latin1', 0, 2) === 'MZ' },
  },
};

describe.each(Object.entries(SYSTEMS))('%s', (name, system) => {
  const { CC, CFLAGS, env, sal } = system;
  if (name === 'Windows') {
    beforeAll(startWine, 600_000);
    afterAll(stopWine);
    testPolyrOnWindows();
  }

  describe('regression programs', () => testRegressionPrograms(system));

  test('C functions are called', () => {
    const folder = scratch(CALLS);
    const args = ['run', 'main.mlpr', 'extra.c', '--target', 'c', '--debug', '--cache-dir', 'cache'];
    const runner = system.runner && name !== 'WASI' ? ['--runner', system.runner[0]] : [];
    const options = { cwd: folder, env: { ...process.env, ...env, CC, CFLAGS } };
    expect(polyrJson([...args, ...runner], options)).toMatchObject({ diagnostics: [], stdout: PRINTED, exit: 3 });
  });

  if (!sal) return;
  test("SAL's products pass their tests", () => {
    const folder = scratch();
    const args = ['build', 'sal', '--test', ...sal.flags, '--out', folder, '--cache-dir', path.join(folder, 'cache')];
    const { status, variants, diagnostics } = polyrJson(args, { env: { ...process.env, ...env, CC, CFLAGS } });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect([status, variants.length]).toEqual([0, 4]);
    for (const { executable, tests } of variants) {
      expect(tests.passed).toBeGreaterThan(0);
      expect(path.basename(executable)).toBe(`sal${sal.suffix ?? ''}`);
      expect(sal.has(fs.readFileSync(executable))).toBe(true);
    }
  });
});

test('generated programs agree with the evaluator under the sanitisers', () => {
  const env = { ...process.env, CC: 'clang', CFLAGS: `-O0 ${SANITISERS}` };
  const report = execFileSync(process.execPath, ['test/differential/long.js', '101', '130', '--c', '--no-reduce'], {
    cwd: root,
    env,
    encoding: 'utf8',
  });
  expect(report).toMatch(/ (2\d|30) agreed .* 0 failed/);
});

// These have what source programs seldom give: dozens of live values, arguments and results, and every kind of splice.
test('random flat programs print what they mean under the sanitisers', () => {
  const programs = [1, 2].map((seed) => randomProgram(seed, 16));
  const codes = programs.map((program, at) => assemble(program, { optimise: at > 0, pipeline: cBackEnd }));
  const run = buildBatch(codes, scratch(), { CC: 'clang', CFLAGS: `-O0 ${SANITISERS}` });
  programs.forEach((program, at) => {
    for (const POLYR_COLLECT_ALWAYS of ['0', '1']) {
      const { stdout, ...rest } = run(at, { env: { POLYR_COLLECT_ALWAYS } });
      expect({ stdout: stdout.toString(), ...rest }).toEqual({ stdout: evaluate(program), stderr: '', exit: 0 });
    }
  });
});
