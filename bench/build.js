// node bench/build.js [--full]: the cost of building a whole line.
// The wide line has 4,096 variants. One shard of it is built, or with --full all of it too, which takes minutes.
import { copyFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import {
  measure,
  megabytes,
  polyr,
  ratio,
  root,
  runOnce,
  scratchFolder,
  seconds,
  startUp,
  table,
  writeWideLine,
} from './support/measure.js';

const folder = scratchFolder();
const at = (name) => path.join(folder, name);
const wide = writeWideLine(at('wide'), 12);
const places = ['--out', at('out'), '--cache-dir', at('cache')];

function coldBuild(...flags) {
  for (const name of ['out', 'cache']) rmSync(at(name), { recursive: true, force: true });
  const run = runOnce(polyr('build', wide, '--all', '--json', ...places, ...flags));
  const { variants, summary } = JSON.parse(run.stdout);
  if (summary.built !== variants.length) throw new Error('A cold build of the wide line must compile every variant.');
  return { ...run, count: variants.length };
}

copyFileSync(path.join(root, 'bench/programs/layers.ml'), at('layers.ml'));
const ocaml = { command: ['ocamlopt', 'layers.ml', '-o', 'layers'], cwd: folder };
const timeOcaml = () => measure({ ocaml }, { repeats: 9, warmUps: 1 }).ocaml.wall;

// An odd number of shards mixes every feature. The peer is timed before and after, in case the machine drifts.
const before = timeOcaml();
const one = coldBuild('--shard', '1/11', '--jobs', '1');
const peer = (before + timeOcaml()) / 2;
const two = coldBuild('--shard', '1/11', '--jobs', '2');
const { start, rebuild } = measure(
  { start: startUp, rebuild: polyr('build', 'sal', '--all', ...places) },
  { repeats: 15, warmUps: 1 },
);

const perVariant = (run) => [
  seconds(run.wall / run.count),
  `ocamlopt layers.ml: ${seconds(peer)}`,
  ratio(run.wall / run.count, peer),
];
const rows = [
  [`A variant, of ${one.count}, cold, one job`, ...perVariant(one)],
  [`${two.count} variants, two jobs`, seconds(two.wall), `one job: ${seconds(one.wall)}`, ratio(one.wall, two.wall)],
  [
    'SAL unchanged, 12 variants',
    seconds(rebuild.wall),
    `start-up: ${seconds(start.wall)}`,
    ratio(rebuild.wall, start.wall),
  ],
];
if (process.argv.includes('--full')) {
  const [allOne, allTwo] = ['1', '2'].map((jobs) => coldBuild('--jobs', jobs));
  rows.push(
    [`A variant, of ${allOne.count}, cold, one job`, ...perVariant(allOne)],
    [
      `${allTwo.count} variants, two jobs`,
      seconds(allTwo.wall),
      `one job: ${seconds(allOne.wall)}`,
      ratio(allOne.wall, allTwo.wall),
    ],
    [
      `Peak memory, ${allOne.count} variants`,
      megabytes(allOne.memory),
      `${one.count} variants: ${megabytes(one.memory)}`,
      ratio(allOne.memory, one.memory),
    ],
  );
}
console.log(table(['Build', 'polyr', 'Beside', 'Ratio'], rows));
