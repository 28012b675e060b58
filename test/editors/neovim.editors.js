// The server in a real client, set up as docs/editors.md says.
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch } from '../support/cli.js';
import { MAIN, SHOP } from './shop.js';

test('Neovim shows types, errors and products, and formats and renames', () => {
  const [, setUp] = /## Neovim[^]*?```lua\n([^]*?)```/.exec(readFileSync(path.join(root, 'docs/editors.md'), 'utf8'));
  const cwd = scratch({ ...SHOP, 'init.lua': setUp, 'bin/.keep': '' });
  symlinkSync(path.join(root, 'bin/run.js'), path.join(cwd, 'bin/polyr'));
  const homes = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, path.join(cwd, '.home')]);
  const env = { ...process.env, ...Object.fromEntries(homes), PATH: `${cwd}/bin:${process.env.PATH}` };
  const script = `luafile ${path.join(root, 'test/editors/neovim.lua').replaceAll(' ', '\\ ')}`;
  const words = ['--headless', '-n', '-u', 'init.lua', 'main.mlpr', '-c', script];
  execFileSync('nvim', words, { cwd, env, stdio: 'pipe', timeout: 150_000 });

  const read = (file) => readFileSync(path.join(cwd, file), 'utf8');
  expect(JSON.parse(read('seen.json'))).toEqual({
    highlights: ['mlpolyrComment', 'mlpolyrKeyword', 'mlpolyrFormula', '', 'mlpolyrString'],
    hover: expect.stringContaining('@when (Coupon) code: string'),
    definitions: ['exact.mlpr:24', 'round.mlpr:24'],
    errors: [{ message: expect.stringContaining('not Coupon'), text: expect.stringMatching(/^(order\.)?code$/) }],
    completions: expect.arrayContaining(['total', 'code']),
    formatted: MAIN.trimEnd(),
    products: ['Online', 'Corner'],
    dimmed: { code: true, total: false },
  });
  for (const file of ['main.mlpr', 'product-lines/shop.yaml'])
    expect(read(file)).toBe(SHOP[file].replaceAll('Coupon', 'Voucher'));
});
