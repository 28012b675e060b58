import { describe, expect, it } from 'vitest';
import { expandText } from '../../../src/compiler/syntax/expand-text.ts';
import { expandFile } from '../../../src/compiler/syntax/expand.ts';
import { parseFile } from '../../../src/compiler/syntax/parser.ts';
import { annotatedText } from './annotated-text.js';
import { EFFORT, parse, seeded, shape } from './support.js';

const lines = (...all) => `${all.join('\n')}\n`;
const expand = (text) => expandText(parse(text), new Set(['On']));

describe('separators', () => {
  it.each([
    ['[1, @when (Off) 2, 3]', '[1, 3]'],
    ['[@when (Off) 1, @when (On) 2, @when (Off) 3]', '[2]'],
    ['[ @when (Off) 1 ]', '[]'],
    ['{ a = 1, @when (Off) b = 2 }', '{ a = 1 }'],
    ['{ @when (Off) a = 1, ... = r }', '{ ... = r }'],
    ['cases @when (Off) `A x => 1 | `B y => 2', 'cases `B y => 2'],
    ['e handle `A x => 1 | @when (Off) other => 2', 'e handle `A x => 1'],
    ['module M = {{ @when (Off) val a = 1 }}', 'module M = {{ }}'],
  ])('%s', (text, expected) => expect(expand(text)).toBe(expected));
});

describe('forms that lose all their items', () => {
  it.each([
    ['f (cases @when (Off) `A x => 1)', 'f nocases'],
    ['cases @when (Off) `A x => 1 default: base eval', 'base eval'],
    ['1 + (f x handle @when (Off) `A x => 1)', '1 + f x'],
    ['try x = f () in x handling @when (Off) `A x => 1 end', 'try x = f () in x end'],
    ['let @when (Off) val a = 1 in b end', 'b'],
    ['fn x => let @when (Off) val a = 1 in b; c end', 'fn x => (b; c)'],
    ['let val a = 1 in let @when (Off) val b = 1 in b; c end end', 'let val a = 1 in b; c end'],
    ['module M = Base with {{ @when (Off) val a = 1 }}', 'module M = Base'],
    ['@when (Off) val a = 1\n', ''],
  ])('%s', (text, expected) => expect(expand(text)).toBe(expected));
});

describe('brackets', () => {
  it.each([
    ['f (@if (On) then x else y + 1)', 'f x'],
    ['f (@if (Off) then x else y + 1)', 'f (y + 1)'],
    ['2 * @if (On) then a + b else c', '2 * (a + b)'],
    ['(@if (On) then a * b else c) + 1', 'a * b + 1'],
    ['(@if (On) then fn x => x else g) 1', '(fn x => x) 1'],
    ['(a + b) * ((c)) + @if (On) then 1 else 2', '(a + b) * ((c)) + 1'],
    ['cases `A x => @if (On) then cases `B y => 1 else c | `C z => 2', 'cases `A x => (cases `B y => 1) | `C z => 2'],
    ['module M = T (@if (On) then A else B)', 'module M = T (A)'],
    ['module M = T (@if (On) then A without x else B, C)', 'module M = T ((A without x), C)'],
  ])('%s', (text, expected) => expect(expand(text)).toBe(expected));
});

describe('layout and comments', () => {
  it('drops the comments of removed declarations and keeps the rest', () => {
    const text = lines(
      '(* The file. *)',
      '',
      '(* About a. *)',
      '@when (Off)',
      'val a = 1 (* one *)',
      '',
      '(* About b. *)',
      '@when (On)',
      'val b = 2 (* two *)',
      '(* About c,',
      '   at length. *)',
      '@when (Off) val c = 3',
      '',
      'val d = 4',
      '',
      '@when (Off) val e = 5',
    );
    expect(expand(text)).toBe(lines('(* The file. *)', '', '(* About b. *)', 'val b = 2 (* two *)', '', 'val d = 4'));
  });

  it('gives each comment in a list to the item on its line', () => {
    const text = lines(
      '[',
      '  a, (* first *)',
      '  @when (Off) b, (* second *)',
      '  c, (* third *)',
      '  @when (Off) d (* last *)',
      ']',
    );
    expect(expand(text)).toBe(lines('[', '  a, (* first *)', '  c (* third *)', ']'));
  });

  it('keeps arms in line', () => {
    const text = lines(
      'cases @when (Off) `A x => 1',
      '    | `B x => 2 (* two *)',
      '    (* About C. *)',
      '    | @when (Off) `C x => 3 (* three *)',
      '    | @when (On) `D x => f (x,',
      '                            4)',
    );
    expect(expand(text)).toBe(lines('cases `B x => 2 (* two *)', '    | `D x => f (x,', '                 4)'));
  });

  it('moves a branch to where the choice stood', () => {
    const text = (feature) =>
      lines(
        'fun f x =',
        `    @if (${feature}) then`,
        '        (* The long way. *)',
        '        let val y = x',
        '        in y end',
        '    (* The short way. *)',
        '    else x (* as it is *)',
      );
    expect(expand(text('On'))).toBe(lines('fun f x =', '    (* The long way. *)', '    let val y = x', '    in y end'));
    expect(expand(text('Off'))).toBe(lines('fun f x =', '    (* The short way. *)', '    x (* as it is *)'));
  });

  it('leaves annotations in strings and comments alone', () => {
    expect(expand('["@when (Off) a", (* @if *) @when (On) b]')).toBe('["@when (Off) a", (* @if *) b]');
  });
});

it('parses to the expanded tree', () => {
  let compared = 0;
  for (let seed = 0; seed < 1200 * EFFORT; seed++) {
    const random = seeded(seed);
    const text = annotatedText(random);
    const { file } = parseFile({ path: 'random.mlpr', text });
    if (!file) continue;
    const selected = new Set(['A', 'B', 'C c'].filter(() => random.below(2)));
    const expanded = expandText(file, selected);
    const context = `seed ${seed}, ${[...selected]}:\n${text}\n-- gives --\n${expanded}\n`;
    expect(shape(parseFile({ path: 'expanded.mlpr', text: expanded }).file), context).toEqual(
      shape(expandFile(file, selected)),
    );
    compared++;
  }
  expect(compared).toBeGreaterThan(900);
});
