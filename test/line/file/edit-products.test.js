import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { withProduct } from '../../../src/line/file/edit-products.js';
import { forAll, namesUpTo, refusalOf } from '../../model/small-models.js';

const save = (text, name = 'New', features = ['A', 'B']) =>
  withProduct({ path: 'line.yaml', text }, { name, features });

test.each([
  [
    'after the last product',
    'products:\n   Old:   [A]  # mine\n\n# Tests\ntests: []\n',
    'products:\n   Old:   [A]  # mine\n   New: [A, B]\n\n# Tests\ntests: []\n',
  ],
  [
    'after a list of lines',
    'products:\n  Old:\n  - A # a\n  - B # b\ntests:\n',
    'products:\n  Old:\n  - A # a\n  - B # b\n  New: [A, B]\ntests:\n',
  ],
  ['after an empty product', 'products:\n  Old:\ntests:\n', 'products:\n  Old:\n  New: [A, B]\ntests:\n'],
  ['in a new section', 'features:\n    App:\n\n# End', 'features:\n    App:\n\n# End\n\nproducts:\n    New: [A, B]\n'],
  ['before the end marker', '---\nname: x\n...\n', '---\nname: x\nproducts:\n  New: [A, B]\n...\n'],
  ['before a text that would grow', 'description: |+\n  x\n\n', 'products:\n  New: [A, B]\ndescription: |+\n  x\n\n'],
  ['in an empty section', 'products: # none yet\ntests:\n', 'products: # none yet\n  New: [A, B]\ntests:\n'],
  ['in place of null', 'products: ~ # none yet', 'products: # none yet\n  New: [A, B]'],
  ['in empty braces', 'products: {}\n', 'products: { New: [A, B] }\n'],
  ['in braces', 'products: { Old: [A] } # c\n', 'products: { Old: [A], New: [A, B] } # c\n'],
  ['in braces of many lines', 'products: {\n  Old: [A] # c\n}\n', 'products: {\n  Old: [A], # c\n  New: [A, B]\n}\n'],
  ['in a file of braces', '{ "name": "x" }\n', '{ "name": "x", products: { New: [A, B] } }\n'],
  ['over a list', 'products:\n  "New":  [C]  # c\n  Z: []\n', 'products:\n  "New":  [A, B]  # c\n  Z: []\n'],
  ['over nothing', 'products:\n  New:\n  Z: []\n', 'products:\n  New: [A, B]\n  Z: []\n'],
  ['over an alias', 'products:\n  Z: &z [C]\n  New: *z\n', 'products:\n  Z: &z [C]\n  New: [A, B]\n'],
  [
    'over a list of lines',
    'products:\n  New:\n    - C # c\n    # d\n    - B # b\n    - D\n',
    'products:\n  New:\n    # c\n    # d\n    - B # b\n    - A\n',
  ],
  ['over brackets with comments', 'products:\n  New: [\n    C, # c\n  ]\n', 'products:\n  # c\n  New: [A, B]\n'],
])('saves %s, and changes nothing else', (_, before, after) => {
  expect(save(before)).toBe(after);
});

test('writes a long product a feature a line', () => {
  expect(save('products:\n', 'Big', namesUpTo(40))).toMatch(/^products:\n {2}Big:\n {4}- F0\n {4}- F1\n/);
});

test('refuses to change a list that another product shares', () => {
  const [diagnostic] = refusalOf(() => save('products:\n  New: &n [C]\n  Other: *n\n'));
  expect(diagnostic).toMatchObject({ code: 'cannot-save', hint: expect.stringContaining('New: [A, B]') });
});

test('any name stays that text, to other readers of YAML too', () => {
  const awkward = fc.constantFrom(
    'No',
    '007',
    'null',
    '<<',
    'a: b',
    'a #b',
    '*x',
    '[',
    'a,b',
    "I'_opt",
    'x\ny',
    '\u2028',
    '$(x)',
  );
  const name = fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1 })).map((text) => text.normalize());
  forAll(200, name, fc.uniqueArray(name, { maxLength: 12 }), (product, features) => {
    const { products } = Object.fromEntries(
      parse(save('name: x\n', product, features), { mapAsMap: true, version: '1.1' }),
    );
    expect([...products]).toEqual([[product, features]]);
  });
});
