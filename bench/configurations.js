// node bench/configurations.js [MODEL]: `validate` on a folder of 5,000 configurations, beside `validate` on one of them.
// The model is one of about 2,000 features that is made up here, unless one is given. It needs up to 1 GB of disk.
import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { madeUpModel } from './support/made-up-model.js';
import { measure, megabytes, polyr, ratio, runOnce, scratchFolder, seconds, table } from './support/measure.js';

const FILES = 5000;
const VARIANTS = 500;

const scratch = scratchFolder();
const model = path.resolve(process.argv[2] ?? path.join(scratch, 'model.uvl'));
if (!process.argv[2]) writeFileSync(model, madeUpModel(2000).replace(/\bF(\d+)/g, 'Product_Feature_$1'));
const json = (...args) => JSON.parse(runOnce(polyr(...args, '--json')).stdout);
const all = json('validate', model).features;
const variants = json('variants', model, '--sample', `random:${VARIANTS}`).variants.map(({ features }) => features);

const FORMATS = {
  xml: (selected) => {
    const line = (name) => `\t<feature manual="${selected.has(name) ? '' : 'un'}selected" name="${name}"/>\n`;
    return `<?xml version="1.0" encoding="UTF-8"?>\n<configuration>\n${all.map(line).join('')}</configuration>\n`;
  },
  config: (selected) => `${[...selected].join('\n')}\n`,
};

/** Every tenth file has three features flipped, which mostly makes it invalid, and every fiftieth a renamed one. */
function fileAt(index, format) {
  const selected = new Set(variants[index % variants.length]);
  const flipped = index % 10 === 9 ? [1, 2, 3].map((n) => all[(index * 7919 * n) % all.length]) : [];
  for (const name of flipped) if (!selected.delete(name)) selected.add(name);
  const text = FORMATS[format](selected);
  const last = [...selected].at(-1);
  return index % 50 === 25 ? text.replace(last, `${last}x`) : text;
}

const rows = Object.keys(FORMATS).map((format) => {
  const folder = path.join(scratch, format);
  mkdirSync(folder);
  let bytes = 0;
  for (let index = 0; index < FILES; index++) {
    const text = fileAt(index, format);
    bytes += text.length;
    writeFileSync(path.join(folder, `${index}.${format}`), text);
  }
  const validate = (config) => polyr('validate', model, '--config', config, '--json');
  const contestants = {
    one: validate(path.join(folder, `0.${format}`)),
    many: { command: validate(folder), status: 1 },
  };
  const { one, many } = measure(contestants, { repeats: Number(process.env.REPEATS ?? 3) });
  rmSync(folder, { recursive: true });
  const { configurations } = JSON.parse(many.stdout);
  const invalid = configurations.filter(({ ok }) => !ok).map(({ file }) => parseInt(path.basename(file)));
  assert.equal(configurations.length, FILES);
  assert.ok(invalid.every((index) => index % 10 === 9 || index % 50 === 25));
  const times = [seconds(one.cpu), seconds(many.cpu), ratio(many.cpu, one.cpu), ratio(many.wall, one.wall)];
  return [`.${format}`, all.length, megabytes(bytes / 2 ** 20), invalid.length, ...times, megabytes(many.memory)];
});
const header = [
  'Files',
  'Features',
  'Size',
  'Invalid',
  'CPU, one',
  'CPU, 5,000',
  'Ratio',
  'Ratio of wall times',
  'Peak memory',
];
console.log(table(header, rows));
