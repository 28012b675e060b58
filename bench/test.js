// Testing all variants at once, beside running one and building a sample. Whole processes, in CPU time.
// node bench/test.js [--shapes] [LINE..]: the lines are box and any others named; `--shapes` measures only those.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { lineOfShape, shapes } from '../test/support/test-shapes.js';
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

const { values: flags, positionals } = parseArgs({ options: { shapes: { type: 'boolean' } }, allowPositionals: true });
const folder = scratchFolder();
const SIZE = 60;
/** These move their elements about, which is costly. */
const SMALLER = { map: 16, 'sorted list': 30 };

const row = (title, peer, all, other) => [
  title,
  seconds(all.cpu),
  megabytes(all.memory),
  peer,
  seconds(other.cpu),
  ratio(all.cpu, other.cpu),
];

function operators() {
  const line = writeWideLine(path.join(folder, 'wide'), SIZE);
  const largest = Array.from({ length: SIZE }, (_, index) => `Op${index + 1}`).join();
  const contestants = { all: polyr('test', line), one: polyr('run', line, '-f', largest, '--interpret') };
  const { all, one } = measure(contestants, { repeats: 3, warmUps: 1 });
  return row(`${SIZE} operators`, 'interpreting the largest variant', all, one);
}

function besideSample(line, index) {
  const [out, cache] = ['out', 'cache'].map((name) => path.join(folder, `${name}${index}`));
  const sample = polyr('build', line, '--sample', 'pairwise', '--test', '--out', out, '--cache-dir', cache);
  return row(path.parse(line).name, 'a cold pairwise build with tests', runOnce(polyr('test', line)), runOnce(sample));
}

function shape(name) {
  const size = SMALLER[name] ?? SIZE;
  const made = shapes(size)[name];
  const { line, files } = lineOfShape(size, made);
  for (const [file, text] of Object.entries({ ...files, 'line.yaml': JSON.stringify(line) }))
    writeFileSync(path.join(folder, file), text);
  const { cpu, memory, stdout } = runOnce({
    command: polyr('test', path.join(folder, 'line.yaml'), '--json'),
    status: 1,
  });
  const [{ status, fails }] = JSON.parse(stdout).tests;
  if (status === 'failed' && fails !== String(made.fails))
    throw new Error(`${name} fails in ${fails}, not ${made.fails}.`);
  return [name, size, status === 'failed' ? seconds(cpu) : 'unproved', megabytes(memory)];
}

if (flags.shapes) console.log(table(['Shape', 'Features', 'Time', 'Memory'], Object.keys(shapes(SIZE)).map(shape)));
else {
  const rows = [operators(), ...['box', ...positionals].map(besideSample)];
  console.log(table(['Line', 'All variants', 'Memory', 'Beside', 'Which takes', 'Ratio'], rows));
}
