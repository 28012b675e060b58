import { describe, expect, test } from 'vitest';
import { coreOf, interpret } from '../../support/interpret.js';
import { evaluate } from '../lrec/evaluate.js';
import { cacheOver, compile } from '../driver/support.js';
import { errorCodes, lastType } from './support.js';

const inOneLine = (text) => lastType(text).replace(/\s+/g, ' ');

describe('an annotation', () => {
  test.each([
    ['fun f (x : int) = x', 'int -> int'],
    ['fun f x : string = x', 'string -> string'],
    ['val f = fn x => (x : [bool])', '[bool] -> [bool]'],
    ["fun f (a : 'a, b : 'a) = (a, b)", "('a, 'a) -> ('a, 'a)"],
    ["fun f (x : '_a) (y : '_a) = x + 1", 'int -> int -> int'],
    ['fun f (r : { x: _, .. }) = r', "{ x: 'a, ..'b } -> { x: 'a, ..'b }"],
    ['fun f { x : int, y = y : bool } = x', '{ x: int, y: bool } -> int'],
    ["val (f : 'a -> 'a, n) = (fn x => x, 1) val g = f", "'a -> 'a"],
    ["fun f (x : 'a) = let val y : 'a = x in y end", "'a -> 'a"],
    ["fun f x = let fun id (y : 'a) = y in (id x, id 1) end", "'a -> ('a, int)"],
    ["val r : {| l: ['_a] |} = {| l = [] |}", "{| l: ['_a] |}"],
    ['val s : <`A int, `B ()> = `A 1', '<`A int, `B ()>'],
    ["val l : ('t as <`Nil (), `Next 't>) = `Next (`Nil ())", "('a as <`Next 'a, `Nil ()>)"],
    ["fun f (r : { ..'r } where 'r lacks x) = { x = 1, ... = r }", "{ ..'a } -> { x: int, ..'a }"],
    ['val f : int -[`E int, ..]-> int = fn n => raise `E n', "int -[`E int, ..'a]-> int"],
    ['val c : <`A int> ~> int = cases `A n => n', '<`A int> ~> int'],
    ['val a : array (int) = Array.fromList []', 'array (int)'],
    ["val map : ('a -> 'b) -> ['a] -> ['b] = List.map", "('a -[..'b]-> 'c) -> ['a] -[..'b]-> ['c]"],
    ['fun f (g : int -> int) : int = raise `E (g 1)', "(int -[`E int, ..'a]-> int) -[`E int, ..'a]-> int"],
    ['val f : () -> int = fn () => 1 handle `E n => n', "() -[..'a]-> int where 'a lacks `E"],
    ['val f : [int] -> [int] = List.map (fn n => n)', "[int] -[..'_a]-> [int]"],
  ])('%s', (text, type) => expect(lastType(text)).toBe(type));

  test.each([
    ['val x : string = 1', 'type-mismatch'],
    ['fun f 0 : int = 1 | f _ = "a"', 'type-mismatch'],
    ['val r : { x: int } = { x = 1, y = 2 }', 'extra-field'],
    ['val s : <`A int> = `B 1', 'missing-case'],
    ['val f : int -> int = fn n => raise `E n', 'uncaught-exception'],
    ['val (f : int -> int) = fn n => raise `E n', 'uncaught-exception'],
    ['fun f _ : int -> int = fn n => raise `E n', 'uncaught-exception'],
    ['val f : int -[]-> int = fn n => raise `E n', 'uncaught-exception'],
    ['type t = { run: [int -> int] } val x : t = { run = [fn n => raise `E n] }', 'uncaught-exception'],
    ["val f : int -[..'e]-> int = fn n => raise `E n", 'too-general'],
    ["val f : () -[..'e]-> int = fn () => 1 handle `E n => n", 'too-general'],
    ["fun f (x : 'a) : 'b = x", 'too-general'],
    ["fun f x = let val y : 'a = x in y end", 'too-general'],
    ["fun f (x : 'a) = let fun g (y : 'a) = y in g 1 end", 'too-general'],
    ["fun f (r : { ..'r }) = r.x", 'too-general'],
    ["fun f (r : { x: int, ..'r }) : { x: int } = r", 'too-general'],
    ["fun f (r : { ..'r }) = { x = 1, ... = r }", 'too-general'],
    ["val r : {| l: ['a] |} = {| l = [] |}", 'too-general'],
    ["List.length ([] : ['a])", 'too-general'],
    ["fun f t = match t with c with cases c = (fn x => x) (nocases : <> ~> 'a)", 'too-general'],
    ["fun f (x : 'a) (r : { ..'a }) = x", 'wrong-kind'],
    ["fun f (r : { ..'a } -[..'a]-> int) = r", 'wrong-kind'],
    ["fun f (x : ('t as ['t])) = x", 'infinite-type'],
    ['fun f (x : { a: int, a: int }) = x', 'duplicate-label'],
    ['fun f (x : int ~> int) = x', 'type-mismatch'],
    ['fun f (x : integer) = x', 'unknown-name'],
    ['fun f (x : int (int)) = x', 'type-arity'],
  ])('%s is refused', (text, code) => expect(errorCodes(text)).toEqual([code]));
});

describe('an abbreviation', () => {
  const point = 'type point = { x: int, y: int }';
  const named = "type named ('r) = { name: string, ..'r }";
  const tree = "type tree ('a) = <`Leaf (), `Node (tree ('a), 'a, tree ('a))>";
  test.each([
    [`${point} fun f n = [{ x = n, y = n + 1 }]`, 'int -> [point]'],
    [`val p : point = { x = 1, y = 2 } ${point} val q = p`, 'point'],
    [`${point} type size = { x: int, y: int } fun f (p : point, s : size) = s`, '(point, size) -> size'],
    [`${named} fun f r = r.name ^ ""`, "named ('a) -> string"],
    [`${named} val r : named ({ age: int }) = { name = "a", age = 1 }`, 'named ({ age: int })'],
    [`${named} fun f (r : named ({ age: int, ..'r })) = r.age`, "named ({ age: int, ..'a }) -> int"],
    [`${tree} val t : tree (int) = \`Node (\`Leaf (), 1, \`Leaf ())`, 'tree (int)'],
    ["type io ('a, 'e) = () -[`Io string, ..'e]-> 'a val f : io (int, 'e) = fn () => raise `Io \"\"", "io (int, 'a)"],
    ["type pair ('a) = ('a, 'a) fun f (p : pair (int)) = (1, 2)", 'pair (int) -> (int, int)'],
    ['type name = string fun f (n : name) = n ^ "!"', 'name -> string'],
    ['type t = { f: int -> int } fun two (a : t, b : t) = 1', '(t, t) -> int'],
    ['type t = { f: int -> int } fun run (a : t) = a.f 1', "t -[..'a]-> int"],
    ['type t = { f: int -> int } val a : t = (fn f => { f }) (fn n => n handle `E _ => 0)', 't'],
    ['type t = { f: int -> int } fun run { f } = f 1 + 1', "{ f: int -[..'a]-> int } -[..'a]-> int"],
    ['type t = int val a : t = 1 type t = bool val b : t = true val c = (a + 1, not b)', '(int, bool)'],
    ["fun f (x : 'a) = let type t = ['a] in ([x] : t) end", "'a -> ['a]"],
    [tree, "('b as <`Leaf (), `Node ('b, 'a, 'b)>)"],
  ])('%s', (text, type) => expect(lastType(text)).toBe(type));

  test.each([
    ["type t = ['a]", 'unknown-name'],
    ['type a = [b] type b = int', 'unknown-name'],
    ['module M = {{ type t = int }} val x : t = 1', 'unknown-name'],
    ['type t = [t]', 'infinite-type'],
    ['type t = t', 'infinite-type'],
    ["type t ('a) = <`A t (['a])>", 'type-arity'],
    [`${tree} fun f (t : tree) = t`, 'type-arity'],
    [`${named} fun f (r : named (int)) = r`, 'type-mismatch'],
    [`${named} fun f (r : named ({ name: int })) = r`, 'duplicate-label'],
    ["type t ('a, 'a) = 'a", 'duplicate-definition'],
    ['type int = bool', 'duplicate-definition'],
    [{ a: 'type t = int', b: 'type t = int' }, 'duplicate-definition'],
  ])('%j is refused', (text, code) => expect(errorCodes(text)).toEqual([code]));

  test('is used in messages', () => {
    expect(lastType(`${point} fun f (p : point) = p.z`)).toContain('found:    point');
    expect(lastType(`${point} val n = [{ x = 1, y = 2 }] + 1`)).toContain('found:    [point]');
    expect(lastType(`${point} fun f (p : point) = p val _ = f { x = 1 }`)).toContain('expected: point');
  });

  test('that doubles without end is refused', () => {
    const lines = Array.from({ length: 40 }, (_, i) => `type t${i + 1} = (t${i}, t${i})`);
    expect(errorCodes(`type t0 = int -> int\n${lines.join('\n')}`)).toEqual(['limit']);
    expect(lastType(`type t0 = int\n${lines.join('\n')}\nfun f (x : t40) = x`)).toBe('t40 -> t40');
  });
});

describe('a signature', () => {
  const copying = "signature S = {{ val copy : 'a -> 'a }}";
  test.each([
    ['module M : {{ val f : int -> int }} = {{ fun f x = x  val hidden = 1 }}', '{{ val f : int -> int }}'],
    ['module M : {{ val f : _  no g }} = {{ fun f x = x }}', "{{ val f : 'a -> 'a }}"],
    [
      `${copying} module M : S with {{ val n : int }} = {{ val n = 1  fun copy x = x }}`,
      "{{ val copy : 'a -> 'a val n : int }}",
    ],
    ["module M : {{ val a : '_t  val b : ['_t] }} = {{ val a = 1  val b = [] }}", '{{ val a : int val b : [int] }}'],
    [
      `${copying} template T (P : S) : {{ val n : int }} = P with {{ val n = 1 }} module M = T ({{ fun copy x = x }})`,
      '{{ val n : int }}',
    ],
    [
      "signature K = {{ val key : '_k }} template T (P : K, Q : K) = {{ val both = (P.key, Q.key) }} module M = T ({{ val key = 1 }}, {{ val key = true }})",
      '{{ val both : (int, bool) }}',
    ],
  ])('%s', (text, type) => expect(inOneLine(text)).toBe(type));

  test.each([
    [`${copying} module M : S = {{ }}`, 'missing-component'],
    [`${copying} module M : S = {{ fun copy x = x + 1 }}`, 'too-general'],
    [`${copying} module M : S = {{ val copy = (fn f => f) (fn x => x) }}`, 'too-general'],
    [`${copying} module M : S = {{ fun copy x = raise \`E 1 }}`, 'uncaught-exception'],
    [`${copying} module M : S = {{ val copy = 1 }}`, 'type-mismatch'],
    ['module M : {{ no x }} = {{ val x = 1 }}', 'duplicate-component'],
    ['module M : Missing = {{ }} val x = M.x', 'unknown-name'],
    ['signature S = {{ val x : int  val x : int }}', 'duplicate-component'],
    [`${copying} template T (P : S) = {{ val x = P.other }} module M = T ({{ fun copy x = x }})`, 'missing-component'],
    ['template T (P : {{ val f : int -> int }}) = {{ val x = P.f "a" }}', 'type-mismatch'],
    [`${copying} template T (P : S) = P module M = T ({{ }})`, 'missing-component'],
    [`${copying} template T (P : S) = P module M = T ({{ fun copy x = x + 1 }})`, 'too-general'],
    [`${copying} template T (P : S) = P module M = T ({{ fun copy x = raise \`E 1 }})`, 'too-general'],
    [`${copying} template T (P : S) = P template U (Q) = T (Q)`, 'too-general'],
    ['template T (P) : {{ ..P }} = {{ }}', 'missing-component'],
    ['template T (P) : {{ ..P }} = P without x', 'missing-component'],
  ])('%s is refused', (text, code) => expect(errorCodes(text)).toEqual([code]));
});

describe('across files', () => {
  const program = {
    main: `module M = Twice (Both ({{ fun widen r = { m = r.x + 1, ... = r }  fun copy x = x  val extra = 100 }}))
      val p : point = { x = M.extra, y = 0 }
      fun main () = M.sum + M.again + p.x`,
    templates: `template Both (P : Shapes) = P with {{
        val sum = (P.widen { x = 1, a = 5 }).m + (P.widen { z = 7, x = 10 }).z + (P.copy 2 handle \`E _ => 0) + String.size (P.copy "abc")
      }}
      template Twice (P : Shapes) = P with {{ val again = (P.widen { x = 20, b = 0, y = 0 }).m }}`,
    types: `type point = { x: int, y: int }
      signature Shapes = {{
        val widen : { x: int, ..'r } -> { m: int, x: int, ..'r }
        val copy : 'a -> 'a
      }}`,
  };

  test('a polymorphic component gets its indices at each use, with and without the cache', () => {
    const entries = new Map();
    const runs = [compile(program), compile(program, cacheOver(entries)), compile(program, cacheOver(entries))];
    expect(runs.map((run) => evaluate(run.program).status)).toEqual([135, 135, 135]);
    expect(runs[2].checked).toEqual([]);
    expect(interpret(coreOf(program)).exit).toBe(135);
  });

  test('a changed type has its users checked again, and a changed comment does not', () => {
    const entries = new Map();
    compile(program, cacheOver(entries));
    const edited = (from, to) => compile({ ...program, types: program.types.replace(from, to) }, cacheOver(entries));
    expect(edited('type point', '(* A place. *) type point').checked).toEqual(['types']);
    expect(edited('y: int }', 'y: string }').diagnostics.map(({ code }) => code)).toEqual(['type-mismatch']);
    expect(edited("'a -> 'a", 'int -> int').diagnostics.map(({ code }) => code)).toEqual(['type-mismatch']);
  });
});
