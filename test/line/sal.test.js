import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { polyrJson, scratch } from '../support/cli.js';
import { execute } from '../support/native.js';
import { firstUnbound, fullyBracketed, optimised, randomTerm, shown, valueOf } from './sal-reference.js';
import { buildLine, seeded } from './support.js';

const lines = (texts) => texts.map((text) => `${text}\n`).join('');

function agreesWithReference({ name, features, executable }, seed) {
  const below = seeded(seed);
  const bound = (term) => ['let', 'x', ['num', 2n], ['let', 'y', ['num', 0n], term]];
  const terms = Array.from({ length: 300 }, () =>
    bound(randomTerm(below, 1 + below(5), features.includes('Conditional'))),
  );
  const answers = (answer) =>
    lines(terms.map((term) => (firstUnbound(term) ? `unbound variable: ${firstUnbound(term)}` : answer(term))));
  for (const input of [lines(terms.map(fullyBracketed)), lines(terms.map(shown))]) {
    expect(execute(executable, { input }), name).toMatchObject({ stdout: answers(valueOf), status: 1 });
    expect(execute(executable, { input, args: ['--show'] }).stdout, name).toBe(
      answers((term) => shown(optimised(term, features))),
    );
  }
}

function copesWithOddInput({ name, executable }) {
  const malformed = ['1 +', '(1', '1)', 'let in = 1 in 2', 'let x = 1', '1 2', '-1', 'é', '4611686018427387904'];
  const { stdout, status } = execute(executable, { input: lines(malformed) });
  expect([stdout.match(/^syntax error: .+$/gm).length, status], name).toEqual([malformed.length, 1]);
  const deep = `${'(1 + '.repeat(50_000)}0${')'.repeat(50_000)}`;
  const input = `\n 007\r\n${deep}\n4611686018427387903`;
  expect(execute(executable, { input }), name).toMatchObject({ stdout: '7\n50000\n4611686018427387903\n', status: 0 });
}

test('all 12 executables agree with an independent interpreter on seeded random terms', () => {
  const variants = buildLine('sal', '--all');
  expect(variants).toHaveLength(12);
  variants.forEach((variant, at) => agreesWithReference(variant, at + 1));
  variants.forEach(copesWithOddInput);
});

test('generated source builds alone', () => {
  const folder = scratch();
  const { files, features } = polyrJson(['generate', 'sal', '--product', "I'_opt", '--out', folder]);
  const code = files.filter((file) => file.endsWith('.mlpr')).sort();
  for (const file of files) expect(fs.readFileSync(file, 'utf8')).not.toMatch(/@when|@if|machine/i);
  const executable = path.join(folder, 'sal');
  expect(polyrJson(['compile', ...code, '-o', executable])).toMatchObject({ status: 0 });
  agreesWithReference({ name: 'generated', features, executable }, 99);
});
