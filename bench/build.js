// node bench/build.js [--full | LINE [--variants N] [--beside FOLDER]]: the cost of building a whole line.
// The wide line has 4,096 variants. One shard of it is built, or with --full all of it too, which takes minutes.
// Of a given line, a random sample is built, also by the polyr whose package is in FOLDER.
import { copyFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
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

const {
  values: options,
  positionals: [given],
} = parseArgs({
  allowPositionals: true,
  options: { full: { type: 'boolean' }, variants: { type: 'string', default: '69' }, beside: { type: 'string' } },
});

const folder = scratchFolder();
const at = (name) => path.join(folder, name);
const places = ['--out', at('out'), '--cache-dir', at('cache')];

function coldBuildOf(line, flags, command = polyr) {
  for (const name of ['out', 'cache']) rmSync(at(name), { recursive: true, force: true });
  const run = runOnce({ command: command('build', line, '--json', ...places, ...flags), cwd: process.cwd() });
  const { variants, summary } = JSON.parse(run.stdout);
  return { ...run, count: variants.length, built: summary.built };
}

function givenLine(line) {
  const flags = ['--sample', `random:${options.variants}`, '--jobs', '1'];
  const row = (name, { count, cpu, wall, memory }) => [
    name,
    count,
    seconds(cpu / count),
    seconds(wall / count),
    megabytes(memory),
  ];
  const ours = coldBuildOf(line, flags);
  const rows = [row('This polyr', ours)];
  if (options.beside) {
    const other = (...args) => [process.execPath, path.resolve(options.beside, 'bin/run.js'), ...args];
    const theirs = coldBuildOf(line, flags, other);
    rows.push(row('The other', theirs), [
      'Ratio',
      '',
      ...['cpu', 'wall', 'memory'].map((key) => ratio(ours[key], theirs[key])),
    ]);
  }
  return table(['Cold, one job', 'Variants', 'CPU time for each', 'Time for each', 'Peak memory'], rows);
}

function wideLine() {
  const wide = writeWideLine(at('wide'), 12);
  const coldBuild = (...flags) => {
    const run = coldBuildOf(wide, ['--all', ...flags]);
    if (run.built !== run.count) throw new Error('A cold build of the wide line must compile every variant.');
    return run;
  };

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
  if (options.full) {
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
  return table(['Build', 'polyr', 'Beside', 'Ratio'], rows);
}

console.log(given === undefined ? wideLine() : givenLine(given));
