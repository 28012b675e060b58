import { expect, test, vi } from 'vitest';
import { outputDiff, runTest } from '../../src/builder/line-tests.js';
import { host } from '../support/host.js';

const tried = async (script, more) =>
  (await runTest(host, '/bin/sh', { name: 't', args: ['-c', script], stdin: '', exit: 0, timeout: 60, ...more }))
    .diagnostic;

test('a test gets its input, and is judged by output and status', async () => {
  expect(await tried('cat; exit 3', { stdin: 'é\n', stdout: 'é\n', exit: 3 })).toBeUndefined();
  expect(await tried('true', { stdin: 'unread'.repeat(100_000) })).toBeUndefined();
  expect(await tried('echo why >&2; exit 3')).toMatchObject({
    message: "The test 't' exited with status 3, not 0.",
    notes: [{ message: 'Standard error:\nwhy' }],
  });
  expect((await tried('echo', { stdout: '' })).message).toMatch(/wrong output/);
  expect((await tried('kill -SEGV $$', { exit: 139 })).message).toMatch(/SIGSEGV/);
});

test('a program that hangs or prints without end is stopped', async () => {
  expect((await tried('exec sleep 100', { timeout: 0.05 })).message).toMatch(/timed out after 0.05 s/);
  vi.stubEnv('POLYR_MAX_OUTPUT_MB', '1');
  expect((await tried('exec yes')).message).toMatch(/more than 1 MB/);
  vi.unstubAllEnvs();
});

test('the diff shows the lines that differ, with blanks at their ends', async () => {
  expect(await outputDiff('a\nb\nc\nd\ne\n', 'a\nb\nc\nd \ne\n')).toBe(
    'The output differs from line 4 (- expected, + actual):\n b\n c\n-d\n+d·\n e',
  );
  expect(await outputDiff('1\n', '1')).toMatch(/-1\n\+1\n\\ No newline/);
});

test('the diff of long output is short, and starts at the difference', async () => {
  const lines = (word) => Array.from({ length: 100_000 }, (_, i) => `${i < 500 ? 'same' : word} ${i}\n`).join('');
  const diff = await outputDiff(lines('old'), lines('new'));
  expect(diff).toMatch(/from line 501[^]*-old 500\n[^]*\+new 500\n/);
  expect(diff.length).toBeLessThan(2000);
  expect(await outputDiff(`${'x'.repeat(9000)}a`, `${'x'.repeat(9000)}b`)).toMatch(/xa\n[^]*xb\n/);
});
