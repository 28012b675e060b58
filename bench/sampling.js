// node bench/sampling.js [FOLDER]: `count` beside `analyze`, and pairwise samples beside the published sizes.
// FOLDER holds models of the feature-model-benchmark collection (Sundermann and others, SPLC 2024) as NAME.uvl.
import { existsSync } from 'node:fs';
import path from 'node:path';
import {
  measure,
  megabytes,
  polyr,
  ratio,
  runOnce,
  scratchFolder,
  seconds,
  table,
  writeWideLine,
} from './support/measure.js';

const COUNTED = ['busybox', 'ecos', 'automotive01', 'automotive02'];
/** Pairwise sizes that others published: YASA's smallest in one pass, and Sammy's after 12 to 60 minutes. */
const PUBLISHED = {
  busybox: { yasa: 30, best: 16 },
  ecos: { yasa: 75, best: 37 },
  automotive01: { best: 728 },
  linux: { best: 483 },
};

const folder = process.argv[2];
const wide = scratchFolder();
writeWideLine(wide, 60);

function modelsAmong(names) {
  const files = folder ? names.map((name) => [name, path.resolve(folder, `${name}.uvl`)]) : [];
  return [['60 options', path.join(wide, 'wide.yaml')], ...files.filter(([, file]) => existsSync(file))];
}

const counts = modelsAmong(COUNTED).map(([name, file]) => {
  const { count, analyze } = measure({ count: polyr('count', file), analyze: polyr('analyze', file) }, { repeats: 3 });
  const times = [seconds(count.wall), seconds(analyze.wall), ratio(count.wall, analyze.wall)];
  return [name, count.stdout.trim().length, ...times, megabytes(count.memory)];
});
console.log(table(['Model', 'Digits', 'count', 'analyze', 'Ratio', 'Memory'], counts));

const samples = modelsAmong(Object.keys(PUBLISHED)).map(([name, file]) => {
  const [quick, full] = [0, 1].map((effort) => {
    const run = runOnce(polyr('variants', file, '--sample', 'pairwise', '--effort', String(effort)));
    return { ...run, size: run.stdout.trimEnd().split('\n').length };
  });
  // For free options the least size is known (Kleitman and Spencer, 1973).
  const { yasa, best } = PUBLISHED[name] ?? { best: 10 };
  const first = `${quick.size} in ${seconds(quick.wall)}`;
  return [name, full.size, seconds(full.wall), megabytes(full.memory), first, yasa, best, ratio(full.size, best)];
});
const header = ['Model', 'Pairwise', 'Time', 'Memory', '--effort 0', 'YASA', 'Best published', 'Ratio to best'];
console.log(`\n${table(header, samples)}`);
if (!folder) console.error('Give a folder of models to measure those too.');
