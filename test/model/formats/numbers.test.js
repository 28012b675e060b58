import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeModel } from '../../../src/model/formats/write-model.js';
import { numeralOf, plainDecimal } from '../../../src/support/numeral.js';
import { attributeText } from '../../../src/report/data.js';
import { forAll, read } from '../small-models.js';

const FILES = {
  yaml: (number) => `features: { R: { attributes: { n: ${number} } } }`,
  uvl: (number) => `features\n\tR {n ${number}}`,
  xml: (number) =>
    `<featureModel><struct><feature name="R"><attribute name="n" type="double" value="${number}"/></feature></struct></featureModel>`,
};
const FORMATS = Object.keys(FILES);
const numberIn = (model) => model.features[0].attributes.get('n');

it.each(FORMATS.flatMap((from) => FORMATS.map((to) => [from, to])))(
  'numbers stay as typed from %s to %s',
  (from, to) => {
    const inUvlToo = ['1.10', '0755', '4611686018427387903', '123456789012345678901234', '-0.50', '.5', '2.0'];
    for (const text of [...inUvlToo, ...(to === 'uvl' ? [] : ['1e3', '+1.'])]) {
      const { model } = read(`m.${from}`, FILES[from](text));
      const back = read(`m.${to}`, writeModel(model, to).text).model;
      expect([numberIn(back), attributeText(numberIn(model))]).toEqual([{ text, value: Number(text) }, text]);
    }
  },
);

it.each([
  ['9223372036854775807', 'type="long" value="9223372036854775807"', 0],
  ['9223372036854775808', 'type="double" value="9223372036854775808"', 0],
  ['2.0', 'type="double" value="2.0"', 0],
  ['0x1F', 'type="long" value="31"', 1],
])('XML gives %s a type that holds it', (number, fields, warnings) => {
  const { text, diagnostics } = writeModel(read('m.yaml', FILES.yaml(number)).model, 'xml');
  expect([text, diagnostics.length]).toEqual([expect.stringContaining(fields), warnings]);
});

it('a plain decimal has the same value', () => {
  forAll(300, fc.stringMatching(/^[-+]?(\d{1,4}\.?|\d{0,4}\.\d{1,4})([eE][-+]?\d{1,2})?$/), (text) => {
    const decimal = plainDecimal(numeralOf(text));
    expect(decimal).toMatch(/^-?(0|[1-9]\d*)(\.\d+)?$/);
    expect(Number(decimal) === Number(text)).toBe(true);
  });
});
