import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attempt, hasErrors } from '../../src/diagnostics/diagnostic.js';
import { ConfigurationChecker } from '../../src/model/configurations/check.js';
import { readConfiguration } from '../../src/model/configurations/read.js';
import { resolveConfiguration } from '../../src/model/configurations/resolve.js';
import { configurationList, configurationXml } from '../../src/model/configurations/write.js';
import { Reasoner } from '../../src/model/reasoner.js';
import { inMemory } from '../support/in-memory.js';
import { forAll, isVariant, refusalOf, smallModel, variantsOf } from './small-models.js';

const read = (path, text) => readConfiguration({ path, text });
const namesIn = ({ wanted, refused }) => [wanted, refused].map((list) => list.map(({ name }) => name));
const withAbstract = fc.tuple(smallModel, fc.nat(511)).map(([model, bits]) => ({
  ...model,
  features: model.features.map((each, at) => ({ ...each, abstract: Boolean((bits >> at) & 1) })),
}));

test.each([
  '<configuration><feature name="A" manual="selected"/><feature automatic="unselected" name="B c"/><feature name="D"/></configuration>',
  '<?xml version="1.0"?>\n<configuration>\n\t<feature automatic="selected" manual="unselected" name="A"/>\n\t<feature manual="unselected" name="B c" automatic="undefined" /></configuration>\n',
  `<!-- mine --><extendedConfiguration><feature name='A' manual='SELECTED'><attribute name="n" value="1"/></feature><feature name="B&#32;c" manual="unselected"/></extendedConfiguration>`,
])('XML is read with and without the parser: %#', (text) => {
  expect(namesIn(read('c.xml', text))).toEqual([['A'], ['B c']]);
});

test('a list has bare names, quoted names and comment lines', () => {
  const text = '# "first\nA\tC#  "B c"\n\n  # "second" one\n"#1" #2';
  expect(namesIn(read('c.config', text))).toEqual([['A', 'C#', 'B c', '#1', '#2'], []]);
});

test.each([
  ['c.xml', '<configuration>\n<feature name="A" manual="selected"/>', 2, /not valid XML/],
  ['c.xml', '<configuration>\n<feature name="A" manual="selcted"/></configuration>', 2, /not 'selcted'/],
  ['c.xml', '<configuration>\n<feature name="A" manuel="selected"/></configuration>', 2, /no attribute/],
  [
    'c.xml',
    '<configuration>\n<feature manual="selected" name="A" manual="selected"/></configuration>',
    2,
    /not valid XML/,
  ],
  ['c.xml', '<configuration>\n<feature manual="selected"/></configuration>', 2, /no name/],
  ['c.xml', '\n<featureModel/>', 2, /Expected <configuration>/],
  ['c.xml', '', 1, /empty/],
  ['c.config', 'A\n"B c\nD"', 2, /closing quote/],
  ['.config', '#\nCONFIG_A=y', 2, /Kconfig/],
])('%s with %j is refused at its place', (path, text, line, message) => {
  expect(refusalOf(() => read(path, text))).toMatchObject([
    { code: 'bad-configuration', line, message: expect.stringMatching(message) },
  ]);
});

test('every variant is written in both forms, and read back as it was', () => {
  forAll(60, withAbstract, (model) => {
    const reasoner = new Reasoner(model);
    for (const features of variantsOf(model).slice(0, 12))
      for (const text of [configurationXml(model, features), configurationList(reasoner, features)])
        expect(resolveConfiguration(reasoner, read('c', text))).toEqual(features);
  });
});

test('the quick verdict is that of resolving, and for a whole file that of brute force', () => {
  const states = (...allowed) => fc.array(fc.constantFrom(...allowed), { minLength: 9, maxLength: 9 });
  const files = fc.array(fc.oneof(states(1, -1), states(1, 0, 0), states(1, 0, 0, -1)), { minLength: 8 });
  forAll(150, withAbstract, files, (model, all) => {
    const reasoner = new Reasoner(model);
    fc.pre(reasoner.isPossible());
    const checker = new ConfigurationChecker(reasoner);
    for (const signs of all) {
      const [wanted, refused] = [1, -1].map((sign) => model.features.filter((_, at) => signs[at] === sign));
      const isValid = !hasErrors(checker.check({ source: { path: 'c' }, format: 'xml', wanted, refused }));
      expect(isValid).toBe(attempt([], () => resolveConfiguration(reasoner, { wanted, refused })) !== undefined);
      if (!signs.includes(0))
        expect(isValid).toBe(
          isVariant(
            model,
            wanted.map(({ name }) => name),
          ),
        );
    }
  });
});

const xml = (on, off = []) =>
  `<configuration>\n${[...on.map((name) => `<feature manual="selected" name="${name}"/>`), ...off.map((name) => `<feature manual="unselected" name="${name}"/>`)].join('\n')}\n</configuration>`;
const KETTLE = `features:
  Kettle:
    alternative: [Steel, Glass]
    optional: { Timer: { attributes: { cost: 2 } }, Heater: { attributes: { cost: 2 } }, Lamp: { attributes: { cost: 2 } } }
constraints: [Timer requires Heater, sum(cost) <= 4]
`;

test('a folder gets a verdict for each file, in its own place, and in JUnit', async () => {
  const { call, read } = inMemory({
    'l.yaml': KETTLE,
    'c/a.xml': xml(['Steel'], ['Gone']),
    'c/b.config': Buffer.from('\ufeffSteel\r\nTimer\r\n', 'utf16le'),
    'c/c.xml': xml(['Glass', 'Heatr']),
    'c/d.xml': xml(['Glass', 'Timer'], ['Heater']),
    'c/e.config': 'Timer',
    'c/f.config': 'Glass Timer Heater Lamp',
    'c/deep/g.xml': '<configuration',
    'c/model.xml': '<?xml version="1.0"?><featureModel/>',
    'c/notes.txt': 'no configuration',
  });
  const { ok, configurations } = await call('validate', 'l.yaml', { config: 'c' }, { junit: 'c/report.xml' });
  expect(ok).toBe(false);
  expect(configurations).toMatchObject([
    { file: 'c/a.xml', ok: true, diagnostics: [{ severity: 'warning', line: 3 }] },
    { file: 'c/b.config', ok: true, diagnostics: [{ message: expect.stringContaining("'Heater'") }] },
    { file: 'c/c.xml', ok: false, diagnostics: [{ line: 3, column: 1, hint: "Did you mean 'Heater'?" }] },
    { file: 'c/d.xml', ok: false, diagnostics: [{ line: 3, notes: [{ line: 4 }, { file: 'l.yaml', line: 5 }] }] },
    { file: 'c/deep/g.xml', ok: false },
    { file: 'c/e.config', ok: false, diagnostics: [{ code: 'selection-incomplete', file: 'c/e.config' }] },
    { file: 'c/f.config', ok: false, diagnostics: [{ code: 'selection-conflict', file: 'c/f.config' }] },
  ]);
  expect(JSON.stringify(configurations[6])).toContain('sum(cost)');
  expect(read('c/report.xml')).toContain('tests="7" failures="5"');
  expect(await call('validate', 'l.yaml', { config: 'c/e.config', complete: true })).toMatchObject({ ok: true });
});

test('a product, a selection and configure take a file, and validate writes one', async () => {
  const { call, read } = inMemory({
    'line/l.yaml': `${KETTLE}products: { Home: { config: ../home.xml } }\n`,
    'home.xml': xml(['Timer'], ['Steel', 'Gone']),
    'model.xml': '<featureModel/>',
  });
  const [line, features] = ['line/l.yaml', ['Kettle', 'Glass', 'Timer', 'Heater']];
  expect(await call('validate', line, { product: 'Home' }, { out: 'new.config' })).toMatchObject({ features });
  expect(read('new.config')).toBe(`${features.join('\n')}\n`);
  expect(await call('validate', line, { config: 'new.config' })).toMatchObject({ features });
  expect(await call('configure', line, { selection: { config: 'home.xml' }, save: 'P' })).toMatchObject({ features });
  expect(await call('configure', line, { selection: { product: 'Home' }, save: 'Q' })).toMatchObject({ features });
  await call('convert', line, { out: 'moved.yaml' });
  expect(await call('validate', 'moved.yaml', { product: 'Home' })).toMatchObject({ features });
  expect(await call('validate', line, { product: 'Home' }, { out: 'model.xml' })).toMatchObject({ ok: false });
  expect(read('model.xml')).toBe('<featureModel/>');
});
