// Writes a line in one of the shapes of proof-shapes.js and application-shapes.js.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { APPLICATIONS } from './application-shapes.js';
import { SHAPES } from './proof-shapes.js';

export const ALL_SHAPES = { ...SHAPES, ...APPLICATIONS };

const FAULT = 'F2 and not F3 and F5';

function randomBelow(seed) {
  let state = seed;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

/**
 * With a seed as `order`, every list of features, declarations or items stands in a random order of its own.
 * With `fault`, it has one slip. Gives the line file, the features of a largest variant, and where the slip fails.
 */
export function writeWideShape(folder, shape, size, { order = 0, fault = false } = {}) {
  const [shuffling, pairing] = [randomBelow(order), randomBelow(7)];
  const ordered = (items) => {
    const keyed = items.map((item) => ({ item, key: shuffling(2 ** 30) }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  };
  const numbers = () => ordered(Array.from({ length: size }, (_, i) => i + 1));
  const each = (text, separator = '\n') => numbers().map(text).join(separator);
  const drawn = Array.from({ length: 2 * size }, (_, k) => [k, pairing(size) + 1, pairing(size) + 1]);
  const pairs = (text, separator = '\n') =>
    ordered(drawn)
      .map(([k, i, j]) => text(`F${i} and F${j}`, k, i, j))
      .join(separator);
  const one = fault ? `(@if (${FAULT}) then "one" else 1)` : '1';
  const slip = (i, right, wrong) => (fault && i === 5 ? wrong : right);

  const flags = each((i) => `F${i}`, ',');
  const made = ALL_SHAPES[shape]({ size, numbers, each, pairs, one, slip });
  const { sources = '', more = '', failing = FAULT, ...rest } = made;
  const { rules, base = '    - { use: Base }', tree = `optional: [${flags}]`, largest = flags, ...files } = rest;
  const templates = Object.keys(files).filter((name) => name.endsWith('.hbs'));
  files['line.yaml'] = `features:\n  Root:\n    ${tree}\nsources: ["*.mlpr", ${sources}]
${more}
${templates.map((name) => `templates: [{ from: ${name}, to: ${name.replace('.hbs', '.mlpr')} }]`).join('')}
${rules ? `components:\n  Parts:\n${base}\n${rules}\n` : ''}`;
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), `${text}\n`);
  return { line: path.join(folder, 'line.yaml'), largest, failing };
}
