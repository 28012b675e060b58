import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { printDefinitions } from '../../../src/compiler/types/messages/print-definitions.ts';
import { MAX_PARTS_WRITTEN_OUT, printInFull, weakNames } from '../../../src/compiler/types/messages/print-type.ts';
import { generateProgram } from '../../differential/generator/program.js';
import { polyr, scratch } from '../../support/cli.js';
import { isSameType, readType } from './read-type.js';
import { check, lastType } from './support.js';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i + 1)).join('\n');
const inOneLine = (text) => lastType(text).replace(/\s+/g, ' ');

/** The types of a program's values and of its modules' components. */
const typesIn = (program) =>
  check(program)
    .files.flatMap(({ declared }) => [...declared.values()])
    .flatMap(({ variable, module }) => (variable ? [variable] : [...(module?.value.components.values() ?? [])]))
    .map(({ value }) => value.scheme.type);

function expectNothingLost(program) {
  const types = typesIn(program);
  for (const type of types) {
    const [text] = printInFull([type], weakNames());
    expect(isSameType(readType(text), type), text).toBe(true);
  }
  return types.length;
}

describe('exception rows', () => {
  test.each([
    ['fun apply f x = f x', "('a -[..'b]-> 'c) -> 'a -[..'b]-> 'c"],
    ['fun twice f = fn x => f (f x)', "('a -[..'b]-> 'a) -> 'a -[..'b]-> 'a"],
    ['fun pair x = let val f = fn n => n + 1 in (f, f) end', "'a -> (int -> int, int -> int)"],
    ['fun pair x = (fn f => (f, f)) (fn n => n + 1)', "'a -> (int -[..'b]-> int, int -[..'b]-> int)"],
    ['fun same c = if true then c else nocases', "(<> ~[..'a]~> 'b) -> <> ~[..'a]~> 'b"],
    ['fun safe () = 1 handle `E n => n', "() -[..'a]-> int where 'a lacks `E"],
    ['val all = List.map (fn n => n + 1) val _ = all []', '[int] -[]-> [int]'],
    ['fun from n = fn () => `More (n, from (n + 1))', "int -> ('a as () -> <`More (int, 'a), ..'b>)"],
  ])('%s', (text, type) => {
    expect(lastType(text)).toBe(type);
    expectNothingLost(text);
  });

  test('are kept in messages too', () => {
    expect(lastType('fun apply f x = f x val _ = apply + 1')).toMatch(/-\[.*-\[/);
  });
});

describe('weak variables', () => {
  test('have one name in all definitions and files', () => {
    const cwd = scratch({
      'a.mlpr': 'module A = {{ val one = {| l = [] |} val two = {| l = [] |} }}',
      'b.mlpr': 'fun tag x = (x, A.two)',
    });
    expect(polyr(['check', 'a.mlpr', 'b.mlpr', '--types'], { cwd }).stdout.match(/val .*/g)).toEqual([
      "val one : {| l: ['_a] |}",
      "val two : {| l: ['_b] |}",
      "val tag : 'a -> ('a, {| l: ['_b] |})",
    ]);
  });

  test.each([
    ['template T () = {{ val s = {| l = [] |} }}', "() -> {{ val s : {| l: ['_a] |} }} with new '_a"],
    [
      'val all = {| l = [] |} template T () = {{ val own = {| l = [] |} val s = all }}',
      "() -> {{ val own : {| l: ['_b] |} val s : {| l: ['_a] |} }} with new '_b",
    ],
    ['template T (M) = {{ val x = M.x }}', "(M : {{ val x : '_a }}) -> {{ val x : '_a }} with any '_a"],
    [
      'template T (M) = {{ val x = M.x val _ = M.start () }}',
      "(M : {{ val x : '_b val start : () -[]-> '_a }}) -> {{ val x : '_b }} with any '_a with new '_b",
    ],
    [
      'template S () = {{ val s = {| l = [] |} }} template T () = S () with {{ fun id x = x }}',
      "() -> {{ val id : 'a -> 'a val s : {| l: ['_b] |} }} with new '_b",
    ],
  ])('%s', (text, type) => expect(inOneLine(text)).toBe(type));
});

describe('templates', () => {
  test('a row that a parameter shares with the result is printed', () => {
    expect(inOneLine('template T (M) = {{ fun f n = M.f (n + 1) + 1 }}')).toBe(
      "(M : {{ val f : int -[..'_a]-> int }}) -> {{ val f : int -[..'_a]-> int }} with any '_a",
    );
  });

  test('each component can be read alone', () => {
    const text =
      'template T () = {{ fun f t = match t with cases `S u => g u and g t = f t  fun h r = ({ a = 1, ... = r }).a }}';
    expect(inOneLine(text)).toBe(
      "() -> {{ val f : ('a as <`S 'a>) -> 'b val g : ('c as <`S 'c>) -> 'd val h : { ..'e } -> int where 'e lacks a }}",
    );
  });

  test('the example of the manual is what is printed', () => {
    const type = lastType(`
      template Logged (M) = (M without old) with {{
          val seen = {| all = [] |}
          fun logged x = (seen!all := x :: seen!all; M.run x)
          fun same x = x
      }}`);
    expect(readFileSync(new URL('../../../docs/types.md', import.meta.url), 'utf8')).toContain(type);
  });
});

test('a name is printed as what it was defined as last', () => {
  const kinds = (text) => printDefinitions(check(text).files[0].declared).map(({ kind }) => kind);
  expect(kinds('val A = 1 module A = {{ }} module B = {{ }} val B = 1')).toEqual(['module', 'val']);
});

describe('a printed type reads back as the same type', () => {
  test('unless it is changed', () => {
    const [type] = typesIn('fun apply f r = f { x = 1, ... = r }');
    const right = "({ x: int, ..'r } -[..'e]-> 'a) -> { ..'r } -[..'e]-> 'a";
    expect(isSameType(readType(right), type)).toBe(true);
    const wrong = [right.replaceAll("-[..'e]", ''), right.replaceAll("'a", "'_a"), `${right} where 'r lacks y`];
    for (const text of wrong) expect(isSameType(readType(text), type)).toBe(false);
  });

  test('in the regression programs', () => {
    const folder = new URL('../../language/programs/', import.meta.url);
    const names = readdirSync(folder).filter((name) => name.endsWith('.mlpr'));
    const counts = names.map((name) => expectNothingLost(readFileSync(new URL(name, folder), 'utf8')));
    expect(counts.reduce((a, b) => a + b)).toBeGreaterThan(50);
  });

  test('in generated programs', () => {
    const length = 15 * Number(process.env.POLYR_FUZZ ?? 1);
    const counts = Array.from({ length }, (_, seed) => expectNothingLost(generateProgram(seed + 1)));
    expect(counts.reduce((a, b) => a + b)).toBeGreaterThan(length);
  });

  test.each([MAX_PARTS_WRITTEN_OUT - 1, MAX_PARTS_WRITTEN_OUT])('in a tuple of %i lists', (count) => {
    const text = `val all = (${Array(count).fill('[1]').join(', ')})`;
    expect(lastType(text).includes(' as ')).toBe(count === MAX_PARTS_WRITTEN_OUT);
    expectNothingLost(text);
  });

  test('where it doubles sixty times', () => {
    const text = `val p0 = [1]\n${lines(60, (i) => `val p${i} = (p${i - 1}, p${i - 1})`)}`;
    expect(lastType(text).length).toBeLessThan(2000);
    expectNothingLost(text);
  });

  test('where it is deep', () => {
    const text = `val deep = let val l0 = 1 ${lines(6000, (i) => `val l${i} = [l${i - 1}]`)} in l6000 end`;
    expect(lastType(text)).toBe(`${'['.repeat(6000)}int${']'.repeat(6000)}`);
  });
});
