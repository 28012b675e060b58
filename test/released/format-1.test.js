// The files in fixtures/format-1 were written by polyr 0.1.0. They must open whole in every later release, so never edit them.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { call } from '../../src/operations/call.js';
import { root, scratch } from '../support/cli.js';
import { host } from '../support/host.js';

function project() {
  const folder = scratch();
  cpSync(path.join(root, 'test/released/fixtures/format-1'), folder, { recursive: true });
  const at = (file) => path.join(folder, file);
  return { at, line: at('product-lines/hello.yaml') };
}

test('a line file, with a product that configure saved', async () => {
  const { line } = project();
  expect(await call(host, 'check', line)).toEqual({ ok: true, proved: true, count: '8', diagnostics: [] });
  const ran = await call(host, 'run', line, { selection: { product: 'Saved' }, interpret: true });
  expect(ran.stdout).toBe('Hello, Saved!\n');
});

test('a generated folder is known as ours, and replaced', async () => {
  const { at, line } = project();
  const result = await call(host, 'generate', line, { selection: { product: 'Basic' }, out: at('generated') });
  expect(result).toMatchObject({ ok: true, diagnostics: [] });
  expect(existsSync(at('generated/excited.mlpr'))).toBe(false);
});

test('saved results of a build reach the report', async () => {
  const { at, line } = project();
  const result = await call(host, 'report', line, { out: at('page.html'), results: [at('results.json')] });
  expect(result).toMatchObject({ ok: true, diagnostics: [] });
  expect(readFileSync(at('page.html'), 'utf8').match(/"status":"built"/g)).toHaveLength(3);
});
