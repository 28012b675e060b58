import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { generateCode } from '../../src/compiler/driver/compile.ts';
import { Cache } from '../../src/host/cache.ts';
import { findCc } from '../../src/toolchain/cc.ts';
import { Toolchain } from '../../src/toolchain/toolchain.ts';
import { splitWords } from '../../src/toolchain/words.ts';
import { compile } from '../compiler/driver/support.js';
import { polyr, polyrJson, root, scratch } from '../support/cli.js';
import { host } from '../support/host.js';
import { hasCompiler } from '../support/machine.js';

const hasShell = process.platform !== 'win32';

/** x86-64 Linux, with a compiler that claims to build for `platform`, writes its arguments as its output, and keeps a log. */
function machineWith(platform, variables = {}) {
  const answers = Object.entries(platform).map(([question, answer]) => `echo '"polyr ${question} ${answer}"'`);
  const folder = scratch({
    cc: `#!/bin/sh\n${answers.join('\n')}\nfor last; do :; done\ncase "$*" in *" -o "*) echo "$*" | tee -a "$0.log" >"$last";; esac\n`,
  });
  fs.chmodSync(path.join(folder, 'cc'), 0o755);
  const env = { PATH: process.env.PATH, CC: path.join(folder, 'cc'), XDG_CACHE_HOME: folder, ...variables };
  const fake = { ...host, machine: { ...host.machine, platform: 'linux', arch: 'x64', env: (name) => env[name] } };
  const log = () => fs.readFileSync(path.join(folder, 'cc.log'), 'utf8').trimEnd().split('\n');
  return { env, log, find: (target) => Toolchain.find(fake, new Cache(fake, scratch()), target) };
}

test.each([
  ['', []],
  [` -DA="b c"  '-I my folder' -x`, ['-DA=b c', '-I my folder', '-x']],
  ['"C:\\Program Files\\gcc.exe" -I..\\x', ['C:\\Program Files\\gcc.exe', '-I..\\x']],
  [`-DQ='"' it's`, ['-DQ="', "it's"]],
])('the words of %j', (text, words) => expect(splitWords(text)).toEqual(words));

describe.skipIf(!hasShell)('the compiler', () => {
  test.each([
    ['linux', 'x64', 'native', '', undefined],
    ['linux', 'ia32', 'c', '', undefined],
    ['linux', 'arm64', 'c', '', 'qemu-aarch64'],
    ['win32', 'x64', 'c', '.exe', 'wine'],
    ['wasi', 'other', 'c', '.wasm', undefined],
  ])('for %s on %s gives the target %s', async (system, processor, target, suffix, needed) => {
    const toolchain = await machineWith({ system, processor }).find();
    expect([toolchain.target, toolchain.suffix]).toEqual([target, suffix]);
    if (!needed) return void toolchain.runner();
    const diagnostics = [expect.objectContaining({ hint: expect.stringContaining(`--runner ${needed}`) })];
    expect(() => toolchain.runner()).toThrow(expect.objectContaining({ status: 2, diagnostics }));
  });

  test('gets the flags, which are part of the keys like the target', async () => {
    const { env, find } = machineWith({});
    const keys = [(await find()).identity, (await find('c')).identity];
    for (const name of ['CFLAGS', 'LDFLAGS']) {
      env[name] = `-D${name}`;
      keys.push((await find('c')).identity);
    }
    expect(new Set(keys).size).toBe(4);
    expect((await (await find('c')).link('')).toString()).toMatch(/-O2 -DCFLAGS .*program\.c.* -DLDFLAGS -o/);
  });

  test.each(['native', 'c'])('makes the %s runtime once for all projects', async (target) => {
    const { log, find } = machineWith({});
    for (let project = 0; project < 2; project++) await (await find(target)).runtimeObject();
    expect(log()).toHaveLength(1);
  });

  test('is refused a target or a runner that is not there', async () => {
    await expect(machineWith({}, { POLYR_TARGET: 'java' }).find()).rejects.toThrow("no target 'java'");
    const toolchain = await machineWith({}).find();
    expect(() => toolchain.runner('no-such-emulator -x')).toThrow("Cannot find the runner 'no-such-emulator'");
    expect(() => toolchain.runner(' ')).toThrow('empty');
  });

  test('for Windows gives executables their extension', () => {
    const cwd = scratch({ 'm.mlpr': 'fun main () = 0' });
    const env = machineWith({ system: 'win32' }).env;
    const written = (out) =>
      polyrJson(['compile', 'm.mlpr', '-o', out], { cwd, env: { ...env, PATH: process.env.PATH } }).executable;
    expect([written('m'), written('m.com')]).toEqual(['m.exe', 'm.com']);
    expect(fs.readdirSync(cwd)).toEqual(['m.com', 'm.exe', 'm.mlpr']);
  });
});

test.skipIf(!hasCompiler)('--emit c gives one file that builds alone, and needs no compiler itself', () => {
  const cwd = scratch({
    'odd "??).mlpr': 'fun main () = (print "??/ \\\\ */\\n"; 27 / String.size (String.inputLine ()))',
  });
  expect(
    polyr(['compile', 'odd "??).mlpr', '--emit', 'c', '-o', 'a.c'], { cwd, env: { ...process.env, CC: 'none' } })
      .status,
  ).toBe(0);
  const [cc, ...words] = findCc(host);
  const built = spawnSync(cc, [...words, '-std=c11', '-pedantic', '-Wall', '-Werror', 'a.c', '-o', 'a.exe'], {
    cwd,
    encoding: 'utf8',
  });
  expect(built).toMatchObject({ status: 0, stderr: '' });
  const run = (input) => spawnSync(path.join(cwd, 'a.exe'), { input, encoding: 'utf8' });
  expect(run('\n')).toMatchObject({ status: 27, stdout: '??/ \\ */\n' });
  expect(run('')).toMatchObject({
    status: 70,
    stderr: expect.stringMatching(/^odd "\?\?\)\.mlpr:1:\d+: run-time fault: division/),
  });
});

test.skipIf(!hasShell)('a runner starts the tests, and the program still sees its own name', () => {
  const cwd = scratch({
    'l.yaml':
      'features: { R: {} }\nsources: [m.mlpr]\ntests: [{ stdout: "ran l" }, { name: b, program: cat, stdout: "ran cat" }]',
    'm.mlpr': 'fun main () = (print String.cmdline_pgm; 0)',
    'wrap.sh': 'printf "%s " "$1"; shift; "$@"; exit $?',
  });
  const args = ['build', 'l.yaml', '--all', '--test', '--runner', 'sh wrap.sh ran'];
  expect(polyrJson(args, { cwd }).summary.tests).toEqual({ passed: 2, failed: 0 });
});

test('a long procedure becomes functions of a bounded size', () => {
  const steps = Array.from({ length: 1500 }, (_, i) => `print (String.fromInt (n + ${i}));`);
  const text = `fun main () = let val n = String.size (String.inputLine ()) in ${steps.join('\n')} 0 end`;
  const code = generateCode(compile({ 'm.mlpr': text }).program, { optimise: true, target: 'c', check: true });
  const lengths = code.match(/^static Value p[^]*?^\}/gm).map((body) => body.split('\n').length);
  expect(lengths.length).toBeGreaterThan(5);
  expect(Math.max(...lengths)).toBeLessThan(1000);
});

test('without a C compiler, build says what to install, and the first start interprets SAL', () => {
  const env = { ...process.env, CC: '', PATH: scratch() };
  const refused = spawnSync(process.execPath, ['bin/run.js', 'build', 'sal'], { cwd: root, env, encoding: 'utf8' });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/C compiler is needed[^]*Install/) });
  const started = spawnSync(process.execPath, ['scripts/start.js'], { cwd: root, env, encoding: 'utf8' });
  expect(started).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('\n42\n'),
    stderr: expect.stringContaining('Install'),
  });
});
