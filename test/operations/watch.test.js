import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeAtomically } from '../../src/host/write-file.js';
import { call } from '../../src/operations/call.js';
import { Inputs } from '../../src/operations/watch-inputs.js';
import { watch } from '../../src/operations/watch.js';
import { polyr, root } from '../support/cli.js';
import { inMemory } from '../support/in-memory.js';
import { project } from '../support/lines.js';
import { hasCompiler } from '../support/machine.js';

const FILES = {
  '/p/shop.yaml':
    'model: model.uvl\nsources: ["code/**/*.mlpr"]\ntemplates: [{ from: a.hbs, to: a.txt }]\nfiles: [data]',
  '/p/model.uvl': 'features\n  Shop\n    optional\n      Tax',
  '/p/code/main.mlpr': 'fun main () = 0',
  '/p/code/other.mlpr': 'val _ = 1',
  '/p/a.hbs': 'text',
  '/p/data/one.txt': '1',
  '/p/mine.config': 'Tax',
};

test.each([
  ...Object.keys(FILES).map((file) => ['write', file, true]),
  ['write', '/p/code/new/deep.mlpr', true],
  ['write', '/p/data/two.txt', true],
  ['remove', '/p/code/other.mlpr', true],
  ['remove', '/p/shop.yaml', true],
  ['write', '/p/notes.txt', false],
  ['write', '/p/code/main.mlpr.bak', false],
  ['write', '/p/data/.one.txt.swp', false],
  ['write', '/p/.polyr/cache/entry', false],
])('to %s %s is a change: %s', async (action, file, isChange) => {
  const { host } = inMemory(FILES);
  const inputs = new Inputs(host);
  const result = await call(inputs.host, 'check', '/p/shop.yaml', { selection: { config: '/p/mine.config' } });
  expect([result.diagnostics, inputs.changes().size]).toEqual([[], 0]);
  if (action === 'write') writeAtomically(host, file, 'new');
  else host.files.remove(file);
  expect([...inputs.changes().keys()]).toEqual(isChange ? [file] : []);
});

test('it waits for a missing file, survives errors, sees an edit during a run, and takes many saves as one', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { host } = inMemory({ '/b.mlpr': 'val b = 1' });
  const [runs, stop] = [[], new AbortController()];
  const ended = watch(host, {
    signal: stop.signal,
    async run(on, changed) {
      const { diagnostics } = await call(on, 'check', ['/a.mlpr', '/b.mlpr']);
      if (runs.push([changed, diagnostics[0]?.code]) === 2) host.files.write('/a.mlpr', 'val a = 1 + ""');
    },
    waiting() {},
  });
  const after = async (count) => {
    await vi.waitFor(() => expect(runs).toHaveLength(count), { timeout: 60_000 });
    await vi.advanceTimersByTimeAsync(60_000);
  };
  await after(1);
  host.files.write('/a.mlpr', 'val a = (');
  await after(3);
  for (const file of ['/a.mlpr', '/b.mlpr', '/a.mlpr']) host.files.write(file, 'val _ = 1');
  await after(4);
  stop.abort();
  await Promise.all([ended, vi.advanceTimersByTimeAsync(60_000)]);
  expect(runs).toEqual([
    [[], 'cannot-read'],
    [['/a.mlpr'], 'syntax'],
    [['/a.mlpr'], 'type-mismatch'],
    [['/a.mlpr', '/b.mlpr'], undefined],
  ]);
});

test('a wrong flag ends the command', () => {
  expect(polyr(['check', '--watch', '--nonsense'], { timeout: 60_000 }).status).toBe(2);
});

test.runIf(hasCompiler)('a build that takes in its own folder runs once for each save', async () => {
  const { folder, at } = await project({
    'shop.yaml': 'features: { Shop: {} }\nsources: ["*.mlpr"]\nfiles: [{ from: ., to: all }]\nproducts: { P: [Shop] }',
    'main.mlpr': 'fun main () = 0',
  });
  const log = openSync(at('log.txt'), 'w');
  const words = [path.join(root, 'bin/run.js'), 'build', 'shop.yaml', '--watch', '--json', '--junit', 'junit.xml'];
  const child = spawn(process.execPath, words, { cwd: folder, stdio: ['ignore', log, log] });
  closeSync(log);
  onTestFinished(() => child.kill());
  const lines = (start) =>
    readFileSync(at('log.txt'), 'utf8')
      .split('\n')
      .filter((line) => start.test(line));
  for (const [index, text] of ['fun main () = ""+1', 'fun main () = 1', undefined].entries()) {
    await expect.poll(() => lines(/Watching/).length, { timeout: 60_000 }).toBeGreaterThan(index);
    await new Promise((resolve) => setTimeout(resolve, 500));
    if (!text) break;
    writeFileSync(at('main.mlpr~'), text);
    renameSync(at('main.mlpr~'), at('main.mlpr'));
  }
  expect(lines(/^\{/).map((line) => JSON.parse(line).ok)).toEqual([true, false, true]);
  expect(lines(/^Changed/)).toEqual(['Changed: main.mlpr.', 'Changed: main.mlpr.']);
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[1]).toBe('SIGINT');
});
