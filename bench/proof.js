// The proof of a whole line, beside checking its variants one by one. Whole processes: node bench/proof.js
import path from 'node:path';
import { writeWideShape } from '../test/support/wide-shapes.js';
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

const folder = scratchFolder();
const numbered = (prefix, size) => Array.from({ length: size }, (_, i) => `${prefix}${i + 1}`).join();

function besideLargest(title, line, features) {
  const { all, one } = measure(
    { all: polyr('check', line), one: polyr('check', line, '-f', features) },
    { repeats: 3 },
  );
  return [title, seconds(all.wall), megabytes(all.memory), seconds(one.wall), ratio(all.wall, one.wall)];
}

const operators = (size) =>
  besideLargest(`${size} operators`, writeWideLine(path.join(folder, `operators${size}`), size), numbered('Op', size));
const shaped = (title, shape) =>
  besideLargest(title, writeWideShape(path.join(folder, shape), shape, 60).line, numbered('F', 60));

function besideEach(line) {
  const { all } = measure({ all: polyr('check', line) }, { repeats: 3 });
  const { variants } = JSON.parse(runOnce(polyr('variants', line, '--json')).stdout);
  const each = variants.reduce(
    (sum, { features }) => sum + runOnce(polyr('check', line, '-f', features.join())).wall,
    0,
  );
  return [
    line,
    variants.length,
    seconds(all.wall),
    seconds(each),
    ratio(all.wall, each),
    ratio(all.wall, each / variants.length),
  ];
}

const wide = [
  operators(60),
  operators(200),
  shaped('60 record fields', 'fields'),
  shaped('60 layers of fields', 'layers'),
  shaped('60 layers with state', 'state'),
];
console.log(table(['Line', 'Proof', 'Memory', 'Largest variant', 'Ratio'], wide), '\n');
console.log(
  table(['Line', 'Variants', 'Proof', 'Each variant', 'Ratio', 'Ratio to one'], ['sal', 'graph'].map(besideEach)),
);
