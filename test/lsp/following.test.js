import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { editorIn, editorWith, SHOP } from '../support/editor.js';

const [MAIN, LINE] = ['code/main.mlpr', 'product-lines/shop.yaml'];
const WARNINGS = /^(dead-feature|unused-feature|unused-name|unreachable|redundant)/;

function shop(files = SHOP) {
  const made = editorWith(files);
  return { ...made, errors: async () => (await made.problems()).filter((each) => !WARNINGS.test(each)) };
}

test('an edit gives the errors of the whole line, each with its variants', async () => {
  const { editor, change, errors } = shop();
  change('code/round.mlpr', 'price', 'cost');
  const found = (await editor.problems()).filter(({ severity }) => severity === 'error');
  expect(found.map(({ message }) => /^When: (.*)$/m.exec(message)[1])).toEqual(
    found.map(() => expect.stringMatching(/Kiosk|not Web/)),
  );
  expect(found.some(({ file }) => !file.endsWith('round.mlpr'))).toBe(true);
  change('code/round.mlpr', 'cost', 'price');
  expect(await errors()).toEqual([]);
});

test('a syntax error hides no other error, and causes none', async () => {
  const { change, errors } = shop();
  change('code/round.mlpr', 'n / 10', '(n / 10');
  expect(await errors()).toEqual(['syntax round.mlpr:1 }']);
  change(MAIN, '* rate', '* "2"');
  expect(await errors()).toEqual(['syntax round.mlpr:1 }', 'type-mismatch main.mlpr:7 "2"']);
});

test('while the line file is broken, code is still understood', async () => {
  const { editor, at, change, errors } = shop();
  change(LINE, 'Bare: [Kiosk]', 'Bare: [Kiosk');
  change(MAIN, '"x"', 'true');
  expect(await errors()).toEqual([expect.stringMatching(/^yaml shop.yaml/)]);
  expect((await editor.hover(at(MAIN, '|order'))).code[0]).toContain('@when (Coupon) code: bool');
  change(LINE, 'Bare: [Kiosk', 'Bare: [Kiosk, Web]');
  expect(await errors()).toEqual([expect.stringMatching(/ shop.yaml:26/)]);
});

test('a line that was never whole is blamed, and not its code', async () => {
  const { open, errors } = shop({ ...SHOP, [LINE]: `${SHOP[LINE]}\nsorces: []` });
  open(MAIN);
  expect(await errors()).toEqual([expect.stringMatching(/ shop.yaml:\d+ sorces/)]);
});

test('changes on disk are followed, but unsaved text wins', async () => {
  const { editor, whole, open, errors } = shop();
  open(MAIN);
  expect([await errors(), editor.followDisk()]).toEqual([[], false]);
  writeFileSync(whole('code/more.mlpr'), 'val _ = 1 + true');
  expect([editor.followDisk(), await errors()]).toEqual([true, ['type-mismatch more.mlpr:1 true']]);
  rmSync(whole('code/more.mlpr'));
  writeFileSync(whole(MAIN), 'fun main () = ""');
  expect([editor.followDisk(), await errors()]).toEqual([true, []]);
  open(LINE);
  editor.setText(whole(MAIN));
  expect(await editor.problems()).toContainEqual(expect.objectContaining({ file: whole(MAIN), code: 'type-mismatch' }));
});

test('a file that was never saved belongs to the folder that it is in', async () => {
  const { open, errors } = shop();
  open(MAIN);
  await errors();
  open('code/new.mlpr', 'val _ = Prices.price true');
  expect(await errors()).toEqual(['type-mismatch new.mlpr:1 true']);
});

test('a lone file is checked in all variants, with the modules beside it, until a line takes it', async () => {
  const { editor, whole, open, problems } = shop({
    'a.mlpr': '@when (A) val x = 1\nfun main () = M.y + x',
    'm.mlpr': 'module M = {{ val y = 2 }}',
    'other.mlpr': 'module M = {{ }} fun main () = true',
    'ci.yaml': 'on: [push',
  });
  open('a.mlpr');
  open('ci.yaml');
  expect(await problems()).toEqual(['unknown-name a.mlpr:2 x']);
  expect((await editor.problems())[0].message).toMatch(/When: not A$/);
  mkdirSync(whole('product-lines'));
  writeFileSync(whole('product-lines/p.yaml'), 'features: { R: { mandatory: [A] } }\nsources: [../a.mlpr, ../m.mlpr]');
  expect([editor.followDisk(), await problems()]).toEqual([true, []]);
});

test('a line is found below the root, a file through a link, and two lines may share it', async () => {
  const line = (kind) => `features: { R: { ${kind}: [A] } }\nsources: [../../src/a.mlpr]`;
  const files = {
    'src/a.mlpr': '@when (A) val x = 1\nfun main () = x',
    'x/lines/one.yml': line('mandatory'),
    'x/lines/two.yml': line('optional'),
  };
  const { editor, whole, open, at } = shop(files);
  editor.configure({ roots: [whole('.')] });
  symlinkSync(whole('src'), whole('link'));
  open('link/a.mlpr');
  expect(await editor.problems()).toEqual([
    expect.objectContaining({ file: whole('link/a.mlpr'), message: expect.stringContaining('two.yml') }),
  ]);
  const edits = await editor.rename(at('link/a.mlpr', '(|A'), 'B');
  expect(edits.map(({ file }) => file).sort()).toEqual(
    ['link/a.mlpr', 'x/lines/one.yml', 'x/lines/two.yml'].map(whole),
  );
});

test('work that was given up is taken up again', async () => {
  const stop = new Error('stop');
  let left = Infinity;
  const { editor, change, problems } = editorIn(scratch(SHOP), () => {
    if (left-- === 0) throw stop;
  });
  change(MAIN, '* rate', '* "2"');
  for (const pauses of [0, 1, 3, 5, 8]) {
    left = pauses;
    await expect(editor.problems()).rejects.toBe(stop);
  }
  expect(await problems()).toContain('type-mismatch main.mlpr:7 "2"');
});
