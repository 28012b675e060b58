import { execFileSync } from 'node:child_process';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { call } from '../../src/operations/call.js';
import { scratch } from '../support/cli.js';
import { host } from '../support/host.js';
import { inMemory } from '../support/in-memory.js';

const uvl = (root, child, imported) =>
  `${imported ? `imports\n  ${imported} as x\n` : ''}features\n  ${root}\n    optional\n      ${child}\n`;
const MODELS = {
  'é m/top.uvl': uvl('Top', 'x.Mid', 'sub.mid'),
  'é m/sub/mid.uvl': uvl('Mid', 'x.Leaf', 'parts.leaf'),
  'é m/parts/leaf.uvl': uvl('Leaf', 'Old'),
};

test("a UVL import may be relative to the top model's folder, but the nearer file wins", async () => {
  const features = async (files) => (await inMemory(files).call('validate', 'é m/top.uvl')).features.at(-1);
  expect(await features(MODELS)).toMatch(/Old$/);
  expect(await features({ ...MODELS, 'é m/sub/parts/leaf.uvl': uvl('Leaf', 'Near') })).toMatch(/Near$/);
  const { diagnostics } = await inMemory({ ...MODELS, 'é m/sub/mid.uvl': uvl('Mid', 'x.Leaf', 'gone') }).call(
    'count',
    'é m/top.uvl',
  );
  expect(diagnostics).toMatchObject([{ code: 'cannot-read', file: 'é m/sub/mid.uvl', line: 2 }]);
});

test('a revision gives the model, its imports and its configurations', async () => {
  const folder = scratch({
    ...MODELS,
    'l.yaml': 'model: link/top.uvl\nproducts: { P: { config: p.config } }\n',
    'p.config': 'x.x.Old',
    'bad.yaml': 'model: gone.uvl',
  });
  const at = (file) => path.join(folder, file);
  symlinkSync('é m', at('link'));
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.org', ...args], { cwd: folder });
  const diff = (file, base, failOn) => call(host, 'diff', { base }, at(file), { failOn });
  expect((await diff('l.yaml', 'HEAD')).diagnostics).toMatchObject([{ code: 'bad-revision' }]);
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'First', '--no-gpg-sign');
  expect(await diff('l.yaml', 'HEAD', ['lost,gained', 'broken'])).toMatchObject({ ok: true, kind: 'refactoring' });

  rmSync(at('é m/parts'), { recursive: true });
  writeFileSync(at('é m/sub/mid.uvl'), 'features\n  Mid\n');
  expect(await diff('l.yaml', 'HEAD', ['gained'])).toMatchObject({ ok: true, kind: 'specialisation', broken: ['P'] });
  const { diagnostics } = await diff('l.yaml', 'HEAD', ['lost', 'broken']);
  expect(diagnostics.map(({ code }) => code)).toEqual(['broken-product', 'unwanted-change', 'unwanted-change']);

  for (const file of ['new.yaml', 'bad.yaml']) writeFileSync(at(file), 'features: { R: {} }');
  const first = async (...args) => (await diff(...args)).diagnostics[0];
  expect(await first('bad.yaml', 'HEAD')).toMatchObject({
    file: 'HEAD:bad.yaml',
    message: expect.stringContaining('HEAD:gone.uvl'),
  });
  expect(await first('new.yaml', 'HEAD')).toMatchObject({ message: "'HEAD' does not have this file." });
  expect(await first('l.yaml', 'nowhere')).toMatchObject({ code: 'bad-revision' });
  expect(await first('l.yaml', '--all')).toMatchObject({ code: 'usage' });
  expect(await first('l.yaml', 'HEAD', ['lots'])).toMatchObject({ hint: "Did you mean 'lost'?" });
});
