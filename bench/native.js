// Native code beside ocamlopt's: the programs of bench/programs, and the SAL products on a large term.
// Usage: node bench/native.js [PROGRAM... | sal]
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import {
  geometricMean,
  measure,
  megabytes,
  polyr,
  ratio,
  root,
  runOnce,
  scratchFolder,
  seconds,
  table,
} from './support/measure.js';
import { GROUPS, salInput } from './support/workloads.js';

const MEMORY_ALLOWANCE = 16;

const names = [...Object.values(GROUPS).flatMap(Object.keys), 'sal'];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown) fail(2, `No program '${unknown}'. The programs are: ${names.join(', ')}.`);
if (spawnSync('ocamlopt', ['-version']).error)
  fail(2, 'This benchmark needs ocamlopt (on Debian: apt install ocaml-nox).');

const folder = scratchFolder();
const cache = ['--cache-dir', path.join(folder, 'cache')];
const source = (file) => path.join(root, 'bench/programs', file);

function fail(status, message) {
  console.error(message);
  process.exit(status);
}

function buildTwin(name) {
  copyFileSync(source(`${name}.ml`), path.join(folder, `${name}.ml`));
  execFileSync('ocamlopt', [`${name}.ml`, '-o', `${name}-ocaml`], { cwd: folder });
  return path.join(folder, `${name}-ocaml`);
}

function buildProgram(name) {
  const executable = path.join(folder, name);
  runOnce(polyr('compile', source(`${name}.mlpr`), '-o', executable, ...cache));
  return executable;
}

/** Measures `ours`, by name, in turn with the peer. */
function compare(ours, peer) {
  const { peer: theirs, ...results } = measure({ peer, ...ours }, { repeats: 5 });
  return Object.entries(results).map(([name, { stdout, cpu, memory }]) => {
    if (stdout !== theirs.stdout) fail(1, `${name} printed\n${stdout}but OCaml printed\n${theirs.stdout}`);
    const times = [seconds(cpu), seconds(theirs.cpu), ratio(cpu, theirs.cpu)];
    const memories = [megabytes(memory), megabytes(theirs.memory), ratio(memory, 2 * theirs.memory + MEMORY_ALLOWANCE)];
    return { row: [name, ...times, ...memories], quotient: cpu / theirs.cpu };
  });
}

function compareSal() {
  const { variants } = JSON.parse(runOnce(polyr('build', 'sal', '--json', '--out', folder, ...cache)).stdout);
  const input = salInput();
  const products = variants.map(({ name, executable }) => [`SAL ${name}`, { command: [executable], input }]);
  return compare(Object.fromEntries(products), { command: [buildTwin('sal')], input });
}

const rows = Object.entries(GROUPS).flatMap(([group, sizes]) => {
  const results = Object.entries(sizes)
    .filter(([name]) => wanted.includes(name))
    .flatMap(([name, size]) =>
      compare({ [name]: [buildProgram(name), String(size)] }, [buildTwin(name), String(size)]),
    );
  if (results.length === 0) return [];
  const mean = geometricMean(results.map(({ quotient }) => quotient));
  return [...results.map(({ row }) => row), [`Geometric mean of ${group}`, '', '', ratio(mean)]];
});
if (wanted.includes('sal')) rows.push(...compareSal().map(({ row }) => row));
const header = [
  'Program',
  'CPU time',
  'OCaml',
  'Time / OCaml',
  'Peak memory',
  'OCaml',
  `Memory / (2 x OCaml + ${MEMORY_ALLOWANCE} MB)`,
];
console.log(table(header, rows));
