// `--debug` with the real tools, and the example that needs zlib: `npm run test:targets`.
import { execFileSync, spawnSync } from 'node:child_process';
import { gunzipSync, gzipSync } from 'node:zlib';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { generateCode } from '../../src/compiler/driver/compile.ts';
import { frontEnd } from '../../src/compiler/driver/front.ts';
import { Cache } from '../../src/host/cache.ts';
import { Toolchain } from '../../src/toolchain/toolchain.ts';
import { cacheDir, compiled, operation, TARGETS } from '../foreign/support.js';
import { parse } from '../compiler/syntax/support.js';
import { scratch } from '../support/cli.js';
import { host, prelude } from '../support/host.js';
import { execute } from '../support/native.js';
import { CASES } from './regression.js';

const FILES = {
  'a folder/sum.mlpr': `val twice = foreign "twice" : int -> int
fun sum n =
    if n == 0 then twice 0
    else n + sum (n - 1)
fun square n =
    n * n
fun main () =
    let val size = String.size String.cmdline_pgm
        val squared = square size
        val _ = print "ready\\n"
    in sum 3 + squared - size * size
    end
`,
  'twice.c': '#include <stdint.h>\nint64_t twice(int64_t n) {\n  return 2 * n;\n}\n',
};

const HOT = `fun spin (n, sum) =
    if n == 0 then sum
    else spin (n - 1, (sum * 7 + n) % 1000003)
fun main () = spin (40000000, 0) % 2
`;

const gdb = (executable, ...commands) =>
  execFileSync('gdb', ['-nx', '-batch', ...commands.flatMap((each) => ['-ex', each]), executable], {
    cwd: scratch(),
    encoding: 'utf8',
    stdio: 'pipe',
  });

const frames = (output) => Array.from(output.matchAll(/^#\d+ .* at .*?(\w+\.(?:mlpr|c):\d+)$/gm), ([, place]) => place);

describe.each(TARGETS)('on the target %s', (target) => {
  test('gdb breaks at a line, shows it, steps, and follows calls into C', async () => {
    const { executable } = await compiled(FILES, { target, debug: true, optimise: false });
    const stopped = gdb(executable, 'break sum.mlpr:4', 'run', 'continue', 'bt');
    expect(stopped).toContain('else n + sum (n - 1)');
    expect(frames(stopped).slice(0, 3)).toEqual(['sum.mlpr:4', 'sum.mlpr:4', 'sum.mlpr:11']);
    const stepped = gdb(executable, 'break sum.mlpr:9', 'run', 'step', 'finish', 'next', 'next');
    const lines = Array.from(stepped.matchAll(/^(\d+)\t/gm), ([, line]) => Number(line));
    expect(lines.slice(0, 2)).toEqual([9, 6]);
    expect(lines.slice(2)).toEqual(expect.arrayContaining([10, 11]));
    const inC = frames(gdb(executable, 'break twice.c:3', 'run', 'bt'));
    expect(inC[0]).toBe('twice.c:3');
    expect(inC.filter((place) => place === 'sum.mlpr:4')).toHaveLength(3);
  });

  test('gdb breaks in a function that was inlined', async () => {
    const { executable } = await compiled(FILES, { target, debug: true });
    const stopped = frames(gdb(executable, 'break sum.mlpr:6', 'run', 'bt'));
    const wanted = target === 'native' ? ['sum.mlpr:6', 'sum.mlpr:9'] : ['sum.mlpr:6'];
    expect(stopped.slice(0, wanted.length)).toEqual(wanted);
  });

  test('perf finds the line that takes the time', async ({ skip }) => {
    const { executable, at } = await compiled({ 'hot.mlpr': HOT }, { target, debug: true });
    const data = at('perf.data');
    const { stderr } = spawnSync('perf', ['record', '-N', '-e', 'cpu-clock:u', '-F', '500', '-o', data, executable]);
    skip(stderr.includes('perf_event_paranoid setting is'), 'this system does not let perf record');
    const args = ['report', '-i', data, '--stdio', '--sort', 'srcline'];
    const report = execFileSync('perf', args, { encoding: 'utf8', stdio: 'pipe' });
    expect(report.split('\n').find((line) => /^ +\d/.test(line))).toContain('hot.mlpr:3');
  });

  test('the line zip passes its tests, and agrees with the zlib of Node', async () => {
    const options = { variants: 'all', test: true, target, out: scratch(), cacheDir };
    const { variants, diagnostics, summary } = await operation('build', 'zip', options);
    expect([diagnostics, variants.length, summary.tests]).toEqual([[], 4, { passed: 14, failed: 0 }]);
    const { executable } = variants.find(({ features }) => features.includes('Gzip'));
    const zip = (command, input) => execFileSync(executable, [command], { input, maxBuffer: 2 ** 26 });
    const text = Buffer.from(Array.from({ length: 300_000 }, (_, at) => (at * at) % 1009).join('\0'));
    expect(gunzipSync(zip('pack', text)).equals(text)).toBe(true);
    expect(zip('unpack', gzipSync(text)).equals(text)).toBe(true);
  });
});

describe('marks pass every checker, and change nothing but the list of callers', () => {
  const toolchain = Toolchain.find(host, new Cache(host, cacheDir), TARGETS[0], true);
  test.each(CASES)('$name', async ({ name, text, stdin, args, env, fault, stdout, stderr = '', exit }) => {
    const { program } = frontEnd([parse(text, name)], prelude, undefined, (source) => source.path);
    const [code] = TARGETS.map((target) => generateCode(program, { optimise: true, debug: true, check: true, target }));
    const executable = path.join(scratch(), 'program');
    writeFileSync(executable, await (await toolchain).link(code), { mode: 0o755 });
    const found = execute(executable, { args, env, input: stdin, cwd: scratch(), timeout: 30_000 });
    expect({ ...found, stderr: found.stderr.replace(/^ {2}(in|called from|and) .*\n/gm, '') }).toMatchObject({
      stdout,
      stderr: fault ? `${fault}\n` : stderr,
      status: exit,
    });
  });
});
