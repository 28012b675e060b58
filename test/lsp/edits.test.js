import { describe, expect, test } from 'vitest';
import { editorWith, SHOP } from '../support/editor.js';

const [MAIN, LINE] = ['code/main.mlpr', 'product-lines/shop.yaml'];
const errorsOf = async (editor) =>
  (await editor.problems()).filter(({ severity }) => severity === 'error').map(({ message }) => message);

describe('renaming', () => {
  async function renamed(files, name, marked, to) {
    const { editor, at, apply, textOf } = editorWith(files);
    apply(await editor.rename(at(name, marked), to));
    expect(await errorsOf(editor)).toEqual([]);
    return Object.fromEntries(Object.keys(files).map((each) => [each, textOf(each)]));
  }
  const replaced = (files, pattern, to) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(pattern, to)]));

  test.each([
    ['a feature', MAIN, '(|Coupon', 'Voucher', /\bCoupon\b|\bcoupon(?=,)(?<!\/coupon)/g],
    ['a feature, from a Handlebars file', 'banner.hbs', 'attribute "|Coupon', 'Voucher', /\bCoupon\b|\bcoupon(?=,)/g],
    ['a component, in all layers', 'code/round.mlpr', '|price', 'cost', /\bprice\b/g],
    ['a module of the line file', MAIN, '|Prices', 'Till', /\bPrices\b/g],
    ['a template', LINE, 'wrap: |With', 'Less', /\bWithCoupon\b/g],
    ['a parameter', 'code/coupon.mlpr', '(|Below', 'Base', /\bBelow\b/g],
    ['a signature', 'code/exact.mlpr', '|Pricing', 'Tariff', /\bPricing\b/g],
  ])('%s', async (_, name, marked, to, pattern) =>
    expect(await renamed(SHOP, name, marked, to)).toEqual(replaced(SHOP, pattern, to)),
  );

  test('a feature, from a model that another line file holds', async () => {
    const files = {
      'models/m.yaml': 'features:\n  R:\n    optional: [Tax]\nconstraints: [Tax or R]',
      'product-lines/a.yaml':
        'model: ../models/m.yaml\nsources: [../a.mlpr]\nparameters: { rate: { type: int, default: 1, when: Tax } }',
      'a.mlpr': 'fun main () = @if (Tax) then Parameters.rate else 0',
    };
    expect(await renamed(files, 'models/m.yaml', '[|Tax', 'Vat')).toEqual(replaced(files, /Tax/g, 'Vat'));
  });

  test('keeps the label of a pun', async () => {
    expect((await renamed(SHOP, MAIN, 'val |rate', 'k'))[MAIN]).toContain('* k + { rate = k }.rate');
    expect((await renamed(SHOP, MAIN, 'Box |total', 'sum'))[MAIN]).toMatch(/val { total = sum, ... }[^]*Box sum/);
  });

  test.each([
    ['m.uvl', 'features\n  R\n    optional\n      Tax\n      "Tax Free"\nconstraints\n  Tax => !"Tax Free"\n'],
    [
      'm.xml',
      '<featureModel><struct><and name="R"><feature name="Tax"/></and></struct><constraints><rule><imp><var>Tax</var><var>R</var></imp></rule></constraints></featureModel>',
    ],
    ['m.dimacs', 'c 1 Tax\nc 2 Tip\np cnf 2 1\n1 2 0\n'],
  ])('a feature of %s, and of a configuration', async (name, model) => {
    const files = {
      [name]: model,
      'line.yaml': `model: ${name}\nsources: [a.mlpr]\nproducts: { P: { config: p.xml } }`,
      'p.xml': '<configuration><feature manual="selected" name="Tax"/></configuration>',
      'a.mlpr': '\ufefffun main () = @if (Tax) then 1\r\n  else @if (not Tax) then 2 else 0 (* Tax? *)',
    };
    expect(await renamed(files, 'a.mlpr', '(|Tax', 'Vat')).toEqual(replaced(files, /\bTax\b(?! Free|\?)/g, 'Vat'));
  });

  test.each([
    [MAIN, 'val |rate', 'total', /in use already/],
    [MAIN, 'val |rate', 'weigh', /in use already/],
    [MAIN, 'val |rate', 'then', /no name/],
    [MAIN, '|print', 'say', /library/],
    [MAIN, 'fun |main', 'start', /starts at 'main'/],
    [MAIN, '`|Box n', 'Crate', /Fields and constructors/],
    [MAIN, '(|Coupon', 'Tax', /already/],
    [MAIN, '(|Coupon', 'a b', /quotes/],
    ['code/coupon.mlpr', 'module |Offer', 'Exact', /in use already|cause an error/],
  ])('refuses in %s: %s to %s', async (name, marked, to, reason) => {
    const { editor, at } = editorWith(SHOP);
    await expect(editor.rename(at(name, marked), to)).rejects.toThrow(reason);
  });

  test('refuses what broken text or a record would lose', async () => {
    const { editor, at, open } = editorWith({
      'a.mlpr': 'module M = {{ val a = 1 }}\nfun f r = r.a\nfun main () = f M',
    });
    await expect(editor.rename(at('a.mlpr', 'val |a'), 'b')).rejects.toThrow(/cause an error/);
    open('a.mlpr', 'val x = 1\nval y = (x');
    await expect(editor.rename(at('a.mlpr', '|x'), 'z')).rejects.toThrow(/Mend the errors in a.mlpr/);
  });
});

describe('quick fixes', () => {
  async function fixed(files, name, from, to, title) {
    const { editor, change, apply, textOf } = editorWith(files);
    change(name, from, to);
    const [problem] = (await editor.problems()).filter(({ severity }) => severity === 'error');
    const fixes = await editor.quickFixes(problem);
    expect(fixes.map((each) => each.title)).toContain(title);
    apply(fixes.find((each) => each.title === title).edits);
    expect(await errorsOf(editor)).toEqual([]);
    return textOf;
  }

  test.each([
    [MAIN, '= order', '= ordre', 'order'],
    [MAIN, 'Prices.price', 'Prices.prise', 'price'],
    [MAIN, '}.rate', '}.rste', 'rate'],
    [MAIN, '`Box total', '`Bix total', 'Box'],
    [MAIN, '(Coupon)', '(Cupon)', 'Coupon'],
    [MAIN, '@if', '@fi', '@if'],
    [LINE, 'when: Kiosk', 'when: Kiosc', 'Kiosk'],
    [LINE, 'use: Round', 'use: Ruond', 'Round'],
    ['banner.hbs', 'when "Coupon', 'when "Coupn', 'Coupon'],
  ])('the near name, in %s: %s', async (name, from, to, meant) => {
    expect((await fixed(SHOP, name, from, to, `Change to '${meant}'`))(name)).toBe(SHOP[name]);
  });

  test('the missing arm, in just the variants that need it', async () => {
    const textOf = await fixed(
      SHOP,
      MAIN,
      '(`Box total)',
      '(@if (Web) then `Bag 1 else `Box total)',
      'Add an arm for `Bag',
    );
    expect(textOf(MAIN)).toMatch(/cases @when \(Web\) `Bag _ => System.exit 70 \(\* TODO \*\)\n +\| `Box n/);
  });

  const MODEL = 'features: { R: { optional: [Grep, Patterns] } }';
  const SOURCES = 'sources: [a.mlpr, { path: p.mlpr, when: Patterns }]';
  test.each([
    `${MODEL}\n\n# The code.\n${SOURCES}`,
    `${SOURCES}\n${MODEL}`,
    `${MODEL}\nconstraints:\n${SOURCES}`,
    `${MODEL}\nconstraints: []\n${SOURCES}`,
    `${MODEL}\nconstraints: [R]\n${SOURCES}`,
    `${MODEL}\r\nconstraints:\r\n- R # why\r\n\r\n${SOURCES}`,
    `${SOURCES}\n${MODEL}\nconstraints:\n    - R`,
    `{ ${MODEL}, ${SOURCES} }`,
  ])('the forgotten constraint, in %j', async (line) => {
    const files = {
      'line.yaml': line,
      'a.mlpr': 'fun main () = @if (Grep) then 1 else 0',
      'p.mlpr': 'module P = {{ val x = 1 }}',
    };
    const textOf = await fixed(files, 'a.mlpr', 'then 1', 'then P.x', "Add the constraint 'Grep requires Patterns'");
    expect(textOf('line.yaml')).toContain(line.includes('# The code') ? 'Patterns\n\n# The code.\nsources' : SOURCES);
  });
});

test('formatting lays out unsaved text, and leaves broken text alone', async () => {
  const { editor, whole, open, apply, textOf } = editorWith({});
  open('new.mlpr', 'val   x=1 (* é😀 *)\r\nval y =  x');
  apply(await editor.format(whole('new.mlpr')));
  expect(textOf('new.mlpr')).toBe('val x = 1 (* é😀 *)\r\nval y = x\r\n');
  open('new.mlpr', 'val   x = (');
  expect(await editor.format(whole('new.mlpr'))).toEqual([]);
});
