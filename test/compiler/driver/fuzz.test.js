// Mutated programs must give a program or a diagnostic with a place, never a crash. POLYR_FUZZ=100 tries 100 times more.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { expect, it } from 'vitest';
import { frontEnd } from '../../../src/compiler/driver/front.ts';
import { checkLrec } from '../../../src/compiler/lrec/check.ts';
import { expandText } from '../../../src/compiler/syntax/expand-text.ts';
import { expandFile } from '../../../src/compiler/syntax/expand.ts';
import { parseFile } from '../../../src/compiler/syntax/parser.ts';
import { KEYWORDS, SYMBOLS } from '../../../src/compiler/syntax/tokens.ts';
import { render } from '../../../src/diagnostics/render.ts';
import { EFFORT, seeded } from '../syntax/support.js';
import { cacheOver, prelude } from './support.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const corpus = globSync('test/language/**/*.mlpr', { cwd: root, absolute: true })
  .sort()
  .map((file) => readFileSync(file, 'utf8').match(/"(?:\\.|[^"\\])*"|`?[\w']+|\s+|[-+*/%<>=:.|]+|./gs) ?? []);

const ODDITIES = [
  '@when (A)',
  '@if (A) then 1 else',
  '(*',
  '*)',
  '"',
  '\\',
  '\0',
  'é',
  '\ud83d',
  '9'.repeat(30),
  '{{',
  '}}',
];
const VALUES = ['0', '()', '[]', '"s"', 'nocases', '(`A 1)', '(fn x => x)', '{| a = [] |}', '(raise `E ())', 'List'];
const kindOf = (token) => (KEYWORDS.includes(token) ? token : (/^[`"]/.exec(token)?.[0] ?? /^\w/.test(token)));

/** Most mutations keep to the grammar, so that the checker sees them. */
function mutate(tokens, { below, pick }) {
  const at = below(tokens.length + 1);
  const words = tokens.flatMap((token, index) => (/^[\w`"]/.test(token) && !KEYWORDS.includes(token) ? [index] : []));
  const word = pick(words.length > 0 ? words : [0]);
  const alike = () => pick(tokens.filter((token) => kindOf(token) === kindOf(tokens[word]))) ?? 'x';
  const donor = pick(corpus);
  const from = below(donor.length + 1);
  return pick([
    () => tokens.toSpliced(word, 1, alike()),
    () => tokens.toSpliced(word, 1, alike()),
    () => tokens.toSpliced(word, 1, alike()),
    () => tokens.toSpliced(word, 1, pick(VALUES)),
    () => tokens.toSpliced(word + 1, 0, pick([` ${alike()}`, `.${alike()}`, `!${alike()}`, ' ++ A'])),
    () => tokens.toSpliced(at, 1 + below(6)),
    () => tokens.toSpliced(at, 0, ` ${pick(pick([KEYWORDS, SYMBOLS, ODDITIES]))} `),
    () => tokens.toSpliced(at, below(3), ...donor.slice(from, from + below(20))),
  ])();
}

function outcomeOf(text, cache) {
  const { file, diagnostics: syntaxErrors } = parseFile({ path: 'mutant.mlpr', text });
  const selected = new Set(text.length % 2 ? ['A'] : []);
  const { program, diagnostics } = file
    ? frontEnd([expandFile(file, selected)], prelude, cache)
    : { diagnostics: syntaxErrors };
  for (const diagnostic of diagnostics) {
    expect(diagnostic.span.start).toBeLessThanOrEqual(diagnostic.span.end);
    expect(render(diagnostic)).not.toMatch(/undefined|\[object|NaN/);
  }
  expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!program);
  if (file) expect(parseFile({ path: 'expanded.mlpr', text: expandText(file, selected) }).diagnostics).toEqual([]);
  if (program) {
    checkLrec(program);
    expect(diagnostics).toEqual(frontEnd([expandFile(file, selected)], prelude).diagnostics);
  }
  return program ? 'compiled' : file ? 'illTyped' : 'unparsed';
}

it('answers every mutated program', { timeout: 180_000 * EFFORT }, () => {
  const counts = { compiled: 0, illTyped: 0, unparsed: 0 };
  for (let seed = 0, cache; seed < 600 * EFFORT; seed++) {
    if (seed % 1000 === 0) cache = cacheOver();
    const random = seeded(seed);
    let tokens = random.pick(corpus);
    for (let left = 1 + (random.below(3) >> 1); left > 0; left--) tokens = mutate(tokens, random);
    const text = tokens.join('');
    try {
      counts[outcomeOf(text, cache)]++;
    } catch (cause) {
      throw new Error(`Seed ${seed}:\n${text}`, { cause });
    }
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(30);
});
