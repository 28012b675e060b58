import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { runTest } from '../../src/builder/line-tests.js';
import { withOnlyTests } from '../../src/line/tests/only.js';
import { outputDiff } from '../../src/line/tests/output-diff.js';
import { lineOf, refusalOf } from '../line/support.js';
import { host } from '../support/host.js';

const lineWith = (entry, files) =>
  lineOf({
    'line.yaml': JSON.stringify({ features: { R: {} }, tests: [{ name: 't', timeout: 60, ...entry }] }),
    ...files,
  });

async function tried(script, more, files) {
  const { tests } = await lineWith({ args: ['-c', script], ...more }, files);
  return (await runTest(host, { path: '/bin/sh', name: 'sh', runner: [] }, tests[0])).diagnostic;
}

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

test('a run has its name, its variables and a new folder with its files, which is then removed', async () => {
  const entry = { program: 'cp', env: { WHO: 'é $x', N: 7 }, files: { 'a/b.txt': 'b', './c': '' } };
  const stdout = 'cp é $x 7\n./a/b.txt\n./c\nb';
  expect(await tried('echo "$0 $WHO $N"; find . -type f | sort; cat a/b.txt', { ...entry, stdout })).toBeUndefined();
  const { notes } = await tried('ls -A >&2; pwd >&2; exit 1');
  expect(notes[0].message).toMatch(/^Standard error:\n\/.*polyr-\w+$/);
  expect(existsSync(notes[0].message.split('\n')[1])).toBe(false);
});

test.each([
  ['echo one two', { stdout: { contains: ['two', 'one'], matches: '^one .*o$' } }, undefined],
  ['echo one', { stdout: { contains: 'two' } }, /wrong output.*does not contain "two". It is:\none/s],
  ['true', { stdout: { matches: 'a\\-b' } }, /does not match .*It is empty/],
  ['echo É', { stdout: { matches: '^\\p{Lu}$' } }, undefined],
  ['echo why >&2', { stderr: '' }, /on standard error.*\+why/s],
  ['echo why >&2', { stderr: { contains: 'why' } }, undefined],
  ['mkdir d; echo a > d/o', { writes: { 'd/o': 'a\n', gone: { absent: true } } }, undefined],
  ['echo b > o', { writes: { o: 'a\n' } }, /wrote the wrong 'o'.*-a\n\+b/s],
  ['true', { writes: { o: '' } }, /did not write 'o'/],
  ['mkdir o', { writes: { o: {} } }, /did not write 'o'/],
  ['echo > o', { writes: { o: {} } }, undefined],
  ['true', { files: { o: '' }, writes: { o: { absent: true } } }, /left the file 'o'/],
  ['mkdir d; echo > d/o; ln -s d e', { writes: { 'e/o': '\n' } }, /did not write/],
  ['echo > d; ln -s d o', { writes: { o: '\n' } }, /did not write/],
  ['echo a; exit 2', { stdout: 'b', writes: { o: '' } }, /status 2.*output differs.*no file 'o'/s],
])('%s is judged by %j', async (script, entry, expected) => {
  const found = await tried(script, entry);
  if (expected) expect([found.message, ...found.notes.map(({ message }) => message)].join('\n')).toMatch(expected);
  else expect(found).toBeUndefined();
});

test('input and expectations from a file keep every byte', async () => {
  const [files, data] = [{ data: Buffer.from([0xef, 0xbb, 0xbf, 13, 10, 0, 0xff]) }, { file: 'data' }];
  const entry = { stdin: data, files: { in: data }, stdout: data, writes: { out: data } };
  expect(await tried('cat; cp in out', entry, files)).toBeUndefined();
  expect((await tried('head -c 6; cp in out', entry, files)).notes[0].message).toBe(
    'The output differs at offset 6: expected 0xff, but found the end.',
  );
});

test.each([
  ...['../x', '/x', 'a/../../x', '..\\x', 'C:x', '', '.', 'a/', 'a\0'].flatMap((name) => [
    [{ files: { [name]: '' } }, /no file inside/],
    [{ writes: { [name]: '' } }, /no file inside/],
  ]),
  [{ files: { a: '', 'a/b': '' } }, /cannot hold both/],
  [{ env: { 'A=B': '' } }, /variable's name/],
  [{ env: { A: '\0' } }, /NUL/],
  [{ stdout: { matches: '(' } }, /no regular expression: unterminated group/],
  [{ stdout: {} }, /expects nothing/],
  [{ stdout: { contain: 'a' } }, /not known/],
  [{ stdout: { file: 'line.yaml', contains: 'a' } }, /stands alone/],
  [{ stderr: { absent: true } }, /under 'writes'/],
  [{ stdout: { file: 'missing' } }, /Cannot read/],
])('%j is refused', async (entry, message) => {
  expect(await refusalOf(() => lineWith(entry))).toMatchObject([{ line: 1, message: expect.stringMatching(message) }]);
});

test('only the tests that are named are kept', async () => {
  const line = await lineOf({ 'line.yaml': 'features: { R: {} }\ntests: [{ name: adds }, { name: "a, b" }, {}]' });
  expect(withOnlyTests(line, ['test 3', 'a, b']).tests).toEqual(line.tests.slice(1));
  expect(await refusalOf(() => withOnlyTests(line, ['add']))).toMatchObject([
    { code: 'usage', hint: expect.stringMatching(/adds/) },
  ]);
});
