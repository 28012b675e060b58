// Small lines and prepared caches for the tests of `build`.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Cache } from '../../src/host/cache.js';
import { Toolchain } from '../../src/toolchain/toolchain.js';
import { polyrJson, scratch } from './cli.js';
import { host, userCacheFolder } from './host.js';

/** Eight variants. Each prints its price; `Manual` changes a document but no code. */
export const SHOP = {
  'shop.yaml': `features:
  Shop:
    optional: [Tax, Tip, Manual]
sources: [prices.mlpr, main.mlpr, { path: tip.mlpr, when: Tip }]
templates:
  - { from: manual.hbs, to: doc/manual.txt, when: Manual }
products:
  Plain: [Shop]
  Full: [Tax, Tip, Manual]
tests:
  - { name: ends well, exit: 0 }
  - { name: adds tax, when: Tax and not Tip, stdout: "120\\n" }
`,
  'prices.mlpr': 'module Prices = {{ fun of_ n = @if (Tax) then n * 120 / 100 else n }}\n',
  'tip.mlpr': 'module Tips = {{ val amount = 5 }}\n',
  'main.mlpr':
    'fun main () = (print (String.fromInt (Prices.of_ 100 + (@if (Tip) then Tips.amount else 0))); print "\\n"; 0)\n',
  'manual.hbs': 'Manual of {{product}}\n',
};

export const priceOf = (features) => `${(features.includes('Tax') ? 120 : 100) + (features.includes('Tip') ? 5 : 0)}\n`;

/** A project whose cache holds the compiled runtime, which is slow to make, and no program. */
export async function project(files = SHOP) {
  const folder = scratch(files);
  const seed = new Cache(host, path.join(userCacheFolder(), 'runtime-only'));
  await (await Toolchain.find(host, seed)).runtimeObject();
  mkdirSync(path.join(folder, '.polyr'));
  cpSync(seed.folder, path.join(folder, '.polyr/cache'), { recursive: true, filter: (file) => !file.endsWith('.tmp') });
  const at = (file) => path.join(folder, file);
  return {
    folder,
    at,
    build: (args, env) =>
      polyrJson(['build', Object.keys(files)[0], ...args], { cwd: folder, env: { ...process.env, ...env } }),
    edit: (file, old, text) =>
      writeFileSync(
        at(file),
        readFileSync(at(file), 'utf8').replace(old, () => text),
      ),
  };
}
