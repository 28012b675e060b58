import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { namesUpTo } from '../model/small-models.js';
import { polyr, polyrJson, root, scratch } from '../support/cli.js';

function wide(constraints = []) {
  const text = `features: { App: { optional: [${namesUpTo(60)}] } }\nconstraints: ${JSON.stringify(constraints)}`;
  return path.join(scratch({ 'wide.yaml': text }), 'wide.yaml');
}

test('count prints the whole number', () => {
  expect(polyr(['count', wide()])).toMatchObject({ status: 0, stdout: `${2n ** 60n}\n` });
});

test('a void model has no variant, and both commands say why', () => {
  const file = wide(['F1', 'not F1']);
  expect(polyrJson(['count', file])).toMatchObject({ status: 0, count: '0', diagnostics: [{ code: 'void-model' }] });
  expect(polyrJson(['variants', file])).toMatchObject({ status: 1, diagnostics: [{ code: 'void-model' }] });
});

test('count stops at its budget, and says how to raise it', () => {
  const file = wide(namesUpTo(120).map((_, i) => `F${i % 60} or F${(i * 7) % 59} or not F${(i * 11) % 53}`));
  const { status, count, atLeast, diagnostics } = polyrJson(['count', file, '--budget', '1']);
  expect([status, count, BigInt(atLeast) > 1000n]).toEqual([1, null, true]);
  expect(diagnostics).toMatchObject([{ code: 'over-budget', hint: expect.stringContaining('--budget 4') }]);
});

test('variants names the products among them', () => {
  const { variants, more } = polyrJson(['variants', 'sal']);
  expect([variants.length, more]).toEqual([12, false]);
  expect(variants[0]).toEqual({
    name: 'EvaluationSemantics',
    features: ['SAL', 'Semantics', 'EvaluationSemantics'],
    products: ['I'],
  });
});

test('variants refuses an endless list unless it is limited', () => {
  expect(polyrJson(['variants', wide()])).toMatchObject({ status: 1, diagnostics: [{ code: 'too-many-variants' }] });
  expect(polyrJson(['variants', wide(), '--limit', '2'])).toMatchObject({
    status: 0,
    more: true,
    variants: [{ name: 'App' }, { name: 'F0' }],
  });
});

test('variants stops quietly when its reader does', () => {
  const words = [process.execPath, path.join(root, 'bin/run.js'), 'variants', wide(), '--limit', String(10 ** 15)];
  const result = spawnSync('bash', ['-o', 'pipefail', '-c', '"$@" | head -2', 'bash', ...words], {
    encoding: 'utf8',
    timeout: 120_000,
  });
  expect(result).toMatchObject({ status: 0, stdout: 'App: App\nF0: App, F0\n', stderr: '' });
});

test('variants takes a sample, or says what samples there are', () => {
  expect(polyrJson(['variants', wide(), '--sample', 'random:7', '--seed', '3']).variants).toHaveLength(7);
  for (const [kind, hint] of [
    ['pairs', 'pairwise'],
    ['random:0', 'random:20'],
  ]) {
    expect(polyrJson(['variants', 'sal', '--sample', kind])).toMatchObject({
      status: 2,
      diagnostics: [{ hint: expect.stringContaining(hint) }],
    });
  }
});
