import { describe, expect, it } from 'vitest';
import { MAX_DEPTH } from '../../../src/compiler/syntax/depth.ts';
import { parseFile, parseModuleExpression } from '../../../src/compiler/syntax/parser.ts';
import { textOf } from '../../../src/diagnostics/source.ts';
import { parse, shape } from './support.js';

const expression = (text) => parse(text).expression;
const codes = (text) => parseFile({ path: 'test.mlpr', text }).diagnostics.map(({ code }) => code);

describe('grouping', () => {
  it.each([
    ['a + b * c - d', '(a + (b * c)) - d'],
    ['f x + g y.z', '(f x) + (g (y.z))'],
    ['f -1', '(f) - (1)'],
    ['2 * - m + 1', '(2 * (- m)) + 1'],
    ['not f x', '(not f) x'],
    ['`A r.x :: l', '(`A (r.x)) :: l'],
    ['a + 1 :: b :: l', '(a + 1) :: (b :: l)'],
    ['a < b + 1 andalso c orelse d', '((a < (b + 1)) andalso c) orelse d'],
    ['t.1.2!x ++ A', '(((t.1).2)!x) ++ A'],
    ['r!a := s!b := x where { y = 1 }', 'r!a := (s!b := (x where { y = 1 }))'],
    ['r where { a = 1 } where { b = 2 } :: l', '((r where { a = 1 }) where { b = 2 }) :: l'],
    ['r!a := f x handle `E _ => ()', '(r!a := f x) handle `E _ => ()'],
    ['1 + if a then b else c + d', '1 + (if a then b else (c + d))'],
    ['a orelse raise e handle `E _ => b', 'a orelse (raise (e handle `E _ => b))'],
    ['let val a = 1 in a end + 1', '(let val a = 1 in a end) + 1'],
    ['let in let in a end + 1; b end', 'let in ((let in a end) + 1; b) end'],
    ['cases `A x => cases `B y => 1 | `C z => 2 default: d', 'cases `A x => (cases `B y => 1 | `C z => 2 default: d)'],
    ['cases `A x => cases `B y => 1 default: d | `C z => 2', 'cases `A x => (cases `B y => 1 default: d) | `C z => 2'],
    [
      'cases `A l => case l of [] => 0 | h :: t => 1 | `B x => 2',
      'cases `A l => (case l of [] => 0 | h :: t => 1) | `B x => 2',
    ],
    ['case l of [] => f () handle `E _ => 0 | h :: t => 1', 'case l of [] => (f () handle `E _ => 0) | h :: t => 1'],
    ['f () handle `E _ => cases `A x => 0 | e => c', 'f () handle `E _ => (cases `A x => 0) | e => c'],
    ['fun f [] = g () handle `E _ => 0 | f l = 1', 'fun f [] = (g () handle `E _ => 0) | f l = 1'],
    ['a ^ f b ^ c :: l', '(a ^ (f b) ^ c) :: l'],
    ['a + b ^ c * d - e', '((a + b) ^ (c * d)) - e'],
    [
      'case a of 0 => case l of h :: t => 1 | [] => 2 | _ => 3',
      'case a of 0 => (case l of h :: t => 1 | [] => 2) | _ => 3',
    ],
    [
      'case a of 0 => case l of [] => 1 | 0 :: t => 2 | _ => 3',
      'case a of 0 => (case l of [] => 1 | 0 :: t => 2 | _ => 3)',
    ],
    ['case a of 0 => f () handle `E _ => 1 | -1 => 2', 'case a of 0 => (f () handle `E _ => 1) | (-1) => 2'],
    ['case a of 0 => f () handle `E _ => 1 | (x, y) => 2', 'case a of 0 => (f () handle `E _ => 1) | (x, y) => 2'],
    [
      'case a of 0 => f () handle `E _ => 1 | (e : <`F (t, t)>) => 2',
      'case a of 0 => (f () handle `E _ => 1 | (e : <`F (t, t)>) => 2)',
    ],
    ['fun f 0 = case a of 1 => 2 | _ => 3 | f n = 4', 'fun f 0 = (case a of 1 => 2 | _ => 3) | f n = 4'],
    [
      'cases `A x => case x of _ => f () handle `E _ => 1 | ... => 2',
      'cases `A x => (case x of _ => f () handle `E _ => 1) | ... = _ => 2',
    ],
    ['cases `A x => cases ... => 1 default: d', 'cases `A x => (cases ... => 1) default: d'],
    ['(fn x => x : a -> b ~> c, 1 : int)', '(((fn x => x) : a -> (b ~> c)), (1 : int))'],
    [
      "val f : <`A <>, `B t -> t>-[]-><..'r>~[`E [t]]~>t = g",
      "val f : < `A (< >), `B (t -> t) > -[ ]-> (< .. 'r > ~[ `E [t] ]~> t) = g",
    ],
    ['val x = f type t type t = t', 'val x = ((f type) t) type t = t'],
    ['val x = signature signature S = {{ }}', 'val x = (signature) signature S = {{ }}'],
    ["template T : (P : S) -> R with new '_a, '_b = P", 'template T (P : S) : R = P'],
    ['fun f x = match x with c with cases c = d', 'fun f x = (match x with c) with cases c = d'],
    [
      'module M = A with {{ val r = {a={b=1}}}} without x, y',
      'module M = (A with {{ val r = { a = { b = 1 } } }}) without x, y',
    ],
  ])('%s', (text, bracketed) => expect(shape(parse(text))).toEqual(shape(parse(bracketed))));

  it('heeds brackets', () => expect(shape(parse('a - (b - c)'))).not.toEqual(shape(parse('a - b - c'))));
});

describe('short forms', () => {
  it.each([
    ['(a, b)', '{ 1 = a, 02 = b }'],
    ['()', '{}'],
    ['(0xFF, -0x10, #"a", #"\\xff", #"\\n")', '(255, -16, 97, 255, 10)'],
    ['"\\x41\\u{e9}\\xc3\\xa9\\u{1F600}\\xf0\\x9f\\x98\\x80\\\\x41"', '"Aéé😀😀\\x5cx41"'],
    ['{||}', '{| |}'],
    ['{ a, b }', '{ a = a, b = b }'],
    ['fn { a, ... } => 0', 'fn { a = a, ... = _ } => 0'],
    ['fn (a, h :: t) => 0', 'fn { 1 = a, 2 = (h :: t) } => 0'],
    ['a (* one (* two *) *) b', 'a b'],
  ])('%s', (text, long) => expect(shape(parse(text))).toEqual(shape(parse(long))));
});

it('reads literals', () => {
  expect(expression(String.raw`"a\n\t\r\"\\n é (* b *)"`).value).toBe('a\n\t\r"\\n é (* b *)');
  expect(expression('- 4611686018427387904').value).toBe(-(2n ** 62n));
  expect(expression('000000000000000000000000007').value).toBe(7n);
});

it('takes the newer reserved words as labels', () => {
  const { fields } = expression('{ module = r.template, handle = `without r!rehandle }');
  expect(fields.map(({ label }) => label.text)).toEqual(['module', 'handle']);
  expect(fields[1].value).toMatchObject({ label: { text: 'without' }, payload: { label: { text: 'rehandle' } } });
});

it('leaves the annotation out of the span of its item', () => {
  const [{ when, span }] = parse('@when ("a)b" or (C)) val x = (1)').declarations;
  expect([textOf(when.span), textOf(span)]).toEqual(['@when ("a)b" or (C))', 'val x = (1)']);
  expect(when.formula.operands.map(({ name }) => name)).toEqual(['a)b', 'C']);
});

it('parses a module expression inside other text', () => {
  const source = { path: 'line.yaml', text: 'use: T (A, B without x) # (* "' };
  const module = parseModuleExpression({ source, start: 5, end: 23 });
  expect(module.arguments.map(({ span }) => textOf(span))).toEqual(['A', 'B without x']);
  expect(() => parseModuleExpression({ source, start: 5, end: 10 })).toThrow('Expected a module');
});

describe('long input is flat', () => {
  const count = 20_000;
  it.each([
    ['steps', `0${' + 1'.repeat(count)}`],
    ['elements', `${'1 :: '.repeat(count)}[]`],
    ['operands', `a${' andalso a'.repeat(count - 1)}`],
    ['branches', `${'if a then b else '.repeat(count)}c`],
    ['branches', `${'@if (A) then b else '.repeat(count)}c`],
    ['declarations', `${'let val a = 1 in '.repeat(count)}a${' end'.repeat(count)}`],
    ['steps', `(a${'; a'.repeat(count - 1)})`],
    ['arms', `cases \`A x => 1${' | `A x => 1'.repeat(count - 1)}`],
  ])('%# %s', (key, text) => expect(expression(text)[key].length).toBe(count));
});

describe('depth', () => {
  it.each([
    ['(', 'x', ')'],
    ['[', 'x', ']'],
    ['fn x => ', 'x', ''],
    ['', 'f', ' x'],
    ['', 'r', '.a'],
    ['', 'e', ' unhandle `A'],
    ['', 'module M = A', ' with {{ }}'],
  ])('is bounded for %s%s%s', (before, middle, after) => {
    const nest = (depth) => before.repeat(depth) + middle + after.repeat(depth);
    expect(codes(nest(MAX_DEPTH - 2))).toEqual([]);
    expect(codes(nest(MAX_DEPTH + 1))).toEqual(['nesting-too-deep']);
    expect(codes(nest(50_000))).toEqual(['nesting-too-deep']);
  });

  it('adds up over chains inside one another', () => {
    const chain = '.a'.repeat(MAX_DEPTH * 0.6);
    expect(codes(`f (r${chain}) (r${chain})`)).toEqual([]);
    expect(codes(`(f r${chain})${chain}`)).toEqual(['nesting-too-deep']);
  });
});
