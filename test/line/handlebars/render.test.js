import fs from 'node:fs';
import Handlebars from 'handlebars';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { expandProduct } from '../../../src/line/product/product.ts';
import { validateModelFile } from '../../../src/line/validate.ts';
import { lineOf, parsedLineOf, placed, typeErrors } from '../support.js';

const MODEL = `name: shop
features:
  Shop:
    optional:
      Card: { description: 'Pay <now> & "here"', attributes: { fee: 3, zero: 0, tags: [a, b], limits: { low: 1, high: 9 } } }
      Web:
      Kiosk:
`;

async function productOf(text, to, name = 'Basic') {
  const line = await parsedLineOf({ 'line.yaml': `${MODEL}templates: [{ from: t.hbs, to: ${to} }]`, 't.hbs': text });
  return expandProduct(line, { name, features: ['Shop', 'Card', 'Web'] });
}

async function rendered(text, to, name) {
  const { diagnostics, outputs, files } = await productOf(text, to, name);
  expect(diagnostics).toEqual([]);
  return outputs[0]?.text ?? files[0].source.text;
}

describe("the result is that of Handlebars' own runtime", () => {
  const { Card } = parse(MODEL).features.Shop.optional;
  const bare = (name) => ({ name, description: '', attributes: {} });
  const context = { line: 'shop', product: 'Basic', features: [bare('Shop'), { name: 'Card', ...Card }, bare('Web')] };
  const helpers = {
    attribute: (_, key) => Card.attributes[key],
    when(name, { fn, inverse }) {
      return name === 'Kiosk' ? inverse(this) : fn(this);
    },
  };

  test.each([
    '{{line}} {{ product }} {{this.line}} {{./line}} {{@root.line}} {{features.length}} {{features.[1].name}}',
    '{{#each features}}{{@index}}{{@key}} {{name}} {{description}} {{{description}}} {{&description}}{{/each}}',
    '{{#each features}}{{#if @first}}[{{/if}}{{name}}{{#unless @last}}, {{else}}]{{/unless}}{{/each}}',
    '{{#each features as |f i|}}{{#each f.attributes as |v k|}}{{i}}{{@../index}}{{../name}}{{../../line}}{{k}}{{/each}}{{/each}}',
    '{{#each features}}{{#when "Web"}}{{#if name}}{{../product}}{{/if}}{{/when}}{{/each}}',
    '{{#each features}}{{#if attributes.fee}}{{attributes.fee}}{{else if description}}d{{else}}-{{/if}}{{/each}}',
    '{{#each features}}{{#each attributes.tags}}{{this}}{{.}}{{else}}none{{/each}}{{/each}}',
    '{{#with (attribute "Card" "limits") as |l|}}{{low}}{{l.high}}{{lookup this "low"}}{{../line}}{{/with}}',
    '{{attribute "Card" "tags"}} {{#if (attribute "Card" "zero")}}a{{else}}b{{/if}}{{#with (attribute "Card" "zero")}}{{.}}{{/with}}',
    '{{#features}}{{name}}{{/features}}{{^features}}none{{/features}}{{#line}}{{.}}{{/line}}',
    '{{#each features}}{{#if attributes.limits.low}}y{{else}}n{{/if}}{{#if attributes.tags.[2]}}3{{/if}}{{/each}}',
    '{{#each features}}{{#with (lookup attributes.limits "low")}}{{.}}{{/with}}{{#if (lookup attributes name)}}x{{/if}}{{/each}}',
    '{{#if 0 includeZero=true}}a{{/if}}{{#unless (attribute "Card" "zero") includeZero=true}}b{{/unless}}{{#if "" includeZero=true}}c{{/if}}',
    '{{#each features}}{{#with this}}{{../line}}{{/with}}{{/each}}',
    '{{#each features}}{{#each ../features}}{{../name}}-{{name}} {{/each}}{{/each}}',
    '{{"line"}} {{#"features"}}{{\'name\'}}{{/"features"}} {{line.length}} {{line.[0]}}',
    '{{#each features}}{{#description}}[{{.}}]{{else}}none{{/description}}{{/each}}',
    '{{#each features as |when lookup|}}{{when.name}}{{lookup}}{{#lookup}}{{.}}{{/lookup}}{{/each}}',
    '{{#lookup this "line"}}body{{/lookup}} {{{{if line}}}}{{a}}{{{{/if}}}}',
    'a\nb\u2028{{#if line}}d\u2029e{{/if}}f\u2028g{{line}}h',
    '{{#when "Kiosk"}}k{{else when "Web"}}w{{else}}n{{/when}}',
    'a\n  {{#when "Web"}}\n  b\n  {{else}}\n  c\n  {{/when}}\n  {{! gone }}\n{{!-- }} --}}d\n',
    'a  {{~line~}}  \n b {{~#when "Web"~}}  c  {{~/when}} d',
    'a \\{{line}} b \\{{x}} \\\\{{line}} c\n\\{{line}}\n{{line}} é😀 {{line}} end',
  ])('%j', async (text) => {
    expect(await rendered(text, 'page.html')).toBe(Handlebars.compile(text)(context, { helpers }));
  });
});

test.each([
  ['a\n {{prodcut}}', '2:4', "Did you mean 'product'?"],
  ['{{#if prodcut}}x{{/if}}', '1:7', "Did you mean 'product'?"],
  ['{{#each features}}{{product}}{{/each}}', '1:21', '@root.product'],
  ['{{#each features}}{{attributes.fee}}{{/each}}', '1:21', "no value 'fee'"],
  ['{{#each features}}{{#if attributes.fees}}x{{/if}}{{/each}}', '1:25', "no value 'fees'"],
  ['{{#each features}}{{#if attributes.limits.lo}}x{{/if}}{{/each}}', '1:25', "no value 'lo'"],
  ['{{#each features}}{{#if attributes.limit.low}}x{{/if}}{{/each}}', '1:25', "no value 'limit'"],
  ['{{#each features}}{{#with this}}{{../nmae}}{{/with}}{{/each}}', '1:35', "no value 'nmae'"],
  ['{{#if line includezero=true}}x{{/if}}', '1:4', 'includeZero'],
  ['{{"text"}}', '1:3', "no value 'text'"],
  ['{{constructor}}', '1:3', "no value 'constructor'"],
  ['{{features.__proto__}}', '1:3', "no value '__proto__'"],
  ['{{@index}}', '1:3', 'no block around it'],
  ['{{features}}', '1:1', 'no text of its own'],
  ['{{#when "Kiosk"}}{{#when "Web and Crad"}}x{{/when}}{{/when}}', '1:35', "Did you mean 'Card'?"],
  ['{{#when "Web and"}}x{{/when}}', '1:', ''],
  ['{{#when Web}}x{{/when}}', '1:9', '"Web"'],
  ['{{attribute "Crad" "fee"}}', '1:13', "Did you mean 'Card'?"],
  ['{{attribute "Card" "fees"}}', '1:3', "Did you mean 'fee'?"],
  ['{{atribute "Card" "fee"}}', '1:3', "Did you mean 'attribute'?"],
  ['{{attribute "Card"}}', '1:3', 'is written'],
  ['a\n{{#when "Web"}}\nb\n', '2:1', 'never closed'],
  ['{{#when "Web"}}b{{/if}}', '1:4', 'closed by {{/if}}'],
  ['a\nb {{/if}}', '2:3', 'no open block'],
  ['a\n{{line\nb', '3:', 'cannot read'],
  ['{{> part}}', '1:1', 'no partials'],
  [`${'{{#if line}}'.repeat(300)}${'{{/if}}'.repeat(300)}`, '1:', 'nested more than'],
  [`${'{{#each @root.features}}'.repeat(30)}${'{{/each}}'.repeat(30)}`, '1:', 'steps'],
])('error %#', async (text, place, words) => {
  const diagnostic = placed((await productOf(text, 'out.txt')).diagnostics[0]);
  expect(`${diagnostic.file}:${diagnostic.line}:${diagnostic.column}`).toContain(`t.hbs:${place}`);
  expect(`${diagnostic.message} ${diagnostic.hint}`).toContain(words);
});

test('the version whose private parser we import is pinned', () => {
  const { dependencies } = JSON.parse(fs.readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  expect(dependencies.handlebars).toBe(Handlebars.VERSION);
});

test('a number is written as typed, and counts by its value', async () => {
  const text = `{{#with features.[0].attributes}}{{v}} {{list}} {{#if zero}}y{{else}}n{{/if}}
    {{~#if zero includeZero=true}}y{{/if}} {{#zero}}{{.}}{{/zero}} {{lookup list one}} {{lookup zero "v"}}
    {{~#with one}}{{#with 1}} {{../v}}{{/with}}{{/with}}{{/with}}`;
  const line = await parsedLineOf({
    'line.yaml': `features: { R: { attributes: { v: 1.10, zero: 0.0, one: 01, list: [0755, 4611686018427387903] } } }
templates: [{ from: t.hbs, to: out.txt }]`,
    't.hbs': text,
  });
  expect(expandProduct(line, { name: 'P', features: ['R'] }).outputs).toMatchObject([
    { text: '1.10 0755,4611686018427387903 ny 0.0 4611686018427387903 0.0 1.10' },
  ]);
});

test('validate warns once where ../ skips a block, and so gives nothing', async () => {
  const line = await lineOf({
    'line.yaml': `${MODEL}templates: [{ from: t.hbs, to: out.txt }]`,
    't.hbs': '{{#each features}}{{#each ../features}}{{../name}}{{/each}}{{/each}}',
  });
  const found = (await validateModelFile(line)).filter(({ code }) => code === 'template');
  expect(found.map(placed)).toMatchObject([{ severity: 'warning', column: 42 }]);
});

describe('values stay text', () => {
  const name = '"\'</script> $(a) `b` \\ *) (*\n';

  test.each([
    ['out.md', name],
    ['out.html', Handlebars.escapeExpression(name)],
    ['out.json', JSON.stringify(name).slice(1, -1)],
    ['out.sh', '\\"\'</script> \\$(a) \\`b\\` \\\\ *) (*\n'],
  ])('in %s', async (to, text) => {
    expect(await rendered('{{product}}', to, name)).toBe(text);
  });

  test.each([name, ')', '*', '(', '(*)'])('in strings and comments of MLPolyR: %j', async (hostile) => {
    const text = '(* {{product}} ({{product}}) *{{product}}{{product}}*) val s = "{{product}}"';
    const { files } = await productOf(text, 'out.mlpr', hostile);
    expect(files[0].declarations).toMatchObject([{ value: { kind: 'string', value: hostile } }]);
  });
});

test('in code, braces before white space belong to MLPolyR', async () => {
  const text =
    'module A = {{ val s = "{{line}}" }}\nmodule B = {{\n}} with {{}}\n{{#when "Web"}}module C = {{\tval r = {a={b=1}} }}{{/when}}';
  expect(await rendered(text, 'out.mlpr')).toBe(text.replace('{{line}}', 'shop').replace(/{{#.*?}}|{{\/when}}/g, ''));
});

test('errors in generated code point into the Handlebars file', async () => {
  const text = '{{#when "Kiosk"}}\nval a = 1\n{{/when}}\nval b = "{{line}}" val c = missing\nval d = 1 + {{line}}\n';
  const errors = typeErrors((await productOf(text, 'out.mlpr')).files).map(placed);
  expect(errors).toMatchObject([
    { file: 't.hbs', line: 4, column: 28 },
    { file: 't.hbs', line: 5, column: 13 },
  ]);
});
