import { readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { tokenize } from '../../../src/compiler/syntax/lexer.ts';
import { parseFile } from '../../../src/compiler/syntax/parser.ts';
import { recoverFile } from '../../../src/compiler/syntax/recovery/recover.ts';
import { checkProgram } from '../../../src/compiler/types/program.ts';
import { toJson } from '../../../src/diagnostics/diagnostic.ts';
import { nodeHost } from '../../../src/host/node/node-host.ts';
import { parsePrelude } from '../../../src/workspace/prelude.ts';
import { root } from '../../support/cli.js';
import { seeded, slip } from '../../support/slips.js';

const prelude = parsePrelude(nodeHost);
const recover = (text) => recoverFile({ path: 'a.mlpr', text });

function errorsIn(text) {
  const { file, diagnostics } = recover(text);
  const all = [...diagnostics, ...checkProgram([file], prelude, { typesOnly: true }).diagnostics];
  return all.map(toJson).map(({ code, line }) => `${code} ${line}`);
}

const WRONG = '\nval wrong = 1 + "a"';

test.each([
  ['an open bracket', 'fun f x = (x +\nval y = f 1 ^ f 2', 'syntax 2'],
  ['no end', 'fun f x = let val y = x in y\nval y = f 1', 'syntax 2'],
  ['a misspelt keyword', 'fn f x = x\nval y = f 1', 'syntax 1'],
  ['an open string', 'val f = "abc\nval y = f 1', 'syntax 1'],
  ['an open comment', 'val f = 1 (* abc\nval y = f 1', 'syntax 1'],
  ['a stray character', 'val f = 1 $ 2\nval y = f 1', 'syntax 1'],
  ['a broken formula', '@when (A and) val f = 1\nval y = f 1', 'formula-syntax 1'],
  ['a broken member', 'module M = {{ vl f = 1 }}\nval y = M.f M.g', 'syntax 1'],
  ['an open module', 'module M = {{ val f = 1\nmodule N = M with {{ val g = M.f }}', 'syntax 2'],
  ['a broken head', 'template T (A = {{ val f = A.f }}\nmodule N = T ({{ }})', 'syntax 1'],
  ['a broken type', 'type t = { a: }\nval y : t = 1', 'syntax 1'],
])('after %s, the next error is found and none follows', (_, text, syntax) => {
  expect(errorsIn(text + WRONG)).toEqual([syntax, 'type-mismatch 3']);
});

test('the sound members of a module keep their types, and each broken one has its error', () => {
  const text = `module M = {{
    fun a x = if x then
    fun b x = x + 1
    val c = [1, , 2]
    fun d x = b "text"
}}
val e = M.b true`;
  expect(errorsIn(text)).toEqual(['syntax 3', 'syntax 4', 'type-mismatch 5', 'type-mismatch 7']);
});

test('members need not be indented', () => {
  expect(errorsIn('module M = {{\nval a = (\nval b = 1\n}}\nval c = M.b ^ M.a')).toEqual([
    'syntax 3',
    'type-mismatch 5',
  ]);
});

test.each([
  'fun f x = let val y = { a = [(x.',
  'fun f x = case x of',
  'fun f x = match x with cases',
  'fun f x = try y = x in',
  'fun f x = if x else 2',
  'fun f x = { a = 1 b = 2 }',
  'fun f',
])('what is written so far is kept: %s', (text) => {
  const [{ damaged, functions }] = recover(text).file.declarations;
  expect([damaged, functions[0].name.text]).toEqual([true, 'f']);
});

test.each(['(', '{{', '(*', '"', '@when (', 'fun f = (\n', 'module M = {{\n', 'let '])(
  'a long run of %j is no trouble',
  (piece) => {
    const { file, diagnostics } = recover(`val a = ${piece.repeat(5001)}`);
    expect(file.damage).toBeDefined();
    expect(diagnostics.length).toBeGreaterThan(0);
  },
);

test('a slip in real code gives a tree with nearly all the declarations', () => {
  const texts = globSync('features/**/*.mlpr', { cwd: root })
    .sort()
    .map((file) => readFileSync(path.join(root, file), 'utf8'));
  const count = (declarations) => declarations.reduce((sum, { body }) => sum + 1 + count(body?.declarations ?? []), 0);
  const random = seeded(1);
  let [broken, whole] = [0, 0];
  while (broken < 200) {
    const source = { path: 'a.mlpr', text: texts[random(texts.length)] };
    const text = slip(source.text, tokenize({ source, start: 0, end: source.text.length }), random);
    if (parseFile({ ...source, text }).file) continue;
    broken++;
    const { file, diagnostics } = recover(text);
    expect(diagnostics.length).toBeGreaterThan(0);
    if (count(file.declarations) >= count(parseFile(source).file.declarations) - 1) whole++;
  }
  expect(whole).toBeGreaterThan(185);
});
