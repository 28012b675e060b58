import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeModel } from '../../../src/model/formats/write-model.js';
import { field, readYaml } from '../../../src/support/yaml/tree.js';
import { withYamlConstraints } from '../../../src/model/formats/yaml.js';
import { forAll, read, variantKeys, variantsOf } from '../small-models.js';

const modelOf = (text) => read('m.dimacs', text).model;
const constrained = (model, list) =>
  withYamlConstraints(model, field(readYaml({ path: 'l', text: `c: ${list}` }), 'c'));

it.each([
  ['first', 'c 1 __Root__\nc 2 A\nc 3 B\np cnf 3 1\n-3 2 0\n', 3],
  ['last, beside a core feature', 'c 1 A\nc 2 B\nc 3 __Root__\np cnf 3 1\n1 0\n', 2],
  ['alone', 'c 1 __Root__\np cnf 1 0\n', 1],
])("FeatureIDE's free root is always selected: %s", (_, text, count) => {
  const model = modelOf(text);
  expect([model.features[0].name, model.inventedRoot, variantsOf(model).length]).toEqual([
    '__Root__',
    undefined,
    count,
  ]);
  expect(writeModel(model, 'dimacs')).toEqual({ text, diagnostics: [] });
  expect(variantKeys(read('m.uvl', writeModel(model, 'uvl').text).model)).toEqual(variantKeys(model));
});

it('a __Root__ that stands in a clause is a variable like any other', () => {
  expect(variantsOf(modelOf('c 1 __Root__\np cnf 2 1\n-1 2 0\n'))).toHaveLength(3);
});

const file = fc
  .record({
    names: fc.shuffledSubarray(['A', 'B', 'C', 'D', '__Root__'], { minLength: 5 }),
    mark: fc.constantFrom('', '$'),
    clauses: fc.array(fc.array(fc.constantFrom(1, 2, 3, 4, 6, -1, -2, -3, -5), { maxLength: 3 }), { maxLength: 5 }),
  })
  .map(({ names, mark, clauses }) => {
    const head = names.map((name, at) => `c ${at + 1}${mark} ${name}`);
    return [...head, `p cnf 6 ${clauses.length}`, ...clauses.map((clause) => [...clause, 0].join(' ')), ''].join('\n');
  });

it('DIMACS to DIMACS keeps every number and clause', () => {
  forAll(200, file, (text) => void expect(writeModel(modelOf(text), 'dimacs')).toEqual({ text, diagnostics: [] }));
});

it("a line's own constraints follow the clauses of its DIMACS model", () => {
  forAll(100, file, (text) => {
    const model = constrained(modelOf(text), '[A iff not __Root__ or B, C excludes 6]');
    const written = writeModel(model, 'dimacs').text;
    const withoutHeader = (dimacs) => dimacs.replace(/^p .*/m, '');
    expect(withoutHeader(written).startsWith(withoutHeader(text))).toBe(true);
    expect(variantKeys(modelOf(written))).toEqual(variantKeys(model));
  });
});
