import { describe, expect, test } from 'vitest';
import { check, errorCodes, lastType } from './support.js';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i + 1)).join('\n');

describe('principal types', () => {
  test.each([
    ['fun f x = x', "'a -> 'a"],
    ['fun f r = r.a + 1', "{ a: int, ..'a } -> int"],
    ['fun f r = { a = 1, ... = r }', "{ ..'a } -> { a: int, ..'a }"],
    ['fun f { a = _, ... = r } = r', "{ a: 'a, ..'b } -> { ..'b }"],
    ['fun f r = r where { a = "s" }', "{ a: 'a, ..'b } -> { a: string, ..'b }"],
    ['fun f r = r!n := 0', "{| n: int, ..'a |} -> ()"],
    ['fun f r = ({ a = 1, ... = r }).a', "{ ..'a } -> int where 'a lacks a"],
    ['fun f c = cases `A n => n + 1 default: c', "(<..'a> ~[..'b]~> int) -> <`A int, ..'a> ~[..'b]~> int"],
    ['fun f v = v ++ B', "<..'a> -> <`B 'b, ..'a>"],
    ['fun f g = g () handle `E n => n', "(() -[`E 'a, ..'b]-> 'a) -[..'b]-> 'a"],
    ['fun f g = g () handle e => (print "!"; raise e)', "(() -[..'a]-> 'b) -[..'a]-> 'b"],
    [
      'fun f g = g () rehandle `E n => raise `E (String.fromInt n)',
      "(() -[`E int, ..'a]-> 'b) -[`E string, ..'a]-> 'b",
    ],
    ['fun f g = g () unhandle `E', "(() -[..'a]-> 'b) -[`E 'c, ..'a]-> 'b"],
    ['fun f t = match t with cases `L () => 0 | `N (a, b) => f a + f b', "('a as <`L (), `N ('a, 'a)>) -> int"],
    ['fun f () = raise `Again f', "('a as () -[`Again 'a, ..'b]-> 'c)"],
    ['val r = {| items = [] |}', "{| items: ['_a] |}"],
    ['val (a, b) = (fn x => x, [])', "['a]"],
    ['val { size, ... } = String', 'string -> int'],
  ])('%s', (text, type) => expect(lastType(text)).toBe(type));

  test('a recursive type is printed in its smallest form', () => {
    const twoSteps = 'fun f t = match t with cases `Z () => 0 | `S u => (match u with cases `Z () => 1 | `S v => f v)';
    expect(lastType(twoSteps)).toBe("('a as <`S 'a, `Z ()>) -> int");
  });
});

describe('generalisation', () => {
  const twice = 'val _ = (x 1, x "s")';
  test.each([
    'val x = fn v => v',
    'val x = if 1 < 2 andalso true then fn v => v else fn v => v',
    'val x = let val y = { f = fn v => v } in ((); y.f) end',
    'val x = case [] of [] => (fn v => v) | f :: _ => f',
    'val { 1 = x, ... } = (fn v => v, 1) where { 2 = "s" }',
    'fun x v = match `A v with c with cases c = cases `A w => w',
  ])('%s is polymorphic', (text) => expect(errorCodes(`${text}\n${twice}`)).toEqual([]));

  test.each([
    'val x = (fn v => v) (fn v => v)',
    'val x = if 1 + 1 < 2 then fn v => v else fn v => v',
    'val x = {| f = fn v => v |}!f',
    'val r = {| n = 1 |} val x = let val {| n = _ |} = r in fn v => v end',
    'fun x v = match `A v with c with cases c = let val r = {| l = [] |} in cases `A w => r!l := [w] end',
  ])('%s is not', (text) => expect(errorCodes(`${text}\n${twice}`)).toEqual(['type-mismatch']));

  test('recursion is monomorphic', () => {
    expect(errorCodes('fun id x = x and both () = (id 1, id "s")')).toEqual(['type-mismatch']);
  });

  test('a partial application fits any context, also inside its own function', () => {
    expect(errorCodes('fun f a b = if b then raise `E a else (f a handle `F g => g) true')).toEqual([]);
  });
});

describe('modules', () => {
  const stateful =
    'template T (M) = M with {{ val s = {| l = [] |}  fun id x = x }}\nmodule A = T ({{ fun same x = x }})\n';

  test('a template with state keeps the schemes of its own and its passed components', () => {
    expect(errorCodes(`${stateful}val _ = (A.id 1, A.id "s", A.same 1, A.same "s")`)).toEqual([]);
  });

  test('its state has one type in each application', () => {
    expect(errorCodes(`${stateful}module B = T ({{ }})\nval _ = (A.s!l := [1]; B.s!l := ["s"])`)).toEqual([]);
    expect(errorCodes(`${stateful}val _ = (A.s!l := [1]; A.s!l := ["s"])`)).toEqual(['type-mismatch']);
  });

  test('state passed through a pure template is not generalised', () => {
    const text = 'template T (M) = {{ val r = M.r }}\nmodule A = T ({{ val r = {| l = [] |} }})';
    expect(errorCodes(`${text}\nval _ = (A.r!l := [1]; A.r!l := ["s"])`)).toEqual(['type-mismatch']);
  });

  test('a template hands the demands of another on to its own parameter', () => {
    const text = 'template T (M) = M with {{ val b = M.a }}\ntemplate U (M) = T (M without c)\n';
    expect(errorCodes(`${text}module A = U ({{ val a = 1 val c = 2 }}) val _ = A.a + A.b`)).toEqual([]);
    expect(errorCodes(`${text}module A = U ({{ val a = 1 val c = 2 }}) val _ = A.c`)).toEqual(['missing-component']);
    expect(errorCodes(`${text}module A = U ({{ val a = 1 }})`)).toEqual(['missing-component']);
    expect(errorCodes(`${text}module A = U ({{ val a = 1 val b = 1 val c = 2 }})`)).toEqual(['duplicate-component']);
  });

  test('files are ordered by what they use, and else as given', () => {
    const { units } = check({
      a: 'module A = {{ val x = C.x }}',
      b: 'module B = {{ }}',
      c: 'module C = {{ val x = 1 }}',
    });
    expect(units.slice(1).map(({ name }) => name)).toEqual(['c', 'a', 'b']);
  });

  test('a local name is no use of the module of that name', () => {
    expect(errorCodes({ a: 'module A = {{ fun f B = B.x }}', b: 'module B = {{ val x = A.f }}' })).toEqual([]);
  });

  test('a file may build on the prelude module that it shadows', () => {
    expect(
      errorCodes({ a: 'val _ = List.two + List.length []', b: 'module List = List with {{ val two = 2 }}' }),
    ).toEqual([]);
  });
});

describe('size', () => {
  test.each([
    ['wide', `val p0 = fn x => x\n${lines(40, (i) => `val p${i} = (p${i - 1}, p${i - 1})`)}`],
    ['deep', `fun f0 x = [x]\n${lines(40, (i) => `fun f${i} x = f${i - 1} (f${i - 1} x)`)}`],
  ])('types that double are refused: %s', (_, text) => expect(errorCodes(text)).toEqual(['limit']));

  test('a huge shared type is printed short in a message', () => {
    const [error] = check(
      `val p0 = 1\n${lines(60, (i) => `val p${i} = (p${i - 1}, p${i - 1})`)}\nval _ = p60 + 1`,
    ).diagnostics;
    expect(error.code).toBe('type-mismatch');
    expect(error.message.length).toBeLessThan(400);
  });

  test('errors are cut off', () => {
    const codes = errorCodes(lines(80, () => 'val _ = 1 + "s"'));
    expect(codes).toEqual([...Array(50).fill('type-mismatch'), 'limit']);
  });
});
