import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inMemory } from '../support/in-memory.js';

const LINE = `features: { R: { optional: [Cat, Dog] } }
parameters:
  size: { type: int, default: 4096, min: -8, max: 0x100000, when: Cat }
  who: { type: string, default: none }
  debug: { type: bool, default: false }
  mode: { type: string, default: slow, choices: [slow, fast] }
`;
const withTemplate = (text, to = 'main.mlpr', line = LINE) =>
  inMemory({ 'l.yaml': `${line}templates: [{ from: t.hbs, to: ${to} }]\n`, 't.hbs': text });
const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');
const run = (call, selection) => call('run', 'l.yaml', { selection, interpret: true });

describe('values', () => {
  test('come from the default, then the product, then the selection', async () => {
    const { call } = inMemory({
      'l.yaml': `${LINE}products: { P: { features: [Cat], set: { size: 1e3, who: 007 } } }`,
    });
    const { parameters } = await call('validate', 'l.yaml', { product: 'P', set: { debug: 'TRUE', size: -8 } });
    expect(parameters).toEqual({ size: -8, who: '007', debug: true, mode: 'slow' });
    expect((await call('validate', 'l.yaml', { product: 'P' })).parameters.size).toBe(1000);
    expect((await call('validate', 'l.yaml', { features: [] })).parameters).not.toHaveProperty('size');
    expect(await call('count', 'l.yaml')).toMatchObject({ count: '4' });
  });

  test.each([
    [{ size: 1048577 }, /from -8 to 1048576, but is '1048577'/],
    [{ size: -9 }, /from -8/],
    [{ size: 1.5 }, /whole number/],
    [{ size: '' }, /is empty/],
    [{ debug: 'yes' }, /true or false/],
    [{ mode: 'fsat' }, /'slow' or 'fast'/],
    [{ who: 'a\0' }, /NUL/],
    [{ constructor: 1 }, /no parameter 'constructor'/],
    [{ who: null }, /must be text/],
  ])('%j is refused', async (set, message) => {
    const result = await inMemory({ 'l.yaml': LINE }).call('validate', 'l.yaml', { features: ['Cat'], set });
    expect([result.ok, messages(result)]).toEqual([false, expect.stringMatching(message)]);
  });

  test.each([
    ['n: { type: int, default: 5, max: 4 }', /at most 4/],
    ['n: { type: int, default: 4611686018427387904 }', /4611686018427387903/],
    ['n: { type: int, default: 5, min: 6, max: 4 }', /No value/],
    ['n: { type: string, default: a, min: 1 }', /Only a number/],
    ['n: { type: int, default: 1, choices: [1, two] }', /'two'/],
    ['n: { type: integer, default: 1 }', /int, string, bool or real/],
    ['n: { type: int }', /lacks 'default'/],
    ['n: { type: int, default: 1, when: Q }', /no feature 'Q'/],
    ['end: { type: int, default: 1 }', /Parameters.end/],
  ])('%s is refused at its place', async (declaration, message) => {
    const { call } = inMemory({ 'l.yaml': `features: { R: {} }\nparameters:\n  ${declaration}\n` });
    expect((await call('count', 'l.yaml')).diagnostics).toMatchObject([
      { line: 3, message: expect.stringMatching(message) },
    ]);
  });

  test('a product that sets what it lacks is not valid, and an edit that causes this breaks it', async () => {
    const products = 'products:\n  P: { features: [Cat], set: { size: 64 } }\n';
    const { call } = inMemory({
      'a.yaml': LINE + products,
      'b.yaml': LINE.replace('when: Cat', 'when: Dog') + products,
    });
    expect((await call('validate', 'b.yaml')).diagnostics).toMatchObject([{ code: 'parameter', line: 8 }]);
    expect(await call('diff', 'a.yaml', 'b.yaml')).toMatchObject({ kind: 'refactoring', broken: ['P'] });
  });

  test('are kept by convert', async () => {
    const { call } = inMemory({
      'l.yaml': `${LINE}products: { P: { features: [Cat], set: { size: 9, who: "true" } } }`,
    });
    expect(await call('convert', 'l.yaml', { out: 'new.yaml' })).toMatchObject({ diagnostics: [] });
    const [before, after] = await Promise.all(
      ['l', 'new'].map((name) => call('validate', `${name}.yaml`, { product: 'P' })),
    );
    expect(after).toEqual(before);
  });
});

describe('code', () => {
  const withCode = (main, more = {}) =>
    inMemory({ 'l.yaml': `${LINE}sources: ['*.mlpr']`, 'main.mlpr': main, ...more });

  test('sees any text as text, also in a generated product', async () => {
    const { call } = withCode('fun main () = (print Parameters.who; 10 + Parameters.size)');
    const who = '"\\ (* é\n\r\t\x01 {{x}} @if \u{1f600}';
    const selection = { features: ['Cat'], set: { who, size: -3 } };
    expect(await run(call, selection)).toMatchObject({ stdout: who, exit: 7 });
    const { files } = await call('generate', 'l.yaml', { selection, out: 'out' });
    expect(await call('run', files, { interpret: true })).toMatchObject({ stdout: who, exit: 7 });
  });

  test('may use a parameter only where it exists', async () => {
    const { diagnostics } = await withCode('fun main () = Parameters.size').call('check', 'l.yaml');
    expect(diagnostics).toMatchObject([{ when: 'not Cat', example: ['R'] }]);
    const guarded = withCode('fun main () = @if (Cat) then Parameters.size else 0');
    expect(await guarded.call('check', 'l.yaml')).toMatchObject({ proved: true, count: '4' });
  });

  test("a line's own module of that name wins", async () => {
    const own = { 'main.mlpr': 'fun main () = Parameters.own', 'own.mlpr': 'module Parameters = {{ val own = 3 }}' };
    const old = inMemory({ 'l.yaml': "features: { R: { abstract: true } }\nsources: ['*.mlpr']", ...own });
    for (const [{ call }, warnings] of [
      [old, 0],
      [withCode('', own), 1],
    ]) {
      expect(await run(call, { features: [] })).toMatchObject({ exit: 3 });
      expect(await call('check', 'l.yaml')).toMatchObject({ proved: true });
      expect((await call('validate', 'l.yaml')).diagnostics.filter(({ code }) => code === 'parameter')).toHaveLength(
        warnings,
      );
    }
  });
});

describe('Handlebars', () => {
  test('escapes text, brackets a negative number in code, and lists what exists', async () => {
    const { call } = withTemplate(
      'fun id x = x\nfun main () = (print "{{#each parameters}}{{@key}}={{this}};{{/each}}"; 9 + id {{#if parameters.size}}{{parameters.size}} {{else}}0{{/if}})',
    );
    const set = { who: '"\\', size: -2 };
    expect(await run(call, { features: ['Cat'], set })).toMatchObject({
      stdout: 'size=-2;who="\\;debug=false;mode=slow;',
      exit: 7,
    });
    expect(await run(call, { features: [] })).toMatchObject({ stdout: 'who=none;debug=false;mode=slow;', exit: 9 });
  });

  test.each([
    ['{{#if parameters.debug}}"x"{{else}}0{{/if}}', '-f R --set debug=true'],
    ['{{#unless parameters.who}}"x"{{else}}0{{/unless}}', '-f R --set who='],
    ['let val slow = 0 in {{parameters.mode}} end', '-f R --set mode=fast'],
  ])('the proof finds the value for which %s fails', async (body, flags) => {
    const { diagnostics } = await withTemplate(`fun main () = ${body}`).call('check', 'l.yaml');
    expect(diagnostics).toMatchObject([{ example: ['R'] }]);
    expect(diagnostics[0].notes.at(-1).message).toBe(`One such variant: polyr build l.yaml ${flags}`);
  });

  test.each([
    '{{parameters.who}}',
    'String.size "{{{parameters.who}}}"',
    '@if (Cat) then (1, 2).{{#when "Cat"}}{{parameters.size}}{{else}}1{{/when}} else 0',
  ])('%s cannot be proved for every value', async (body) => {
    const { diagnostics } = await withTemplate(`fun main () = ${body}`).call('check', 'l.yaml');
    expect(diagnostics).toMatchObject([{ code: 'template-budget', line: 1 }]);
  });

  test('many parameters need no rendering for each of their values', async () => {
    const numbers = Array.from({ length: 30 }, (_, at) => at);
    const declared = numbers.map((n) => `  b${n}: { type: bool, default: true }\n  n${n}: { type: int, default: 1 }\n`);
    const code = numbers.map(
      (n) =>
        `val b${n} = {{parameters.b${n}}} val n${n} = {{parameters.n${n}}}\n(* {{#if parameters.n${n}}}on{{/if}} *)\n`,
    );
    const { call } = withTemplate(`module M = \\{{ ${code.join('')} }}`, 'm.mlpr', LINE + declared.join(''));
    expect(await call('check', 'l.yaml')).toMatchObject({ proved: true, count: '4' });
  });

  test('the proof agrees with checking each variant with each kind of value', async () => {
    const subject = fc.constantFrom('size', 'who', 'debug').map((name) => `@root.parameters.${name}`);
    const { body } = fc.letrec((tie) => ({
      body: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          '1',
          '1',
          '2',
          '"no"',
          '(1 + {{@root.parameters.size}})',
          '{{@root.parameters.size}}',
          '(if {{@root.parameters.debug}} then 1 else 2)',
        ),
        fc
          .tuple(fc.constantFrom('if', 'unless', 'with', 'zero', 'section', 'when'), subject, tie('body'), tie('body'))
          .map(([helper, name, yes, no]) => {
            const special = {
              zero: [`if ${name} includeZero=true`, 'if'],
              section: [name, name],
              when: ['when "Cat"', 'when'],
            };
            const [start, end] = special[helper] ?? [`${helper} ${name}`, helper];
            return `{{#${start}}}${yes}{{else}}${no}{{/${end}}}`;
          }),
        tie('body').map(
          (inner) => `({{#each @root.parameters}}{{#if @first}}{{#if this}}${inner} + {{/if}}{{/if}}{{/each}}0)`,
        ),
      ),
    }));
    const sizes = [{}, ...[0, -1, 5].map((size) => ({ size }))];
    const sets = sizes.flatMap((size) =>
      ['', 'x'].flatMap((who) => [false, true].map((debug) => ({ ...size, who, debug }))),
    );
    const verdicts = new Set();
    for (const text of fc.sample(body, { seed: 2009, numRuns: Number(process.env.POLYR_PARAMETER_RUNS ?? 20) })) {
      const { call } = withTemplate(`fun main () = 0 + ${text}`);
      let isAlwaysTyped = true;
      for (const set of sets)
        isAlwaysTyped &&= (
          await call('check', 'l.yaml', { selection: { features: 'size' in set ? ['Cat'] : [], set } })
        ).ok;
      const { proved, diagnostics } = await call('check', 'l.yaml');
      expect(proved, text).toBe(isAlwaysTyped);
      expect(
        diagnostics.map(({ code }) => code),
        text,
      ).not.toContain('not-proved');
      verdicts.add(proved);
    }
    expect(verdicts.size).toBe(2);
  });
});

test.each([
  ['', 'products:\n  P: { features: [Cat], set: { size: 7, who: "1" } }\n'],
  ['products:\n  P:\n  - Dog # old\n  Q: []\n', '  P: { features: [Cat], set: { size: 7, who: "1" } }'],
  [
    'products:\n  P:\n    features: [Dog] # old\n    set: { who: a }\n  Q: []\n',
    '  # old\n  P: { features: [Cat], set: { size: 7, who: "1" } }\n  Q: []\n',
  ],
  [
    'products: { P: { set: { debug: true } }, Q: [] }\n',
    '{ P: { features: [Cat], set: { size: 7, who: "1" } }, Q: [] }',
  ],
])('configure saves values after %j', async (products, saved) => {
  const { call, read } = inMemory({ 'l.yaml': LINE + products });
  const selection = { features: ['Cat'], set: { size: 7, who: 1 } };
  expect(await call('configure', 'l.yaml', { selection, save: 'P', replace: true })).toMatchObject({ ok: true });
  expect(read('l.yaml')).toContain(saved);
  expect(read('l.yaml').includes('# old')).toBe(products.includes('# old'));
  const who = `${'long '.repeat(30)}\n"é`;
  await call('configure', 'l.yaml', { selection: { product: 'P', set: { who } }, save: 'P', replace: true });
  expect((await call('validate', 'l.yaml', { product: 'P' })).parameters).toMatchObject({ size: 7, who });
});
