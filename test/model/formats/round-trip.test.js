import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareModels } from '../../../src/model/diff.js';
import { writeModel } from '../../../src/model/formats/write-model.js';
import { Reasoner } from '../../../src/model/reasoner.js';
import { forAll, modelOver, namesUpTo, read, refusalOf, smallModel, variantKeys, yamlModel } from '../small-models.js';

const FORMATS = ['yaml', 'uvl', 'xml', 'dimacs'];
const through = (format, model) => read(`model.${format}`, writeModel(model, format).text).model;
const lossesIn = (format, model) => writeModel(model, format).diagnostics.map(({ message }) => message);

const AWKWARD = [
  'No',
  'null',
  '007',
  '1.10',
  'true',
  'or',
  'features',
  'Größe',
  ' a  b ',
  '__proto__',
  '<<',
  '$(x)',
  '</var>',
  '&amp;',
  "it's",
  '// c',
  '/* c',
  'a: b',
  '#',
  '*a',
  '- a',
  'a\\',
  '{a}',
  '[1]',
  'a,b',
  '%',
  '~',
  '😀',
  'a\tb',
  'Integer',
  '2',
];
const QUOTES_AND_BREAKS = ['"a"', 'a"b', 'a\nb', 'a\r\nb\n', '\u2028a'];

const described = yamlModel(`features:
  R:
    description: "Two\\nlines, <&>."
    abstract: true
    optional:
      A: { attributes: { cost: -1.5, size: 3, label: "it's", number: '7', hidden: true, off: false } }
      B: { attributes: { tags: [x, 1, [y]], box: { a b: '"q"' } } }
    groups: [{ min: 2, max: 3, features: [C, D, E, F] }]
`);
const detailsOf = ({ features }) =>
  features.map(({ abstract, description, attributes }) => ({ abstract, description, attributes }));

describe.each(FORMATS)('through %s', (format) => {
  it('any model keeps its variants', () => {
    forAll(120, smallModel, (model) => void expect(variantKeys(through(format, model))).toEqual(variantKeys(model)));
  });

  it('names stay as they are', () => {
    const names = fc.shuffledSubarray([...AWKWARD, ...(format === 'uvl' ? [] : QUOTES_AND_BREAKS)], {
      minLength: 6,
      maxLength: 6,
    });
    forAll(
      80,
      names.chain(modelOver),
      (model) => void expect(variantKeys(through(format, model))).toEqual(variantKeys(model)),
    );
  });
});

describe('what a format cannot hold', () => {
  it('YAML holds everything', () => {
    expect([detailsOf(through('yaml', described)), lossesIn('yaml', described)]).toEqual([detailsOf(described), []]);
  });

  it('UVL loses line breaks, but in descriptions', () => {
    expect(detailsOf(through('uvl', described))).toEqual(detailsOf(described));
    const model = yamlModel('features: { R: { attributes: { a: "Two\\nlines" } } }');
    expect(through('uvl', model).features[0].attributes.get('a')).toBe('Two lines');
    expect(lossesIn('uvl', model)).toEqual([expect.stringMatching(/line breaks.*'R'/)]);
  });

  it('XML loses cardinalities and nested attributes', () => {
    expect(detailsOf(through('xml', described)).slice(0, 2)).toEqual(detailsOf(described).slice(0, 2));
    expect(lossesIn('xml', described)).toEqual([
      expect.stringMatching(/cardinalities.*'R'/),
      expect.stringMatching(/lists or maps.*'B'/),
    ]);
  });

  it('DIMACS loses all but the names', () => {
    expect(lossesIn('dimacs', described).join()).toMatch(/tree.*abstract.*descriptions.*attributes/);
  });

  it('a name that cannot be written is refused, not changed', () => {
    const model = yamlModel('features:\n  R:\n    optional: [\'5" disk\', "a\\x01"]');
    expect(refusalOf(() => writeModel(model, 'uvl'))).toMatchObject([{ code: 'cannot-convert', line: 3, column: 17 }]);
    expect(refusalOf(() => writeModel(model, 'xml'))).toMatchObject([{ code: 'cannot-convert', line: 3, column: 28 }]);
  });

  it('rules too large to multiply out get helper variables in DIMACS, which are not read back as features', () => {
    const terms = namesUpTo(24).map((name, index) => `${name} and not F${index + 100}`);
    const model =
      yamlModel(`features: { R: { optional: [${namesUpTo(200)}], alternative: [${namesUpTo(1000).slice(200)}] } }
constraints: [${terms.join(' or ')}]`);
    const { text, diagnostics } = writeModel(model, 'dimacs');
    expect(text.split('\n').length).toBeLessThan(10_000);
    expect(diagnostics.at(-1)).toMatchObject({
      message: expect.stringMatching(/but other tools/),
      notes: { length: 2 },
    });
    const back = read('m.dimacs', text).model;
    expect([back.features.length, compareModels(new Reasoner(model), new Reasoner(back)).kind]).toEqual([
      1001,
      'refactoring',
    ]);
    const edited = text.replace(/^1002 -\d+ 0$/m, '1 0');
    expect(read('m.dimacs', edited).model.indexOf.has('helper_1002')).toBe(true);
  });

  it('a DIMACS file without a root stays without one', () => {
    const text = 'c 1 A\nc 2 B\np cnf 2 1\n1 -2 0\n';
    const { model } = read('a.dimacs', text);
    expect(writeModel(model, 'dimacs')).toEqual({ text, diagnostics: [] });
    expect(lossesIn('uvl', model)).toEqual([expect.stringMatching(/'Root' is added/)]);
  });
});
