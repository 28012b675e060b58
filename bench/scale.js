// How the time and memory of `check` and `compile` grow with the program. Usage: node bench/scale.js [SHAPE...]
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { SHAPES } from './support/large-programs.js';
import { measure, megabytes, polyr, ratio, scratchFolder, seconds, startUp, table } from './support/measure.js';

const folder = scratchFolder();
const LARGE = 10_000;
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SHAPES);
const unknown = wanted.find((shape) => !Object.hasOwn(SHAPES, shape));
if (unknown) {
  console.error(`No shape '${unknown}'. The shapes are: ${Object.keys(SHAPES).join(', ')}.`);
  process.exit(2);
}

function commands(shape, lines) {
  const file = path.join(folder, `${shape}-${lines}.mlpr`);
  writeFileSync(file, SHAPES[shape](lines));
  const cache = path.join(folder, 'cache');
  return {
    [`check ${lines}`]: polyr('check', file),
    [`compile ${lines}`]: {
      command: polyr('compile', file, '-o', path.join(folder, 'program'), '--cache-dir', cache),
      before: () => rmSync(cache, { recursive: true, force: true }),
    },
  };
}

const rows = wanted.flatMap((shape) => {
  const results = measure({ startUp, ...commands(shape, LARGE / 10), ...commands(shape, LARGE) }, { repeats: 3 });
  return ['check', 'compile'].map((command) => {
    const [small, large] = [results[`${command} ${LARGE / 10}`], results[`${command} ${LARGE}`]];
    const growth = [ratio(large.wall, small.wall), ratio(large.memory, small.memory)];
    return [
      shape,
      command,
      seconds(large.wall),
      megabytes(large.memory),
      ratio(large.wall, results.startUp.wall),
      ...growth,
    ];
  });
});
console.log(
  table(
    ['10,000 lines of', 'Command', 'Time', 'Memory', 'Time / start-up', 'Time / 1,000 lines', 'Memory / 1,000 lines'],
    rows,
  ),
);
