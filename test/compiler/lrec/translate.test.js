import { describe, expect, it } from 'vitest';
import { checkLrec } from '../../../src/compiler/lrec/check.ts';
import { printLrec } from '../../../src/compiler/lrec/print.ts';
import { cacheOver, compile } from '../driver/support.js';
import { evaluate } from './evaluate.js';

const lrec = (text) => printLrec(compile({ main: text }).program);

describe.each([
  ['together', () => undefined],
  ['apart', cacheOver],
])('positions, compiled %s', (_, cache) => {
  it.each([
    ['at several shapes', 'fun get r = r.m', 'L.get { m = 1 } + L.get { a = 9, m = 20, z = 9 }', 21],
    [
      'through another polymorphic function',
      'fun get r = r.m  fun via r = get { b = 9, y = 9, ... = r }',
      'L.via { a = 9, m = 3 }',
      3,
    ],
    ['with numbers before names', 'fun get r = r.10 - r.9', 'L.get { a = 0, 10 = 7, 9 = 3, 2 = 0 }', 4],
    ['after removal', 'fun drop { m = _, c = _, ... = r } = r', '(L.drop { a = 1, c = 9, d = 5, m = 9, z = 2 }).d', 5],
    [
      'in an update',
      'fun set r = r where { z = 7, b = 8 }',
      '(fn r => r.z * 10 + r.b) (L.set { a = 0, b = 0, m = 0, z = 0 })',
      78,
    ],
    ['in a mutable copy', 'fun copy r = {| ... = r |}', 'let val r = {| a = 1 |} in (L.copy r)!a := 2; r!a end', 1],
    ['in an assignment', 'fun bump r = r!n := r!n + 1', 'let val r = {| a = 0, n = 4 |} in L.bump r; r!n end', 5],
    [
      'in a recursive group',
      'fun f (r, n) = if n == 0 then r.x else g (r, n - 1) and g (r, n) = r.y + f (r, n)',
      'L.g ({ a = 0, x = 1, y = 10 }, 1)',
      21,
    ],
    ['that only a sibling needs', 'fun f n = n and g r = f r.x', 'L.f 2 + L.g { a = 0, x = 3 }', 5],
    ['in polymorphic data', 'val (get, none) = (fn r => r.m, [])', 'L.get { a = 0, m = 6 } + L.get { m = 1 }', 7],
    [
      'in recursive cases',
      'fun run t = match t with c with cases c = cases `R r => r.m | `N t => run t',
      'L.run (`N (`R { a = 0, m = 8 }))',
      8,
    ],
  ])('%s', (_, declarations, result, status) => {
    const { program } = compile({ library: `module L = {{ ${declarations} }}`, main: result }, cache());
    expect(evaluate(program).status).toBe(status);
  });

  it('in stacked templates', () => {
    const texts = {
      layer: 'template Add (M) = M where {{ fun get r = M.get { k = 1, ... = r } + r.z  fun own r = r.q }}',
      base: 'module B = {{ fun get r = r.k + r.m  fun own r = r }}  module L = Add (B)',
      main: 'L.get { m = 10, z = 100 } + L.get { a = 0, m = 1, z = 1 } + L.own { p = 0, q = 5 }',
    };
    expect(evaluate(compile(texts, cache()).program).status).toBe(119);
  });
});

it('evaluates fields in the order written', () => {
  const main = '{ z = print "1", ... = (print "2"; { m = 0 }), a = print "3" } where { z = print "4", a = print "5" }';
  expect(evaluate(compile({ main: `val _ = ${main}` }).program).stdout).toBe('12345');
});

it('passes indices only for rows that lack labels', () => {
  expect(lrec('let fun same x = x in same 1 end')).not.toContain('indices');
  expect(lrec('let fun get r = r.m in get { a = 0, m = 1 } end')).toMatch(/\(#1, #1\)\(\{0, 1\}\)/);
});

it('links only what is used or has an effect', () => {
  const text = lrec(
    'module M = {{ fun used x = x  fun idle x = used x  val _ = print "hello" }} fun main () = M.used 0',
  );
  expect(text.match(/(?<=fn )\S+/g)).toEqual(['print', 'M.used', 'main']);
  expect(text).toContain('"hello"');
});

describe('the checker', () => {
  const [zero, v0] = [
    { kind: 'integer', value: '0' },
    { kind: 'variable', variable: 0 },
  ];
  const fn = (role, parameters, body) => ({ kind: 'function', name: 'f', role, parameters, body });
  const select = (index, size) => ({ kind: 'select', mutable: false, record: zero, index, size });
  it.each([
    ['not in scope', { kind: 'apply', callee: fn('user', [0], v0), arguments: [v0] }],
    ['bound twice', fn('user', [0], fn('user', [0], v0))],
    ['has 0 parameters', fn('user', [], zero)],
    ['no index in scope', fn('user', [0], select({ offset: 0, base: 0 }))],
    ['used as a value', fn('indices', [0], v0)],
    ['outside its record', select({ offset: 2 }, 2)],
    ['never fulfilled', { kind: 'let', bindings: [{ kind: 'forward', variable: 0, place: '' }], body: zero }],
    ['is no int', { kind: 'integer', value: `${2n ** 62n}` }],
  ])('finds: %s', (fault, body) => expect(() => checkLrec({ variableCount: 1, body })).toThrow(fault));
});
