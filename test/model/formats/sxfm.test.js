import { expect, test } from 'vitest';
import { read, refusalOf, variantKeys, yamlModel } from '../small-models.js';

const sxfm = (tree, constraints = '') =>
  `<feature_model name="a & b">\n<feature_tree>\n${tree}\n</feature_tree>\n<constraints>\n${constraints}\n</constraints>\n</feature_model>\n`;
const TREE = `:r Bike (_r)
\t:m Frame
\t\t:g (_g1) [1,1] 
\t\t\t: Steel(s)
\t\t\t: Other (o1)
\t:o Bell &amp; horn (big) (b)
\t:g [2,*]
\t\t: Lamp (l)
\t\t: Other (o2)
\t\t: R&D`;
const CLAUSES = 'c1: ~b or l\n\nconstraint_2:~s OR ~ o2 or R&D';
const SAME = `features:
  Bike:
    mandatory: { Frame: { alternative: [Steel, Other_o1] } }
    optional: [Bell & horn (big)]
    groups: [{ min: 2, max: '*', features: [Lamp, Other_o2, R&D] }]
constraints: ['"Bell & horn (big)" requires Lamp', 'Steel and Other_o2 implies "R&D"']`;

test.each([
  ['m.xml', sxfm(TREE, CLAUSES)],
  ['m.sxfm', `<?xml version="1.0"?><!-- <feature_tree> -->\n${sxfm(TREE.replaceAll('\t', '  '), CLAUSES)}`],
  ['m', sxfm(`<![CDATA[${TREE}\n<!--\n\t:o Not\n-->]]>`, `${CLAUSES} <!-- or b -->`)],
])('%s has the variants that it says', (path, text) => {
  expect(variantKeys(read(path, text).model)).toEqual(variantKeys(yamlModel(SAME)));
});

test.each([
  [sxfm(':r A\n\t:o B (b)\n\t:o C (b)'), 5, /id 'b'/],
  [sxfm(':r A\n\tB'), 4, /no line/],
  [sxfm(':r A\n\t: B'), 4, /not below a group/],
  [sxfm(':r A\n\t:g [1,1]\n\t\t:o B'), 5, /member/],
  [sxfm(':r A\n\t:g (g)\n\t\t: B'), 4, /bounds/],
  [sxfm(':r A\n\t:g [2,1]\n\t\t: B'), 4, /at most 1/],
  [sxfm(':r A\n:r B'), 4, /one root/],
  [sxfm(':r A\n:o B'), 4, /not below the root/],
  [sxfm(':r A\n\t\t:o B\n\t:o C'), 5, /indented/],
  [sxfm(':r A (a)', 'c: a or b'), 6, /id 'b'/],
  [sxfm(':r A (a)', 'c: a or'), 6, /missing/],
  [sxfm(''), 1, /empty/],
  ['<feature_model>\n<feature_tree>\n:r A', 2, /not closed/],
  ['<feature_model>\n<feature_tree>\n:r A\n</feature_tree>\n<constr', 5, /ends before/],
  [
    sxfm(Array.from({ length: 1001 }, (_, at) => `${' '.repeat(at)}:${at ? 'o' : 'r'} F${at}`).join('\n')),
    1003,
    /1000 levels/,
  ],
])('a bad file is refused at its place (%#)', (text, line, message) => {
  expect(refusalOf(() => read('m.xml', text))[0]).toMatchObject({ line, message: expect.stringMatching(message) });
});
