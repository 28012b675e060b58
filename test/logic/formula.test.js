import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../src/diagnostics/source.js';
import { feature, holds, references } from '../../src/logic/formula.js';
import { parseFormula } from '../../src/logic/parse-formula.js';
import { printFormula } from '../../src/logic/print-formula.js';
import { forAll, formulaOver, refusalOf, spanOf, subsetsOf } from '../model/small-models.js';

const parse = (text) => parseFormula(spanOf(text));

describe('formulas', () => {
  it.each([
    ['!a & b | c => d <=> e', '((((not a) and b) or c) implies d) iff e'],
    ['a or b and not c', 'a or (b and (not c))'],
    ['a requires b or c', 'a => (b | c)'],
    ['a iff b excludes c', 'a <=> (b excludes c)'],
    ['Gro\u0308ße and 64BIT', '"Größe" & "64BIT"'],
    ['dark-mode or 1.10', '"dark-mode" or "1.10"'],
  ])('reads %s as %s', (text, same) => {
    const withoutSpans = (formula) => JSON.stringify(formula, (key, value) => (key === 'span' ? undefined : value));
    expect(withoutSpans(parse(text))).toBe(withoutSpans(parse(same)));
  });

  it.each([
    ['a => b => c', 8, /ambiguous/],
    ['a requires b excludes c', 14, /ambiguous/],
    ['Dark mode', 6, /double quotes/],
    ['a AND b', 3, /lower case/],
    ['a -> b', 3, /'=>'/],
    ['a and', 3, /after 'and'/],
    ['(a or b', 1, /never closed/],
    ['a or b)', 7, /closes no/],
    ['a or "b', 6, /closing quote/],
    [' ', 1, /empty/],
    [`${'!'.repeat(100_000)}a`, 99_501, /levels deep/],
  ])('refuses %.30s', (text, column, words) => {
    const [diagnostic] = refusalOf(() => parse(text));
    expect(diagnostic.column).toBe(column);
    expect(`${diagnostic.message} ${diagnostic.hint}`).toMatch(words);
  });

  it('places names inside the span that it is given', () => {
    const source = { path: 'a.mlpr', text: '@when (A or "B c") val' };
    const names = references(parseFormula({ source, start: 7, end: 17 }));
    expect(names.map(({ span }) => textOf(span))).toEqual(['A', '"B c"']);
  });

  it('flattens a long chain, however it is bracketed', () => {
    expect(parse(`${'('.repeat(20_000)}a${' | a)'.repeat(20_000)}`).operands).toHaveLength(20_001);
  });

  it('prints any name so that it reads back', () => {
    const name = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.constantFrom('not', 'true', '\\n', 'a"\n'));
    forAll(500, name, (name) => void expect(parse(printFormula(feature(name))).name).toBe(name.normalize()));
  });

  it('prints any formula so that it reads back with the same meaning', () => {
    const names = ['a', 'b', 'or', 'c d'];
    const table = (formula) => subsetsOf(names).map((subset) => holds(formula, new Set(subset)));
    forAll(400, formulaOver(names), (f) => void expect(table(parse(printFormula(f)))).toEqual(table(f)));
  });
});
