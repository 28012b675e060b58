// Plants single slips in a line's code, and counts those that give exactly one error which shows the planted line.
// node bench/slips.js [--seed N] [--count N] [--only N,N..] [--show misses|all] [LINE]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { importBundled } from './support/bundled.js';
import { root, table } from './support/measure.js';

const { values: flags, positionals } = parseArgs({
  options: Object.fromEntries(['seed', 'count', 'only', 'show'].map((name) => [name, { type: 'string' }])),
  allowPositionals: true,
});
const { memoryFor, plant, readLine, render, slipsOf } = await importBundled('slips.js');
const line = await readLine(positionals[0] ?? path.join(root, 'product-lines/box.yaml'));
const memory = memoryFor(line);
const only = flags.only?.split(',').map(Number);

const results = slipsOf(line, Number(flags.count ?? 200), Number(flags.seed ?? 2)).flatMap((slip, number) => {
  if (only && !only.includes(number)) return [];
  const { errors, isAt, isShown, place } = plant(line, slip, memory);
  const isOne = errors.length === 1;
  if (errors.length > 0 && (flags.show === 'all' || (flags.show && !(isOne && isShown)))) {
    const edit = [slip.source.text.slice(slip.start, slip.end), slip.text].map((text) => JSON.stringify(text));
    console.error(`\n# ${number}: ${slip.kind} at ${place}, ${edit.join(' to ')}: ${errors.length}`);
    console.error(errors.map((each) => render(each)).join('\n'));
  }
  return { kind: slip.kind, counts: [true, errors.length > 0, isOne, isOne && isShown, isOne && isAt] };
});

const sums = (some) => results[0].counts.map((_, at) => some.filter(({ counts }) => counts[at]).length);
const kinds = [...new Set(results.map(({ kind }) => kind))].sort();
const rows = kinds.map((kind) => [kind, ...sums(results.filter((each) => each.kind === kind))]);
const [planted, errors, ...good] = sums(results);
const all = ['All', planted, errors, ...good.map((count) => `${count} (${Math.round((100 * count) / errors)}%)`)];
console.log(
  table(['Slip', 'Planted', 'Errors', 'One error', 'That shows the line', 'As its main place'], [...rows, all]),
);
