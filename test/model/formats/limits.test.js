// Each limit is lowered, so that both its sides can be tried quickly. POLYR_FULL_LIMITS=1 tries the real ones.
import { expect, it, onTestFinished } from 'vitest';
import { readLineTree } from '../../../src/line/file/model-file.js';
import { parseFormula } from '../../../src/logic/parse-formula.js';
import * as modelLimits from '../../../src/model/formats/limits.js';
import * as yamlLimits from '../../../src/support/yaml/limits.js';
import { read, refusalOf, spanOf } from '../small-models.js';

const limits = { ...modelLimits, ...yamlLimits };

const many = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join('');
const uvl = (constraints) => `features\n\tA\nconstraints\n${constraints}`;
const xml = (inside) => `<featureModel><struct><feature name="A"/></struct>${inside}</featureModel>`;
const yaml = (rest) => `features: { A: }\n${rest}`;

/** Each makes a file with exactly `n` of what its limit counts. */
const CASES = [
  ['FEATURES', 'dimacs', (n) => `p cnf ${n} 0`],
  ['FEATURES', 'dimacs', (n) => `p cnf ${n} 1\n1 0`],
  ['FEATURES', 'uvl', (n) => `features\n R\n  or\n${many(n - 1, (i) => `   F${i}\n`)}`],
  ['CLAUSES', 'dimacs', (n) => `p cnf 1 ${n}\n${'1 0\n'.repeat(n)}`],
  ['LITERALS', 'dimacs', (n) => `p cnf 1 1\n${'1 '.repeat(n)}0`],
  ['CONSTRAINTS', 'uvl', (n) => uvl('\tA\n'.repeat(n))],
  ['UVL_LINES', 'uvl', (n) => `features\n\tA\n\n// A remark\ninclude\n${'\tType\n'.repeat(n - 3)}`],
  ['UVL_TOKENS', 'uvl', (n) => `features\n\tA {${','.repeat(n - 4)}}`],
  ['UVL_IMPORTS', 'uvl', (n) => `features\n\tA\nimports\n${many(n, (i) => `\tpart as p${i}\n`)}`],
  ['XML_ELEMENTS', 'xml', (n) => xml(`<!-- <a/> -->${'<a/>'.repeat(n - 3)}`)],
  ['XML_ATTRIBUTES', 'xml', (n) => xml(`<a ${many(n - 1, (i) => `a${i}="'" `)}/>`)],
  ['YAML_LINES', 'yaml', (n) => yaml(`name: |\n${' a\n'.repeat(n - 2)}`)],
  ['YAML_QUOTED', 'yaml', (n) => yaml(`name: "${'a'.repeat(n - 2)}"`)],
];
const PART = { 'part.uvl': `features\n\tP\nconstraints\n${'\tP\n'.repeat(30)}` };

function lower(limit, max) {
  const real = limit.max;
  limit.max = max;
  onTestFinished(() => void (limit.max = real));
}

it.each(CASES)('%s in %s: the limit is read, and one more refused', { timeout: 300_000 }, (name, format, file) => {
  const limit = limits[name];
  if (!process.env.POLYR_FULL_LIMITS) lower(limit, 100);
  expect(read(`m.${format}`, file(limit.max), PART).model.features.length).toBeGreaterThan(0);
  expect(refusalOf(() => read(`m.${format}`, file(limit.max + 1), PART))).toMatchObject([
    { code: 'limit', message: expect.stringContaining(limit.items), line: expect.any(Number) },
  ]);
});

it('an imported file counts once for each use', () => {
  lower(limits.UVL_LINES, 100);
  const uses = (n) =>
    `imports\n${many(n, (i) => `\tpart as p${i}\n`)}features\n R\n  or\n${many(n, (i) => `   p${i}.P\n`)}`;
  expect(read('m.uvl', uses(2), PART).model.constraints).toHaveLength(60);
  expect(refusalOf(() => read('m.uvl', uses(3), PART))).toMatchObject([{ code: 'limit', file: 'm.uvl', line: 10 }]);
});

it("a line's constraints and conditions count together", () => {
  lower(limits.YAML_FORMULA_TOKENS, 100);
  const line = (when) => ({
    path: 'l.yaml',
    text: yaml(`constraints: [A${' | A'.repeat(48)}]\ntests: [when: ${when}]`),
  });
  expect(readLineTree(line('A and A')).kind).toBe('map');
  expect(refusalOf(() => readLineTree(line('A and not A')))).toMatchObject([{ code: 'limit', line: 3 }]);
});

it.runIf(process.env.POLYR_FULL_LIMITS)('one formula has a limit too', { timeout: 300_000 }, () => {
  const formula = `!A${'|A'.repeat(1_499_999)}`;
  expect(parseFormula(spanOf(formula)).operands).toHaveLength(1_500_000);
  expect(refusalOf(() => parseFormula(spanOf(`!${formula}`)))).toMatchObject([{ code: 'limit' }]);
});

it('an alias of a long text counts by its length', () => {
  const aliases = (n) => yaml(`name: &a ${'a'.repeat(999_900)}\nuses: [${'*a,'.repeat(n)}]`);
  expect(read('m.yaml', aliases(100)).model.features).toHaveLength(1);
  expect(refusalOf(() => read('m.yaml', aliases(101)))).toMatchObject([{ code: 'limit' }]);
});

it('warnings beyond a hundred are only counted', () => {
  const { diagnostics } = read('m.uvl', `features\n\tA\n${'\t\tor\n'.repeat(150)}`);
  expect([diagnostics.length, diagnostics.at(-1).message]).toEqual([101, 'This model has 50 more warnings.']);
});
