import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { build, check, compile, validate } from '../dist/index.js';
import { polyrJson, root, scratch } from './support/cli.js';
import { project, SHOP } from './support/lines.js';

test('the library gives what the commands print', async () => {
  const line = path.join(scratch(SHOP), 'shop.yaml');
  expect({ ...(await validate(line, { features: ['tax'] })), status: 0 }).toEqual(
    polyrJson(['validate', line, '-f', 'tax']),
  );
  expect(await check(line)).toEqual({ ok: true, proved: true, count: '8', diagnostics: [] });
});

test('it builds a product and a sample', async () => {
  const { at } = await project();
  const places = { out: at('out'), cacheDir: at('.polyr/cache'), test: true, jobs: 1 };
  const { variants } = await build(at('shop.yaml'), { ...places, variants: { product: 'Full' } });
  expect(spawnSync(variants[0].executable, { encoding: 'utf8' }).stdout).toBe('125\n');
  const sample = await build(at('shop.yaml'), { ...places, variants: 'pairwise', shard: '2/2' });
  expect([sample.ok, sample.variants.length]).toEqual([true, 2]);
});

test('bad input is a result', async () => {
  const folder = scratch({ 'a.mlpr': '\n1 + "a"' });
  const failed = (diagnostic) => ({ ok: false, diagnostics: [diagnostic] });
  expect(await compile([path.join(folder, 'a.mlpr')], { out: path.join(folder, 'a') })).toMatchObject(
    failed({ line: 2 }),
  );
  expect(await validate(path.join(folder, 'missing.yaml'))).toMatchObject(failed({ code: 'cannot-read' }));
  expect(await build('sal', { jobs: 0 })).toMatchObject(failed({ code: 'usage' }));
});

test("nesting does not depend on the caller's stack, and nothing is printed", () => {
  const cwd = scratch({ 'deep.mlpr': `${'(1 + '.repeat(450)}0${')'.repeat(450)} - 443` });
  const script = `import { compile } from ${JSON.stringify(pathToFileURL(path.join(root, 'dist/index.js')))};
    process.on('worker', () => (process.exitCode = 9));
    await compile(['deep.mlpr'], { out: 'deep' });`;
  const result = spawnSync(process.execPath, ['--stack-size=200', '--input-type=module', '-e', script], {
    cwd,
    encoding: 'utf8',
  });
  expect(result).toMatchObject({ status: 9, stdout: '', stderr: '' });
  expect(spawnSync(path.join(cwd, 'deep')).status).toBe(7);
});
