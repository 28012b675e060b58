import { expect, it } from 'vitest';
import { recogniseFormat } from '../../../src/model/formats/recognise.js';
import { refusalOf } from '../small-models.js';

it.each([
  ['xml', '\n<?xml version="1.0"?>\n<!-- features: -->\n<extendedFeatureModel/>'],
  ['xml', '<featureModel/>'],
  ['uvl', '// A shop\n/* model: 2 */\nfeatures\r\n\tShop'],
  ['uvl', 'namespace Shop\nfeatures\n\tShop'],
  ['uvl', 'imports // parts\n\tengine'],
  ['dimacs', `${'c 1 A\n'.repeat(10_000)}c\nc---\np cnf 1 0`],
  ['yaml', '# A shop\nname: shop;\nfeatures:\n  Shop:'],
  ['yaml', '{"model": "shop.uvl"}'],
  ['yaml', 'name: no features yet'],
  ['yaml', ''],
])('knows %s by its content (%#)', (format, text) => {
  for (const path of ['model', 'model.txt', `model.${format}`]) expect(recogniseFormat({ path, text })).toBe(format);
});

it.each([
  ['m.xml', '<configuration><feature name="A"/></configuration>', /FeatureIDE configuration/],
  ['m.uvl', '<!DOCTYPE html><html>', /web page/],
  ['m.dimacs', 'version https://git-lfs.github.com/spec/v1', /Git LFS/],
  ['m.cnf', 'c weights\np wcnf 2 1', /other than CNF/],
  ['model.m', '// grammar\nShop : Cart [Search] :: _Shop ;\n', /GUIDSL/],
  ['m.afm', '%Relationships\nShop: Cart [Search];', /AFM/],
  ['m.txt', 'root Shop {\n group allOf { Cart } }', /TVL/],
  ['Kconfig', '# Options\nconfig NET\n\tbool "Net"', /Kconfig/],
  ['m.cfr', 'Shop\n  Cart ?', /Clafer/],
  ['m.txt', 'Dear reader,', /Neither the name/],
  ['m.yaml', '<featureModel/>', /holds XML.*says YAML/],
  ['m.xml', 'features\n\tShop', /holds UVL.*says XML/],
])('says what %s is (%#)', (path, text, words) => {
  expect(refusalOf(() => recogniseFormat({ path, text }))).toMatchObject([
    { code: 'unknown-format', message: expect.stringMatching(words) },
  ]);
});

it('leaves a line file that lacks a colon to the reader of YAML', () => {
  expect(recogniseFormat({ path: 'l.yaml', text: 'features\n  Shop:\n' })).toBe('yaml');
});
