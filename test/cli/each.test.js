import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { call } from '../../src/operations/call.js';
import { polyr, root, scratch } from '../support/cli.js';
import { host } from '../support/host.js';

const TWO = 'features: { R: { optional: [A, B] } }\n';
const sh = (script, ...args) => ['sh', '-c', script, 'sh', ...args];

function project(line = TWO, files = {}) {
  const folder = scratch({ 'l.yaml': line, ...files });
  const at = (file) => path.join(folder, file);
  const each = (command, options) =>
    call(host, 'each', at('l.yaml'), command, { variants: 'all', out: at('out'), ...options });
  return { folder, at, each, read: (file) => readFileSync(at(file), 'utf8') };
}

test('the C project of the docs gives the cause that they show', () => {
  const page = readFileSync(path.join(root, 'docs/each.md'), 'utf8');
  const files = Array.from(page.matchAll(/^`([\w.]+)`.*:\n\n```\w+\n([^]*?)```/gm), ([, name, text]) => [name, text]);
  const [, words, cause] = /^polyr (each greet.*)$[^]*?^( +when: .*)/m.exec(page);
  const cwd = scratch(Object.fromEntries(files));
  const { status, stderr } = polyr(words.split(' '), { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${cause}\n`)]);
  expect(stderr).toMatch(/greet\.c:\d+:\d+: error: .*length/);
  expect(readdirSync(path.join(cwd, 'out/greet')).filter((name) => name.startsWith('.'))).toEqual(['.logs']);
});

test('names reach the command as they are', async () => {
  const { each } = project('features: { R: { mandatory: ["$(x) {dir} $& \'"] } }');
  const [{ log, dir }] = (
    await each(sh('echo "$1|$POLYR_VARIANT|$POLYR_FEATURES|$POLYR_DIR"', '{variant}|{features}|{dir}{x}'))
  ).variants;
  const values = `R|R,$(x) {dir} $& '|${dir}`;
  expect(readFileSync(log, 'utf8')).toBe(`${values}{x}|${values}\n`);
});

test('outputs are kept apart, and shown for failures only', async () => {
  const { each, at, read } = project();
  const script = 'echo "out $1"; echo "err $1" >&2; echo end; case $1 in *B) exit 3; esac';
  const { variants, summary, diagnostics } = await each(sh(script, '{variant}'), { jobs: 4, junit: at('j.xml') });
  expect(summary).toEqual({ passed: 2, failed: 2, skipped: 0 });
  for (const { name, log } of variants) expect(readFileSync(log, 'utf8')).toBe(`out ${name}\nerr ${name}\nend\n`);
  expect(diagnostics).toMatchObject([
    { code: 'command-failed', message: expect.stringMatching(/status 3/), when: 'B' },
  ]);
  for (const shown of [JSON.stringify(diagnostics), read('j.xml')])
    expect(shown.match(/err [A-Z+]+/g).sort()).toEqual(['err A+B', 'err B']);
});

test('a long log is shown by its start and end, and an endless one is stopped', async () => {
  const { each } = project('features: { R: {} }');
  expect((await each(sh('seq 100000; false'))).variants[0].output).toMatch(
    /^1\n[^]*\n15\n\.\.\. .*R\.log\)\n99966\n[^]*100000$/,
  );
  vi.stubEnv('POLYR_MAX_OUTPUT_MB', '1');
  const { variants, diagnostics } = await each(['yes']);
  vi.unstubAllEnvs();
  expect([diagnostics[0].message, statSync(variants[0].log).size]).toEqual([
    'The command printed more than 1 MB.',
    2 ** 20,
  ]);
});

test('shards and --fail-fast work as for build', async () => {
  const { each } = project();
  const shards = await Promise.all(['1/2', '2/2'].map((shard) => each(['true'], { shard })));
  expect(shards.flatMap(({ variants }) => variants.map(({ name }) => name)).sort()).toEqual(['A', 'A+B', 'B', 'R']);
  expect((await each(['false'], { failFast: true, jobs: 1 })).summary).toEqual({ passed: 0, failed: 1, skipped: 3 });
});

test.each([
  [[], {}, 'usage'],
  [['true'], { timeout: NaN }, 'usage'],
  [['no such program'], {}, 'cannot-run'],
])('%j with %j is refused, also in the JUnit report', async (command, options, code) => {
  const { each, at, read } = project();
  expect(await each(command, { ...options, junit: at('j.xml') })).toEqual({
    ok: false,
    diagnostics: [expect.objectContaining({ code })],
  });
  expect(read('j.xml')).toContain(`type="${code}"`);
});

test('a failure that does not repeat is flaky, and blames no feature', async () => {
  const { each, at } = project();
  const { ok, variants, diagnostics } = await each(sh('[ $1 != A ] || ! mkdir "$2"', '{variant}', at('once')), {
    narrow: true,
  });
  expect([ok, diagnostics.map(({ code }) => code), diagnostics[0].when]).toEqual([
    false,
    ['command-failed', 'flaky'],
    undefined,
  ]);
  expect(variants.filter(({ flaky }) => flaky)).toMatchObject([{ name: 'A', status: 'failed' }]);
});

test('a product is narrowed by its features, unless its name is the cause', async () => {
  const { each } = project(`${TWO}products: { Full: [A, B] }`);
  const narrowed = async (script) => (await each(sh(script), { variants: undefined, narrow: true })).diagnostics;
  expect(await narrowed('case $POLYR_FEATURES in *B) false; esac')).toMatchObject([{ when: 'B', example: ['R', 'B'] }]);
  expect(JSON.stringify(await narrowed('[ $POLYR_VARIANT != Full ]'))).toMatch(/not a variant with just its features/);
});

// It starts a child, an orphan that ignores SIGTERM, and a child in a session of its own.
const TREE = `sleep 60 & echo $! >> "$1.new"; (trap '' TERM; sleep 60 & echo $! >> "$1.new")
  [ -z "$2" ] || { setsid sleep 60 & echo $! >> "$1.new"; }; echo $$ >> "$1.new"; mv "$1.new" "$1"`;
const living = (file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .filter((id) => existsSync(`/proc/${id}`) && !/\) Z /.test(readFileSync(`/proc/${id}/stat`, 'utf8')));

test('what a command leaves behind is ended, and so is one that takes too long', async () => {
  const { each, at } = project('features: { R: {} }');
  const [left, late] = await Promise.all([
    each(sh(TREE, at('left'))),
    each(sh(`${TREE}; wait`, at('late'), 'session'), { timeout: 1.5 }),
  ]);
  expect([left.ok, late.diagnostics[0].message]).toEqual([true, 'The command timed out after 1.5 s.']);
  expect([living(at('left')), living(at('late'))]).toEqual([[], []]);
});

test.each([
  ['SIGINT', 'session'],
  ['SIGKILL', ''],
])('%s ends whole process trees', async (signal, session) => {
  const { folder, at } = project();
  const words = ['each', 'l.yaml', '--all', '-j', '2', '--', ...sh(`${TREE}; wait`, '{variant}.ids', session)];
  const child = spawn(process.execPath, [path.join(root, 'bin/run.js'), ...words], { cwd: folder, stdio: 'ignore' });
  const lists = () => readdirSync(folder).filter((name) => name.endsWith('.ids'));
  await vi.waitFor(() => expect(lists()).toHaveLength(2), 30_000);
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  await vi.waitFor(() => expect(lists().map(at).map(living)).toEqual([[], []]), signal === 'SIGKILL' ? 10_000 : 1);
});

test('templates are written, code too, and an unchanged one keeps its time', async () => {
  const templates = '[{ from: t.hbs, to: run.sh, executable: true }, { from: m.hbs, to: src/m.mlpr, when: A }]';
  const { each, at, read } = project(`${TWO}templates: ${templates}`, {
    't.hbs': '#!/bin/sh\necho {{product}}',
    'm.hbs': 'val a = "{{product}}"',
  });
  expect((await each(['{dir}/run.sh'])).ok).toBe(true);
  expect([read('out/.logs/A+B.log'), read('out/A/src/m.mlpr').trim()]).toEqual(['A+B\n', 'val a = "A"']);
  const { mtimeMs } = statSync(at('out/A/run.sh'));
  await each(['true']);
  expect(statSync(at('out/A/run.sh')).mtimeMs).toBe(mtimeMs);
  writeFileSync(at('l.yaml'), read('l.yaml').replace(', executable: true', ''));
  expect((await each(['{dir}/run.sh'])).diagnostics).toMatchObject([{ code: 'cannot-run' }]);
});
