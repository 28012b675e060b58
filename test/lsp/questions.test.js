import { beforeEach, describe, expect, test } from 'vitest';
import { editorWith, SHOP } from '../support/editor.js';

const [MAIN, LINE] = ['code/main.mlpr', 'product-lines/shop.yaml'];

describe('hover', () => {
  let editor, at;
  beforeEach(() => void ({ editor, at } = editorWith(SHOP)));
  const hover = async (...place) => {
    const { code, paragraphs } = await editor.hover(at(...place));
    return [...code, ...paragraphs];
  };

  test('gives the type of all variants, the comment, and where the code exists', async () => {
    const order = [
      'order : { total: int, @when (Coupon) code: string }',
      'What is bought.',
      'Exists in every variant.',
    ];
    expect(await hover(MAIN, 'val or|der')).toEqual(order);
    expect(await hover(MAIN, '= |order')).toEqual(order);
    expect((await hover(MAIN, 'fun |weigh'))[0]).toBe('weigh : <`Box int, @when (Tax) `Levy (int, int)> -> int');
    expect(await hover(MAIN, '=> |a + b')).toEqual(['a : int', 'Exists when: Tax']);
    expect(await hover(MAIN, '@wh|en (Coupon)')).toEqual(['Exists when: Coupon']);
    expect(await hover(MAIN, '}.r|ate')).toContain('rate : int');
    expect(await hover('banner.hbs', 'val |text = "Hello')).toEqual(['text : string', 'Exists when: not Coupon']);
  });

  test('lists the alternatives', async () => {
    expect((await hover(MAIN, 'Prices.|price')).sort()).toEqual([
      'Defined at coupon.mlpr:2, when Coupon',
      'Defined at exact.mlpr:4, when Web and not Coupon\nTo the cent.',
      expect.stringMatching(
        /^Defined at round.mlpr:1, when (Kiosk and not Coupon|not Coupon and not Web|not Web and not Coupon)$/,
      ),
      'Exists in every variant.',
      'price : int -> int',
    ]);
  });

  test('shows modules, templates and signatures', async () => {
    expect((await hover(LINE, 'use: |Round'))[0]).toBe('module Round : {{\n  val price : int -> int\n}}');
    expect((await hover(LINE, '|Prices')).filter((each) => each.startsWith('module'))).toHaveLength(1);
    expect((await hover(LINE, 'wrap: |With'))[0]).toMatch(
      /^template WithCoupon : \(Below : {{\n {2}val price : 'a -\[\.\.'b\]-> int\n}}\) -> {{/,
    );
    expect((await hover('code/exact.mlpr', ': |Pricing'))[0]).toBe('signature Pricing = {{ val price : int -> int }}');
  });

  test('says what a feature is', async () => {
    expect(await hover(MAIN, '(|Coupon')).toEqual([
      'feature Coupon',
      'Ten off.',
      expect.stringMatching(/free choice/),
      'cost: 2',
    ]);
    expect((await hover(LINE, 'not |Fax'))[1]).toMatch(/is dead[^]*not Fax/);
    expect((await hover(LINE, '  |Shop:'))[1]).toMatch(/is core/);
    expect((await hover('banner.hbs', 'when "|Coupon'))[0]).toBe('feature Coupon');
  });

  test.each([
    ['fun x f l = List.map f l', "('a -[..'b]-> 'c) -> ['a] -[..'b]-> ['c]"],
    ['val x = @if (A) then 1 else "a"', '(@if (A) then int else string)'],
    [
      'val x = @if (A) then { a = 1 } else { a = "", b = [] }',
      "{ a: (@if (A) then int else string), @when (not A) b: ['a] }",
    ],
    ['fun x r = (r!n := 1; raise `Stop ())', "{| n: int, ..'a |} -[`Stop (), ..'b]-> 'c"],
    ['fun x t = match t with cases `End () => 0 | `Next u => x u', "('a as <`End (), `Next 'a>) -> int"],
    ['val x = {| all = [] |}', "{| all: ['_a] |}"],
    ['fun x (a, b) = [a, @when (A) b]', /^x : \(.*@if \((not )?A\)/],
    ['fun x n = (n + 1, (n +', /^x : int -> \(int, int\)/],
  ])('prints the type of %s', async (text, type) => {
    const lone = editorWith({ 'a.mlpr': text });
    const [shown] = (await lone.editor.hover(lone.at('a.mlpr', ' |x '))).code;
    expect(shown).toEqual(typeof type === 'string' ? `x : ${type}` : expect.stringMatching(type));
  });
});

describe('definitions and references', () => {
  let editor, at, place;
  beforeEach(() => void ({ editor, at, place } = editorWith(SHOP)));
  const definitions = async (...where) => (await editor.definitions(at(...where))).map(place);
  const references = async (...where) => (await editor.references(at(...where), true)).map(place);

  test('go through rules and layers to every alternative', async () => {
    expect(await definitions(MAIN, 'Prices.|price')).toEqual([
      'coupon.mlpr:2 price',
      'exact.mlpr:4 price',
      'round.mlpr:1 price',
    ]);
    expect(await definitions('code/coupon.mlpr', 'Below.|price')).toEqual(['exact.mlpr:4 price', 'round.mlpr:1 price']);
    expect(await definitions(MAIN, '|Prices')).toEqual([
      'shop.yaml:19 Exact',
      'shop.yaml:20 Round',
      'shop.yaml:21 WithCoupon',
    ]);
    expect(await definitions(LINE, 'wrap: |With')).toEqual(['coupon.mlpr:1 WithCoupon']);
    expect(await definitions(MAIN, 'Banner.|text')).toEqual(['banner.hbs:4 text', 'banner.hbs:6 text']);
  });

  test('reach features, labels and the library', async () => {
    expect(await definitions(MAIN, '(|Coupon')).toEqual(['shop.yaml:5 Coupon']);
    expect(await definitions(MAIN, 'cases `|Box')).toEqual(['main.mlpr:7 `Box']);
    expect(await definitions(MAIN, '|print')).toEqual([expect.stringMatching(/^prelude.mlpr:\d+ print$/)]);
  });

  test('leave out what the variants of a use do not have', async () => {
    const lone = editorWith({
      'a.mlpr': 'val x = 1\n@when (A) val x = 2\n@when (B) val x = 3\nval y = @if (B) then 0 else x',
    });
    expect((await lone.editor.definitions(lone.at('a.mlpr', 'else |x'))).map(lone.place)).toEqual([
      'a.mlpr:1 x',
      'a.mlpr:2 x',
    ]);
  });

  test('of a field take in the modules that are used as records', async () => {
    const lone = editorWith({
      'a.mlpr': 'module M = {{ val x = 1 }}\nmodule N = {{ val x = 2 }}\nval y = List.map (fn r => r.x) [M, { x = 3 }]',
    });
    expect((await lone.editor.definitions(lone.at('a.mlpr', 'r.|x'))).map(lone.place)).toEqual([
      'a.mlpr:1 x',
      'a.mlpr:3 x',
    ]);
  });

  test('take in signatures, clauses and Handlebars files', async () => {
    const lines = [
      'banner.hbs:2',
      'coupon.mlpr:2',
      'coupon.mlpr:2',
      'exact.mlpr:1',
      'exact.mlpr:4',
      'exact.mlpr:5',
      'main.mlpr:2',
      'round.mlpr:1',
    ];
    expect(await references('code/round.mlpr', '|price')).toEqual(lines.map((each) => `${each} price`));
  });
});

describe('completion', () => {
  async function offered(name, from, marked) {
    const { editor, at, change } = editorWith(SHOP);
    change(name, from, marked.replace('|', ''));
    const { candidates } = await editor.completions(at(name, marked));
    return candidates
      .filter(({ kind }) => kind !== 'keyword')
      .map(({ text, when, detail }) => [text, when, detail].filter(Boolean).join(' / '));
  }

  test.each([
    ['fields', MAIN, 'in print Banner.text;', 'in print (order.|', ['total / int', 'code / Coupon / string']],
    ['fields of a local', MAIN, 'val rate', 'val r = { a = 1 }\n        val s = [r.|\n        val rate', ['a / int']],
    ['components', MAIN, 'Prices.price 3', 'Prices.|', ['price / int -> int']],
    ['components in Handlebars', 'banner.hbs', 'Prices.price 1', 'Prices.p|', ['price / int -> int']],
    ['constructors', MAIN, '`Box total', '`|)', ['Box', 'Levy']],
    ['templates of a rule', LINE, 'wrap: WithCoupon }', 'wrap: |', ['WithCoupon']],
    ['nothing in a comment', MAIN, 'What is', 'order.|', []],
  ])('%s', async (_, name, from, marked, expected) => expect(await offered(name, from, marked)).toEqual(expected));

  test.each([
    [MAIN, '@if (Tax)', '@if (Web and |'],
    [LINE, 'when: Kiosk }', 'when: not K|'],
    [LINE, 'Bare: [Kiosk]', 'Bare: [Kiosk, |'],
    [LINE, '- not Fax', '- Tax requires |'],
    ['banner.hbs', '{{#when "Coupon"}}', '{{#when "C|'],
  ])('features in %s, at %j', async (...place) => {
    expect(await offered(...place)).toEqual(['Shop', 'Web', 'Kiosk', 'Coupon / Ten off.', 'Tax', 'Fax']);
  });

  test('names in scope, in text that is far from whole', async () => {
    const names = await offered(
      MAIN,
      'in print Banner.text; weigh (`Box total) * rate + { rate }.rate end',
      'in if (fn k => [|',
    );
    expect(names.map((each) => each.split(' ')[0])).toEqual(
      expect.arrayContaining(['k', 'rate', 'total', 'order', 'Prices', 'print', 'IntMap']),
    );
    expect(names).toContain('rate / int');
    expect(names.filter((each) => /^(shape|amount)\b/.test(each))).toEqual([]);
  });

  test('the whole of a module of the library', async () => {
    expect((await offered(MAIN, 'Banner.text', 'List.|')).map((each) => each.split(' ')[0])).toEqual(
      expect.arrayContaining(['map', 'exists']),
    );
  });
});

test('symbols', async () => {
  const { editor, whole, open } = editorWith(SHOP);
  const outline = (items) =>
    items.map(({ name, children }) => (children.length ? `${name}(${outline(children)})` : name)).join(' ');
  open('code/coupon.mlpr', SHOP['code/coupon.mlpr'].replace('n - Offer.amount', '(n -'));
  expect(outline(await editor.outline(whole('code/coupon.mlpr')))).toBe('Offer(amount) WithCoupon(price)');
  expect(outline(await editor.outline(whole('banner.hbs')))).toBe('Banner(cheapest text text)');
  expect(outline(await editor.outline(whole(LINE)))).toBe('Shop(Web Kiosk Coupon Tax Fax) Prices Full Bare saves');
  expect(outline(await editor.search('wcpn'))).toBe('WithCoupon');
});

test('an active product dims what it lacks', async () => {
  const { editor, whole, open, problems } = editorWith(SHOP);
  for (const name of [MAIN, LINE, 'banner.hbs', 'code/exact.mlpr']) open(name);
  const dimmed = async () =>
    (await problems()).filter((each) => each.startsWith('inactive')).map((each) => each.slice(9).split('\n')[0]);
  expect(await editor.products(whole(MAIN))).toEqual({ line: 'shop', products: ['Full', 'Bare'], active: null });
  expect((await editor.setProduct(whole(MAIN), 'bare')).active).toBe('Bare');
  expect(await dimmed()).toEqual([
    'main.mlpr:2 @when (Coupon) code = "x"',
    'main.mlpr:3 @when (Tax) `Levy (a, b) => a + b',
    'main.mlpr:6 2',
    'shop.yaml:14 { path: ../code/exact.mlpr, when: Web }',
    'shop.yaml:16 { path: ../code/coupon.mlpr, when: "Coupon" }',
    'shop.yaml:19 { when: Web, use: Exact }',
    'shop.yaml:21 { when: Coupon, wrap: WithCoupon }',
    'shop.yaml:28 { name: saves, when: Coupon and not Fax, exit: 0 }',
    'banner.hbs:4 val text = "Save {{attribute "Coupon" "cost"}}"',
    'exact.mlpr:1 signature Pricing = {{ val price : int -> int }}',
  ]);
  await expect(editor.setProduct(whole(MAIN), 'Nope')).rejects.toThrow(/no product 'Nope'/);
  await editor.setProduct(whole(MAIN), null);
  expect(await dimmed()).toEqual([]);
});
