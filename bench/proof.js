// The proof of a whole line, beside checking its variants. Whole processes, in CPU time.
// node bench/proof.js [--large] [--once] [SHAPE..]: `--large` proves the shapes at 1,000 features instead.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ALL_SHAPES, writeWideShape } from '../test/support/wide-shapes.js';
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

const { values: flags, positionals } = parseArgs({
  options: { large: { type: 'boolean' }, once: { type: 'boolean' } },
  allowPositionals: true,
});
const shapes = positionals.length > 0 ? positionals : Object.keys(ALL_SHAPES);
const repeats = flags.once ? 1 : 3;
const folder = scratchFolder();
const numbered = (size, text, separator) => Array.from({ length: size }, (_, i) => text(i + 1)).join(separator);
const written = (shape, size, order) => writeWideShape(path.join(folder, `${shape}${order}`), shape, size, { order });

function besideLargest(title, { line, largest }, shuffled = line) {
  const { all, random, one } = measure(
    { all: polyr('check', line), random: polyr('check', shuffled), one: polyr('check', line, '-f', largest) },
    { repeats },
  );
  return [
    title,
    seconds(all.cpu),
    seconds(one.cpu),
    ratio(all.cpu, one.cpu),
    shuffled === line ? '' : ratio(random.cpu, one.cpu),
  ];
}

function operators(size) {
  const line = writeWideLine(path.join(folder, `operators${size}`), size);
  return besideLargest(`${size} operators`, { line, largest: numbered(size, (i) => `Op${i}`) });
}

function large(shape) {
  const { cpu, memory } = runOnce(polyr('check', written(shape, 1000, 5).line));
  return [shape, seconds(cpu), megabytes(memory)];
}

/** Each function has type variables of its own, and is used once. */
const BINDINGS = {
  'fun .. and ..': (
    size,
  ) => `fun ${numbered(size, (i) => `f${i} (n, x) = if n < 1 then x else f${i} (n - 1, x)`, '\nand ')}
fun main () = List.length [${numbered(size, (i) => `f${i} (1, 1)`)}]`,
  template: (size) => `module Base = {{ ${numbered(size, (i) => `fun g${i} x = x`, '\n')} }}
template Layer (Below) = {{ ${numbered(size, (i) => `fun f${i} x = Below.g${i} x`, '\n')} }}
module Made = Layer (Base)
fun main () = List.length [${numbered(size, (i) => `Made.f${i} 1`)}]`,
};

function oneBinding([title, text]) {
  const checking = (size) => {
    const file = path.join(folder, `binding${size}.mlpr`);
    writeFileSync(file, text(size));
    return polyr('check', file);
  };
  const { few, many } = measure({ few: checking(2000), many: checking(8000) }, { repeats });
  return [title, seconds(few.cpu), seconds(many.cpu), ratio(many.cpu, few.cpu)];
}

function besideOne(line) {
  const { variants } = JSON.parse(runOnce(polyr('variants', line, '--json')).stdout);
  const { features } = variants.reduce((a, b) => (b.features.length > a.features.length ? b : a));
  return besideLargest(`${line}, ${variants.length} variants`, { line, largest: features.join() });
}

if (flags.large) console.log(table(['1,000 features', 'Proof', 'Memory'], shapes.map(large)));
else {
  const rows = shapes.map((shape) => besideLargest(shape, written(shape, 100, 0), written(shape, 100, 5).line));
  if (positionals.length === 0) rows.push(operators(60), operators(200), ...['sal', 'graph'].map(besideOne));
  console.log(table(['Line', 'Proof', 'Largest variant', 'Ratio', 'In random order'], rows), '\n');
  if (positionals.length === 0)
    console.log(
      table(['One binding', '2,000 functions', '8,000 functions', 'Ratio'], Object.entries(BINDINGS).map(oneBinding)),
    );
}
