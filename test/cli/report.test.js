import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readResults } from '../../src/report/results.js';
import { refusalOf } from '../model/small-models.js';
import { polyrJson, scratch } from '../support/cli.js';

const LINE = 'features: { App: { alternative: [A, B] } }\nproducts: { Both: [A, B] }\n';

test('writes the same page in any folder, and warns of stale products and results', () => {
  const variants = [['App', 'Gone'], ['App'], ['App', 'A']].map((features) => ({
    name: features.at(-1),
    features,
    status: 'built',
  }));
  const pages = [1, 2].map(() => {
    const cwd = scratch({ 'line.yaml': LINE, 'r.json': JSON.stringify({ variants }) });
    const { status, diagnostics } = polyrJson(['report', 'line.yaml', '--results', 'r.json', '-o', 'site/page.html'], {
      cwd,
    });
    expect([status, diagnostics.map(({ code }) => code)]).toEqual([0, ['bad-results', 'selection-conflict']]);
    expect(diagnostics[0].message).toContain("'Gone' and 'App'");
    return readFileSync(path.join(cwd, 'site/page.html'), 'utf8');
  });
  expect(pages[0] === pages[1]).toBe(true);
});

test('writes nothing over its input, nor from bad results', () => {
  const cwd = scratch({ 'line.yaml': LINE, 'r.json': '<testsuites/>' });
  expect(polyrJson(['report', 'line.yaml', '-o', './line.yaml'], { cwd }).status).toBe(2);
  expect(polyrJson(['report', 'line.yaml', '--results', 'r.json', '-o', 'page.html'], { cwd }).status).toBe(1);
  expect([readFileSync(path.join(cwd, 'line.yaml'), 'utf8'), existsSync(path.join(cwd, 'page.html'))]).toEqual([
    LINE,
    false,
  ]);
});

test.each([
  ['', 'empty'],
  ['null', "'variants'"],
  ['{"variants": [7]}', "'name'"],
  ['{"variants": [{"name": "A", "features": [1]}]}', "'features'"],
  ['{"variants": [{"name": "A", "features": []}]}', "'status'"],
  ['{"variants": [{"name": "A", "features": [], "status": "built", "tests": {"failed": "2"}}]}', "'tests'"],
])('says what is wrong with the results %j', (text, word) => {
  expect(refusalOf(() => readResults({ path: 'r.json', text }))).toMatchObject([
    { file: 'r.json', message: expect.stringContaining(word) },
  ]);
});
