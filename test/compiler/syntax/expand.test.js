import { expect, it } from 'vitest';
import { conditionsOf } from '../../../src/compiler/syntax/conditions.ts';
import { expandFile, expansionKey } from '../../../src/compiler/syntax/expand.ts';
import { holds } from '../../../src/logic/formula.ts';
import { parse, shape } from './support.js';

const file = parse(`
  val plain = 1
  @when (A) val list = [@when (B) 1, 2]
  val choice = @if (B) then 1 else @if (C) then 2 else 3`);
const selection = (names) => new Set(names);

it('keeps the items whose formulas hold', () => {
  const expected = parse('val plain = 1 val list = [2] val choice = 2');
  expect(shape(expandFile(file, selection('AC')))).toEqual(shape(expected));
});

it('shares what holds no annotation', () => {
  expect(expandFile(file, selection('A')).declarations[0]).toBe(file.declarations[0]);
  const plain = parse('val a = 1');
  expect(expandFile(plain, selection('A'))).toBe(plain);
});

it('tells selections apart only by the annotations that they reach', () => {
  expect(expansionKey(file, selection('BC'))).toBe(expansionKey(file, selection('BZ')));
  expect(expandFile(file, selection('BC'))).toBe(expandFile(file, selection('B')));
  expect(expansionKey(file, selection('C'))).not.toBe(expansionKey(file, selection('')));
});

it('knows where each annotated part exists', () => {
  const all = ['', 'A', 'B', 'C', 'AB', 'AC', 'BC', 'ABC'];
  const where = (formula) => formula && all.filter((names) => holds(formula, selection(names))).join(' ');
  expect(conditionsOf(file).map(({ exists, otherwise }) => [where(exists), where(otherwise)])).toEqual([
    ['A AB AC ABC', undefined],
    ['AB ABC', undefined],
    ['B AB BC ABC', undefined],
    ['C AC', ' A'],
  ]);
});
