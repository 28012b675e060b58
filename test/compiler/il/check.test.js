import { describe, expect, test } from 'vitest';
import { check } from '../../../src/compiler/il/check.ts';
import * as il from '../../../src/compiler/il/term.ts';
import { translate } from '../../../src/compiler/il/translate.ts';
import * as t from '../../../src/compiler/il/type.ts';
import { coreOf, emptyPrelude } from '../../support/interpret.js';

const constant = (value) => ({ kind: 'constant', value });
const one = constant(1n);
const done = il.primitive('exit', [one]);
const define = (variable, value) => ({ kind: 'let', variable, value });
const field = (label, value = one) => ({ label, value });
const recordType = (fields, tail) => t.recordOf(t.rowOf(Object.entries(fields), tail));

/** Checks that `term` has `type`. */
const typed = (term, type) => () => check(il.block([define(il.variable('it', type), term)], done));

function identity(type) {
  const x = il.variable('x', type);
  return il.lambda([x], x);
}

/** Checks that the two types are the same. */
const equal = (a, b) => typed(identity(a), t.arrow(a, b));

/** The sum `<Next: <Next: ... , End: end>, End: int>`, which closes after `period` steps. */
function cycle(period, end = t.INT) {
  const sums = Array.from({ length: period }, () => t.compound('sum'));
  sums.forEach((sum, i) =>
    sum.parts.push(
      t.rowOf([
        ['Next', sums[(i + 1) % period]],
        ['End', i === period - 1 ? end : t.INT],
      ]),
    ),
  );
  return sums[0];
}

describe('equality of types', () => {
  test('ignores the order and the grouping of fields', () => {
    const grouped = recordType({ b: t.BOOL }, t.rowOf([['a', t.INT]]));
    expect(equal(recordType({ a: t.INT, b: t.BOOL }), grouped)).not.toThrow();
    expect(equal(recordType({ a: t.INT, b: t.INT }), grouped)).toThrow('has int where bool must be');
    expect(equal(recordType({ a: t.INT }), grouped)).toThrow(t.IllTyped);
  });

  test('unrolls recursive types', () => {
    expect(equal(cycle(2), cycle(3))).not.toThrow();
    expect(equal(cycle(2), cycle(3, t.STRING))).toThrow('has int where string must be');
  });

  test('pushes a row arrow through the fields', () => {
    const rest = t.typeVariable('row', ['A']);
    const handlers = t.functionsOf(t.rowOf([['A', t.INT]], rest), t.BOOL);
    const spelt = (result) => recordType({ A: t.arrow(t.INT, t.BOOL) }, t.compound('rowArrow', rest, result));
    expect(equal(handlers, spelt(t.BOOL))).not.toThrow();
    expect(equal(handlers, spelt(t.INT))).toThrow(t.IllTyped);
    expect(equal(handlers, recordType({ A: t.arrow(t.INT, t.BOOL) }, rest))).toThrow(t.IllTyped);
  });

  test('takes a sum for the polymorphic function that it stands for', () => {
    const [a, row] = [t.typeVariable(), t.rowOf([['A', t.INT]])];
    const dual = (result) => t.forall([a], t.arrow(recordType({ A: t.arrow(t.INT, a) }), result));
    expect(equal(t.compound('sum', row), dual(a))).not.toThrow();
    expect(equal(t.compound('sum', row), dual(t.INT))).toThrow(t.IllTyped);
  });

  test('renames bound variables, and no others', () => {
    const [a, b] = [t.typeVariable(), t.typeVariable()];
    expect(equal(t.forall([a], t.arrow(a, a)), t.forall([b], t.arrow(b, b)))).not.toThrow();
    expect(equal(t.forall([a], t.arrow(a, a)), t.forall([b], t.arrow(b, a)))).toThrow(t.IllTyped);
    expect(equal(a, b)).toThrow(t.IllTyped);
  });
});

describe('refuses', () => {
  const a = t.typeVariable();
  const rest = t.typeVariable('row', ['a']);
  const open = il.variable('r', t.recordOf(rest));
  const x = il.variable('x', a);
  const n = il.variable('n', t.INT);
  const k = il.variable('k', t.continuationOf(t.INT));
  const extend = (label) => il.typeLambda([rest], il.lambda([open], il.record([field(label)], open)));
  const cell = il.record([field('a')], undefined, true);

  test.each([
    ['a variable out of its scope', il.tuple([il.block([define(n, one)], n), n]), 'n is not in scope'],
    ['a variable bound twice', il.block([define(n, one), define(n, one)], n), 'n is bound twice'],
    ['a wrong argument', il.apply(identity(t.BOOL), one), 'has int where bool must be'],
    ['too many arguments', il.apply(identity(t.INT), one, one), 'of the type int is applied'],
    ['a wrong operand', il.primitive('size', [one]), 'an operand of size'],
    ['a mixed list', { kind: 'list', element: t.STRING, elements: [one] }, 'an element'],
    ['unlike branches', il.block([{ kind: 'if', test: constant(true), value: constant('') }], one), 'a branch'],
    ['a missing field', il.select(il.record([field('a')]), 'b'), 'no field b'],
    ['removing a missing field', il.remove(il.record([field('a')]), ['b']), 'no field b'],
    ['a field twice', il.record([field('a')], il.record([field('a')])), 'may have it'],
    ['extending a row that may hold the label', extend('b'), 'may have it'],
    ['a row with a label that it must lack', il.typeApply(extend('a'), [t.rowOf([['a', t.INT]])]), 'a row without a'],
    ['a type for a row', il.typeApply(extend('a'), [t.INT]), 'needs a row'],
    [
      'assigning an immutable field',
      { kind: 'assign', record: il.record([field('a')]), label: 'a', value: one },
      'not mutable',
    ],
    ['assigning another type', { kind: 'assign', record: cell, label: 'a', value: constant('') }, 'assigned to a'],
    ['generalising a variable of the context', il.lambda([x], il.typeLambda([a], x)), 'is generalised'],
    ['polymorphic state', il.typeLambda([a], cell), 'under a type lambda'],
    ['recursive data', il.block([{ kind: 'letrec', definitions: [{ variable: n, value: n }] }], n), 'no lambda'],
    [
      'a call that gives no answer',
      il.block([{ kind: 'await', variable: n, continuation: k, call: one }], done),
      'a computation',
    ],
    [
      'reifying a function on ints',
      { kind: 'reify', row: t.EMPTY_ROW, result: t.INT, consumer: identity(t.INT) },
      'reified',
    ],
  ])('%s', (_, term, message) => {
    expect(typed(term, t.UNIT)).toThrow(message);
  });
});

describe('finds a fault of inference in Core', () => {
  const tampered = (text, change) => () => {
    const units = coreOf(text, emptyPrelude);
    check(translate(units));
    const seen = new Set([units]);
    for (const node of seen)
      for (const part of Object.values(node)) if (part && typeof part === 'object') seen.add(part);
    for (const node of seen) change(node);
    expect(() => check(translate(units))).toThrow(t.IllTyped);
  };

  test(
    'an exception without a handler',
    tampered('(raise `E 1) handle `E n => n', (node) => node.handling?.pop()),
  );
  test(
    'a missing arm',
    tampered('match `A 1 with cases `A n => n | `B n => n', (node) => node.arms?.pop()),
  );
  test(
    'a row variable that forgets what it lacks',
    tampered('let fun f r = { a = 1, ... = r } in (f {}).a end', (node) => node.lacks?.clear()),
  );
});
