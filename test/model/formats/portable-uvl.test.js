// Holds the UVL that polyr writes against uvl-parser, which is generated from the language's own grammar.
import fs from 'node:fs';
import fc from 'fast-check';
import { FeatureModel as OtherReader } from 'uvl-parser';
import { expect, it, vi } from 'vitest';
import { writeModel } from '../../../src/model/formats/write-model.js';
import { forAll, modelOver, read, smallModel, variantsOf, yamlModel } from '../small-models.js';

/** The other reader is slow. POLYR_UVL_RUNS=200 tries more. */
const RUNS = Number(process.env.POLYR_UVL_RUNS ?? 5);

/** The library throws its parser's errors, but only prints its lexer's. */
function opens(text) {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  try {
    new OtherReader(text);
    return !printed.mock.calls.some(([message]) => /^line \d/.test(message));
  } catch {
    return false;
  } finally {
    printed.mockRestore();
  }
}

const namesFlag = ({ diagnostics }) => diagnostics.some(({ hint }) => hint?.includes('portable'));
const withValue = (value) => yamlModel(`features:\n  R:\n    attributes:\n      a: ${value}`);
const valueIn = ({ text }) => /\{a (.*)\}$/m.exec(text)[1];

function expectOpensOrWarns(model) {
  const [plain, portable] = [false, true].map((portable) => writeModel(model, 'uvl', { portable }));
  expect(opens(plain.text), plain.text).toBe(!namesFlag(plain));
  expect([opens(portable.text), namesFlag(portable)], portable.text).toEqual([true, false]);
  expect(portable.diagnostics).toHaveLength(plain.diagnostics.length);
  expect(variantsOf(read('m.uvl', portable.text).model)).toHaveLength(variantsOf(model).length);
}

it.each([
  ['[80]', '[ 80 ]'],
  ['[[1], [2, 3]]', '[[ 1 ], [2, 3]]'],
  ['1e-7', '0.0000001'],
  ['-1.50E+3', '-1500'],
  ['1e19', '10000000000000000000.0'],
  ['+5.', '5'],
  ['1.10', '1.10'],
])('%s has a spelling that all readers accept', (value, spelling) => {
  const written = writeModel(withValue(value), 'uvl');
  expect([valueIn(written), opens(written.text), namesFlag(written)]).toEqual([spelling, true, false]);
});

it.each([
  ['a.b', "'a.b'", "'a\u2024b'"],
  ["it's", '"it\'s"', "'it’s'"],
  ["''", "''", "' '"],
  ['0755', '0755', '755'],
  ['0xFF', '0xFF', '255'],
])('%s stays as it is, unless --portable', (value, kept, changed) => {
  const model = withValue(value);
  expect([false, true].map((portable) => valueIn(writeModel(model, 'uvl', { portable })))).toEqual([kept, changed]);
  expectOpensOrWarns(model);
});

it('--portable gives each refused name a new one of its own', () => {
  const model = yamlModel(`features: { R: { optional: [a.b, a_b, 'a"b'] } }\nconstraints: [a.b excludes a_b]`);
  const { text } = writeModel(model, 'uvl', { portable: true });
  expect(text).toBe(
    'features\n\tR\n\t\toptional\n\t\t\ta_b_2\n\t\t\ta_b\n\t\t\ta_b_3\n\nconstraints\n\ta_b_2 => !a_b\n',
  );
});

it('keeps a namespace', () => {
  const text = 'namespace shop."Web 2"\n\nfeatures\n\tR\n';
  expect([writeModel(read('m.uvl', text).model, 'uvl').text, opens(text)]).toEqual([text, true]);
});

it.each(['sal', 'graph'])('the other reader opens %s', (line) => {
  const model = yamlModel(fs.readFileSync(`product-lines/${line}.yaml`, 'utf8'));
  expect(opens(writeModel(model, 'uvl', { portable: true }).text)).toBe(true);
});

it('any model opens there, or a warning names --portable', () => {
  const odd = ['v1.2', 'or', 'Größe', '64bit', 'a b', '// c', '/* c', "it's", '#', 'sum', '[1]', '😀', '_a'];
  const names = fc.shuffledSubarray(odd, { minLength: 6, maxLength: 6 });
  forAll(RUNS, fc.oneof(smallModel, names.chain(modelOver)), expectOpensOrWarns);
});

it('any attribute opens there, or a warning names --portable', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1. \'"\\/*\n\t{],é#'), maxLength: 4 });
  const value = fc.jsonValue({ maxDepth: 2, stringUnit: fc.constantFrom(...'a.') });
  const body = fc.record({ description: text, attributes: fc.record({ a: text, b: value, c: fc.array(text) }) });
  forAll(RUNS, body, (R) => expectOpensOrWarns(yamlModel(JSON.stringify({ features: { R } }))));
});
