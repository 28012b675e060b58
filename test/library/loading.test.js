// Which parts of the library a program gets, and what code that knows only the prelude sees of them.
import { expect, test } from 'vitest';
import { toAssembly } from '../../src/compiler/driver/compile.ts';
import { frontEnd } from '../../src/compiler/driver/front.ts';
import { proveLine } from '../../src/line/proof/prove.ts';
import { cacheOver } from '../compiler/driver/support.js';
import { lineInMemory } from '../line/proof/truth.js';
import { prelude } from '../support/host.js';
import { coreOf, interpret, parseProgram } from '../support/interpret.js';
import { execute, link } from '../support/native.js';
import { assemblyOf } from './support.js';

function filesReadFor(program) {
  const read = new Set();
  const library = (name) => (read.add(name), prelude.library(name));
  expect(frontEnd(parseProgram(program), { ...prelude, library }).program).toBeDefined();
  return [...read];
}

test.each([
  ['0', []],
  ['List.length [String.size "File Array"]', []],
  ['module Array = {{ val n = 1 }} val _ = Array.n', []],
  [{ 'a.mlpr': 'File.n', 'b.mlpr': 'module File = {{ val n = 1 }}' }, []],
  ['Int.abs 1', ['int.mlpr']],
  ['fun size (b : buffer) = b!size', ['buffer.mlpr']],
])('%j first reads %j', (program, files) => expect(filesReadFor(program).slice(0, 1)).toEqual(files));

test('a function that is not used leaves no code', () => {
  const assembly = assemblyOf('fun main () = if File.exists "x" then String.find ("ab", "b", 0) else 0');
  expect([...new Set(assembly.match(/(?<=call polyr_)\w+/g))].sort()).toEqual(['find', 'pathStatus']);
});

const EXACT = '{ length, rev, map, filter, foldl, foldr, append, app, hd, tl';
const PROGRAMS = {
  'a record of another name for List': `module L = List val ${EXACT} } = L fun main () = length (L.sort Int.compare [1])`,
  'a record of a template’s List': `template T () = List module L = T () val ${EXACT} } = L fun main () = length (L.take ([1], 1))`,
  'a name defined again joins the record': `module L = List with {{ val sort = 1 }} val ${EXACT}, sort } = L fun main () = sort`,
  'a template that adds the name': `template T (P) = P with {{ val find = 1 }} module S = T (String) fun main () = S.find * S.size "a"`,
  'a List of another file': {
    'a.mlpr': 'module L = List',
    'b.mlpr': `module M = L with {{ val nth = 1 }} val ${EXACT} } = L fun main () = M.nth * length (L.drop ([1, 2], 1))`,
  },
  'own modules do not reach the library': {
    'a.mlpr': 'module Array = {{ val n = 1 }} module Bytes = {{ }} module Primitive = {{ }} module Map = {{ }}',
    'b.mlpr':
      'fun main () = Array.n * List.length (List.sort String.compare [String.upper "a"]) + IntMap.size IntMap.empty',
  },
  'a module that builds on the library’s': {
    'a.mlpr': 'module Int = Int with {{ val one = Int.abs (-1) }}',
    'b.mlpr': 'Int.band (Int.one, 3)',
  },
};

test.each(Object.entries(PROGRAMS))('%s', async (_, program) => {
  expect(interpret(coreOf(program)).exit).toBe(1);
  const files = parseProgram(program);
  const cache = cacheOver(new Map());
  frontEnd([], prelude, cache);
  const apart = frontEnd(files, prelude, cache);
  expect(apart.checked).not.toContain('prelude.mlpr');
  expect(execute(await link(toAssembly(apart.program, { optimise: true, check: true }))).status).toBe(1);
});

test.each([
  ['Primitive.systemNow ()', "'Primitive'"],
  ['module L = List with {{ val rev = 1 }}', "'rev'"],
  ['module L = List with {{ val sort = 1 }} with {{ val sort = 2 }}', "'sort'"],
  ['val { sort, ... } = List', "'sort'"],
  ['val a = Array.fromList [] val _ = Array.set (a, 0, 1) val _ = print (Array.get (a, 0))', 'string'],
])('%s is refused', (text, mention) => {
  const { diagnostics } = frontEnd(parseProgram(text), prelude);
  expect(diagnostics.find(({ severity }) => severity === 'error').message).toContain(mention);
});

test.each([
  ['fun main () = @if (A) then List.nth ([1], 0) else 0', ['A']],
  [`module L = @if (A) then List else List with {{ val sort = 1 }} val ${EXACT} } = L`, ['not A']],
  ['module L = @if (A) then List with {{ val sort = 1 }} else List module M = L with {{ val sort = 2 }}', ['A']],
  [`template T () = List with {{ @when (B) val nth = 1 }} module L = T () val ${EXACT} } = L`, ['B']],
  ['@when (A) module Int = {{ val abs = "own" }} val _ = Int.abs 1', ['A']],
  [
    '@when (A) module Int = {{ val abs = "own" }} val _ = @if (A) then print Int.abs else print (String.fromInt (Int.abs 1))',
    [],
  ],
  [
    'val a = Array.make (1, []) @when (A) val _ = Array.set (a, 0, [1]) @when (B) val _ = Array.set (a, 0, [""])',
    ['A and B'],
  ],
  ['val m = StringMap.add (StringMap.empty, @if (B) then 1 else "a", @if (A) then 1 else "one")', ['B']],
])('the proof of %s finds errors in %j', async (text, conditions) => {
  const line = { features: { App: { optional: ['A', 'B'] } }, sources: ['main.mlpr'] };
  const { diagnostics } = proveLine(await lineInMemory({ line, files: { 'main.mlpr': text } }), prelude);
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(({ when }) => when)).toEqual(conditions);
});
