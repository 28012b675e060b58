// The C target beside our own back end: the speed of programs, and the time to build them. CC chooses the compiler.
// Usage: node bench/c-target.js [run | build | large]...
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { SHAPES } from './support/large-programs.js';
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

const LARGE_LINES = 10_000;
const folder = scratchFolder();
const at = (...parts) => path.join(folder, ...parts);
const forBoth = (make) => ({ native: make('native'), c: make('c') });

function row(name, { native, c }) {
  if (native.stdout !== c.stdout)
    throw new Error(`${name} printed\n${c.stdout}through C, but natively\n${native.stdout}`);
  const cells = [
    name,
    seconds(c.cpu),
    seconds(native.cpu),
    ratio(c.cpu, native.cpu),
    megabytes(c.memory),
    megabytes(native.memory),
  ];
  return { cells, quotient: c.cpu / native.cpu };
}

const compile = (source, target, ...more) => polyr('compile', source, '--target', target, '-o', at(target), ...more);
const buildSal = (target, ...more) =>
  polyr('build', 'sal', '--target', target, '--out', at(`sal-${target}`), '--json', ...more);

function running() {
  const rows = Object.entries(Object.assign({}, ...Object.values(GROUPS))).map(([name, size]) => {
    const source = path.join(root, 'bench/programs', `${name}.mlpr`);
    forBoth((target) => runOnce(compile(source, target, '--cache-dir', at('cache'))));
    return row(
      name,
      measure(
        forBoth((target) => [at(target), String(size)]),
        { repeats: 3 },
      ),
    );
  });
  const products = forBoth(
    (target) => JSON.parse(runOnce(buildSal(target, '--cache-dir', at('cache'))).stdout).variants,
  );
  const input = salInput();
  products.c.forEach(({ name }, index) => {
    const contestants = forBoth((target) => ({ command: [products[target][index].executable], input }));
    rows.push(row(`SAL ${name}`, measure(contestants, { repeats: 3 })));
  });
  return [
    ...rows.map(({ cells }) => cells),
    ['Geometric mean', '', '', ratio(geometricMean(rows.map(({ quotient }) => quotient)))],
  ];
}

/** Each run has an empty cache of its own. The runtime is in the user's. */
function timeBuilding(name, command, options) {
  let runs = 0;
  const contestants = forBoth((target) => ({
    get command() {
      return command(target, '--cache-dir', at(`cache of ${name} ${runs++}`));
    },
  }));
  const { native, c } = measure(contestants, options);
  return row(name, { native: { ...native, stdout: '' }, c: { ...c, stdout: '' } }).cells;
}

const building = () => [
  timeBuilding('Building one SAL variant', (target, ...cache) => buildSal(target, '--product', 'I', ...cache), {
    repeats: 3,
    warmUps: 1,
  }),
  timeBuilding('Building all SAL variants', (target, ...cache) => buildSal(target, '--all', '--jobs', '1', ...cache), {
    repeats: 1,
  }),
];

function large() {
  return Object.entries(SHAPES).map(([shape, write]) => {
    writeFileSync(at('large.mlpr'), write(LARGE_LINES));
    return timeBuilding(
      `Compiling 10,000 lines: ${shape}`,
      (target, ...cache) => compile(at('large.mlpr'), target, ...cache),
      { repeats: 1 },
    );
  });
}

const PARTS = { run: running, build: building, large };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (wanted.some((name) => !(name in PARTS))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
const header = ['', 'CPU time through C', 'Native', 'C / native', 'Peak memory through C', 'Native'];
console.log(
  table(
    header,
    wanted.flatMap((name) => PARTS[name]()),
  ),
);
