// Each file of gallery/ holds a program and, under a rule, what polyr says to it. `vitest -u` rewrites the messages.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { render } from '../../../src/diagnostics/render.ts';
import { check } from './support.js';

const folder = path.join(import.meta.dirname, 'gallery');
const RULE = `${'='.repeat(80)}\n`;

test.each(readdirSync(folder))('%s', async (name) => {
  const [program] = readFileSync(path.join(folder, name), 'utf8').split(RULE);
  const parts = program.split(/^--- (.*)\n/m);
  const named = parts.flatMap((part, index) => (index % 2 ? [[part, parts[index + 1]]] : []));
  const { diagnostics } = check(named.length > 0 ? Object.fromEntries(named) : program);
  expect(diagnostics).not.toEqual([]);
  await expect(`${program}${RULE}${diagnostics.map((each) => render(each)).join('\n\n')}\n`).toMatchFileSnapshot(
    path.join(folder, name),
  );
});
