// The long mode of the differential tests. It bundles the compiler first, so edits during a run do not reach it.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const words = process.argv.slice(2);
const seeds = words.filter((word) => !['--c', '--mutants', '--no-reduce'].includes(word));
const [first, last = first] = seeds.map(Number);
if (seeds.length > 2 || !seeds.every((word) => /^\d{1,9}$/.test(word)) || !(first <= last)) {
  console.error('Usage: node test/differential/long.js FIRST_SEED [LAST_SEED] [--c] [--mutants] [--no-reduce]');
  process.exit(2);
}

const out = fileURLToPath(new URL('../../out/differential', import.meta.url));
mkdirSync(out, { recursive: true });
// The bundle lies inside the package, where it finds the runtime and the libraries.
const folder = mkdtempSync(path.join(out, 'bundle-'));
const outfile = path.join(folder, 'campaign.js');
let campaign;
try {
  const entryPoints = [fileURLToPath(new URL('campaign.js', import.meta.url))];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  ({ campaign } = await import(pathToFileURL(outfile)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
const options = {
  throughC: words.includes('--c'),
  mutants: words.includes('--mutants'),
  reduces: !words.includes('--no-reduce'),
};
process.exitCode = campaign({ first, last, out, ...options }) ? 1 : 0;
