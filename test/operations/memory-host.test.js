// Operations reach the machine only through their host, so they work on one that has no disk.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { memoryHost } from '../../src/host/memory-host.js';
import { call } from '../../src/operations/call.js';
import { root } from '../support/cli.js';

const PACKAGE = ['runtime', 'templates', 'product-lines', 'src/line/**/*.json', 'dist/fingerprint', 'dist/report'];

async function newProject() {
  const files = globSync(PACKAGE, { cwd: root }).map((file) => [`/polyr/${file}`, readFileSync(path.join(root, file))]);
  const host = memoryHost(Object.fromEntries(files));
  expect(await call(host, 'init', '.')).toMatchObject({ ok: true });
  return host;
}

test('a project is started, proved, run and written out in memory', async () => {
  const host = await newProject();
  const selection = { features: [], complete: true };
  expect(await call(host, 'check')).toMatchObject({ ok: true, proved: true });
  const ran = await call(host, 'run', 'hello', { selection, interpret: true });
  expect(ran).toMatchObject({ exit: 0, stdout: expect.stringMatching(/^Hello/) });

  const { files } = await call(host, 'generate', 'hello', { selection, out: 'in-memory/source' });
  expect(await call(host, 'run', files, { interpret: true })).toMatchObject({ exit: 0, stdout: ran.stdout });
  expect(await call(host, 'convert', 'hello', { out: 'in-memory/model.xml' })).toMatchObject({ ok: true });
  expect(await call(host, 'diff', 'hello', 'in-memory/model.xml')).toMatchObject({ kind: 'refactoring' });
  expect(await call(host, 'report', 'hello', { out: 'in-memory/page.html' })).toMatchObject({ ok: true });
  expect(host.files.list('in-memory')).toEqual(['model.xml', 'page.html', 'source']);
  expect(existsSync('in-memory')).toBe(false);
});

test('what such a host lacks is an ordinary error', async () => {
  const host = await newProject();
  const codes = async (...args) => (await call(host, ...args)).diagnostics.map(({ code }) => code);
  expect(await codes('build', 'hello')).toEqual(['toolchain']);
  expect(await codes('count', 'missing.uvl')).toEqual(['cannot-read']);
  expect(await codes('convert', 'hello', { out: '.gitignore/model.xml' })).toContain('cannot-write');
});
