// Layered programs at several sizes beside ocamlopt's, and the cost of crossing each threshold of the optimiser.
// Usage: [SIZES=N,N...] node bench/cliffs.js [layers | thresholds] [PART OF A NAME...]
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { LAYERED } from './programs/layered.js';
import { SHAPES } from './programs/thresholds.js';
import { importBundled } from './support/bundled.js';
import { measure, ratio, runOnce, scratchFolder, table } from './support/measure.js';

/** Numbers of layers. With 32, a record is just too wide to copy field by field. */
const SIZES = (process.env.SIZES ?? '10,31,32,100,240').split(',').map(Number);
const SECONDS_A_RUN = 0.04;

const [part, ...names] = process.argv.slice(2);
const chosen = (all) =>
  Object.entries(all).filter(([name]) => names.length === 0 || names.some((each) => name.includes(each)));
const folder = scratchFolder();

// The command takes no thresholds.
const { DEFAULT_THRESHOLDS, compilerOf, link } = await importBundled('compiler.js');

async function executable(name, assembly) {
  writeFileSync(path.join(folder, name), await link(assembly), { mode: 0o755 });
  return path.join(folder, name);
}

/** The CPU time of `subject` over that of `peer`, for as many steps as the slower one needs to be measured well. */
function quotient(name, subject, peer) {
  let steps = 1000;
  const slower = () => Math.max(...[subject, peer].map((each) => runOnce([each, String(steps)]).cpu));
  let taken = slower();
  for (; taken < SECONDS_A_RUN / 8; taken = slower()) steps *= 6;
  const count = String(Math.ceil((steps * SECONDS_A_RUN) / taken));
  const runs = measure({ subject: [subject, count], peer: [peer, count] });
  if (runs.subject.stdout !== runs.peer.stdout)
    throw new Error(`${name}: ${runs.subject.stdout} is not ${runs.peer.stdout}.`);
  return runs.subject.cpu / runs.peer.cpu;
}

async function layers() {
  const rows = [];
  for (const [name, write] of chosen(LAYERED)) {
    const row = [name];
    for (const size of SIZES) {
      const { mlpr, ml } = write(size);
      writeFileSync(path.join(folder, 'twin.ml'), ml);
      execFileSync('ocamlopt', ['-w', '-a', 'twin.ml', '-o', 'twin'], { cwd: folder });
      row.push(ratio(quotient(name, await executable('ours', compilerOf(mlpr)({})), path.join(folder, 'twin'))));
    }
    rows.push(row);
  }
  console.log(table(['Time / OCaml, by layers', ...SIZES], rows));
}

/** Finds the value of the threshold at which the program just fits, and compares it with one less. */
async function crossing(key, shape) {
  const [text, others] = [shape].flat();
  const compile = compilerOf(text);
  const at = (value) => compile({ ...others, [key]: value });
  let [low, high] = [0, 2 * DEFAULT_THRESHOLDS[key]];
  const fitting = at(high);
  let crossed = at(low);
  if (crossed === fitting) {
    process.exitCode = 1;
    return [key, DEFAULT_THRESHOLDS[key], 'never'];
  }
  while (high - low > Math.max(1, high / 32)) {
    const middle = (low + high) >> 1;
    const code = at(middle);
    if (code === fitting) high = middle;
    else [low, crossed] = [middle, code];
  }
  const cost = quotient(key, await executable('crossed', crossed), await executable('fitting', fitting));
  return [key, DEFAULT_THRESHOLDS[key], high, ratio(cost)];
}

async function thresholds() {
  const rows = [];
  for (const [key, shape] of chosen(SHAPES)) rows.push(await crossing(key, shape));
  console.log(table(['Threshold', 'Default', 'The program needs', 'Time beyond / within'], rows));
}

if (part !== 'thresholds') await layers();
if (part === undefined) console.log();
if (part !== 'layers') await thresholds();
