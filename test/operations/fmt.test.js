import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { fmt } from '../../src/operations/fmt.js';
import { Workspace } from '../../src/workspace/workspace.js';
import { polyr, scratch } from '../support/cli.js';
import { inMemory } from '../support/in-memory.js';

const [UNTIDY, TIDY] = ['val  x="é"\nval y=2', 'val x = "é"\nval y = 2\n'];
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test('a folder is searched, but not what was generated or installed in it', async () => {
  const others = ['/p/out/b.mlpr', '/p/node_modules/c.mlpr', '/p/main.mlpr.hbs'];
  const { call, read } = inMemory({
    ...Object.fromEntries(['/p/deep/a.mlpr', ...others].map((file) => [file, UNTIDY])),
    '/p/tidy.mlpr': TIDY,
    '/p/out/.polyr-generated.json': '{}',
  });
  expect(await call('fmt', ['/p', '/p/deep/a.mlpr'])).toEqual({
    ok: true,
    changed: ['/p/deep/a.mlpr'],
    diagnostics: [],
  });
  expect(['/p/deep/a.mlpr', ...others].map(read)).toEqual([TIDY, UNTIDY, UNTIDY, UNTIDY]);
});

test('a check writes nothing, and shows the first place that would change', async () => {
  const { call, read } = inMemory({ '/a.mlpr': 'val x = 1\nval y  = 2\n' });
  const diagnostics = [{ code: 'not-formatted', line: 2, column: 7 }];
  expect(await call('fmt', ['/a.mlpr'], { check: true })).toMatchObject({
    ok: false,
    changed: ['/a.mlpr'],
    diagnostics,
  });
  expect(read('/a.mlpr')).toBe('val x = 1\nval y  = 2\n');
});

test('a broken file is left alone, and the others are formatted', async () => {
  const { call, read } = inMemory({ '/p/a.mlpr': 'val  x = (', '/p/b.mlpr': '\0\0\0\x01\x02', '/p/c.mlpr': UNTIDY });
  const result = await call('fmt', ['/p']);
  expect([result.ok, result.changed, codes(result)]).toEqual([false, ['/p/c.mlpr'], ['syntax', 'encoding']]);
  expect(read('/p/a.mlpr')).toBe('val  x = (');
});

test.each([
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('a file keeps %s', async (_, saved) => {
  const { call, host } = inMemory({ '/a.mlpr': saved(UNTIDY) });
  await call('fmt', ['/a.mlpr']);
  expect(host.files.read('/a.mlpr')).toEqual(saved(TIDY));
  expect((await call('fmt', ['/a.mlpr'], { check: true })).ok).toBe(true);
});

test.each([
  [[], 'usage'],
  [[''], 'usage'],
  [['/p/a.mlpr', '/p/line.yaml'], 'usage'],
  [['/empty'], 'usage'],
  [['/p/a.mlpr', '/p/b.mlpr'], 'cannot-read'],
])('%j is refused before anything is written', async (paths, code) => {
  const { call, read } = inMemory({ '/p/a.mlpr': UNTIDY, '/p/line.yaml': '', '/empty/notes.txt': '' });
  expect(codes(await call('fmt', paths))).toEqual([code]);
  expect(read('/p/a.mlpr')).toBe(UNTIDY);
});

test('a file that cannot be written stays whole, and the others are formatted', async () => {
  const { host, read } = inMemory({ '/p/a.mlpr': UNTIDY, '/p/b.mlpr': UNTIDY });
  vi.spyOn(host.files, 'rename').mockImplementationOnce(() => {
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  });
  const outcome = await fmt(new Workspace(host), ['/p']);
  expect([outcome.status, codes(outcome), outcome.data.changed]).toEqual([2, ['cannot-write'], ['/p/b.mlpr']]);
  expect(host.files.list('/p').map((name) => read(`/p/${name}`))).toEqual([UNTIDY, TIDY]);
});

test('the command keeps links and modes, and takes the deepest code', () => {
  const cwd = scratch({ 'real.txt': UNTIDY, 'deep.mlpr': `${'[ '.repeat(990)}${']'.repeat(990)}` });
  const at = (name) => path.join(cwd, name);
  chmodSync(at('real.txt'), 0o640);
  symlinkSync('real.txt', at('a.mlpr'));
  expect(polyr(['fmt', '.'], { cwd })).toMatchObject({
    status: 0,
    stdout: 'a.mlpr\ndeep.mlpr\n2 of 2 files changed.\n',
  });
  expect([lstatSync(at('a.mlpr')).isSymbolicLink(), statSync(at('a.mlpr')).mode & 0o777]).toEqual([true, 0o640]);
  expect(readFileSync(at('real.txt'), 'utf8')).toBe(TIDY);
});
