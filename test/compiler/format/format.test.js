import { readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { formatSource } from '../../../src/compiler/format/format.ts';
import { tokenize } from '../../../src/compiler/syntax/lexer.ts';
import { parseFile } from '../../../src/compiler/syntax/parser.ts';
import { generateProgram } from '../../differential/generator/program.js';
import { root } from '../../support/cli.js';
import { annotatedText } from '../syntax/annotated-text.js';
import { EFFORT, parse, seeded, shape } from '../syntax/support.js';

const format = (text) => formatSource({ path: 'test.mlpr', text }).text;
const parses = (text) => parseFile({ path: 'test.mlpr', text }).diagnostics.length === 0;
const read = (file) => readFileSync(path.join(root, file), 'utf8');
const LAYOUT = read('test/compiler/format/layout.mlpr');

function wordsOf(text) {
  const { starts, ends } = tokenize({ source: { path: 'test.mlpr', text }, start: 0, end: text.length });
  return starts.slice(0, -1).map((start, index) => text.slice(start, ends[index]));
}

/** The same tokens, with random white space and numbered comments between them. */
function scrambled(text, { below, pick }, rarity) {
  let count = 0;
  const space = () => pick(['', ' ', ' ', '\n', '\n\t', '\n\n\n      ', '\r\n']);
  const comment = () => `(* c${count++}${pick([' ', ' ', ' (* é😀 *) ', '\n ', '\n\n            x\n          '])}*)`;
  const gap = () =>
    below(rarity) ? ' ' : Array.from({ length: below(4) }, () => space() + comment()).join('') + ' ' + space();
  return wordsOf(text).reduce((all, word) => all + word + gap(), gap());
}

function expectSound(text) {
  const once = format(text);
  const tree = (of) => JSON.stringify(shape(parse(of)), (_, value) => (typeof value === 'bigint' ? `${value}` : value));
  const comments = (of) => of.match(/\(\* c\d+/g);
  expect(tree(once), text).toBe(tree(text));
  expect(comments(once), text).toEqual(comments(text));
  expect(format(once), text).toBe(once);
  expect(once, text).not.toMatch(/[ \t]\n|\r|^\s/);
}

test('the layout of every form depends only on its tokens and blank lines', () => {
  const paragraphs = LAYOUT.split('\n\n').map((paragraph) => wordsOf(paragraph).join(' '));
  expect(format(`${LAYOUT.split('\n')[0]}\n${paragraphs.join('\n\n')}`)).toBe(LAYOUT);
  expect(LAYOUT.split('\n').filter((line) => line.length > 120)).toEqual([]);
});

test.each([
  ['', ''],
  [' \n\n', ''],
  ['\n\n(* only *)  (* these *)', '(* only *) (* these *)\n'],
  [
    'val a=1 (* one *)\n\n\n\n(* apart *)\n\n(* two *)\nval b=2\n(* end *)',
    'val a = 1 (* one *)\n\n(* apart *)\n\n(* two *)\nval b = 2\n(* end *)\n',
  ],
  ['f((*a*)1(*b*),2 (*c*))', 'f ((*a*) 1 (*b*), 2 (*c*))\n'],
  ['[1, (* one *)\n2\n(* more *)\n]', '[\n    1, (* one *)\n    2\n    (* more *)\n]\n'],
  ['module M = {{\n(* a\n   b *)\nval x = 1 }}', 'module M = {{\n    (* a\n       b *)\n    val x = 1\n}}\n'],
  ['module M = {{\n  (* a\nb *)\nval x = 1 }}', 'module M = {{\n    (* a\nb *)\n    val x = 1\n}}\n'],
  ['val x    = 1 (* a\n                b *)', 'val x = 1 (* a\n             b *)\n'],
  ['fun f x = (* why *)\nx', 'fun f x = (* why *)\n    x\n'],
  ['cases `A x => 1\n(* b *)\n| `B y => 2', 'cases `A x => 1\n    (* b *)\n    | `B y => 2\n'],
  ['@when (* why *) (A) val x = 1', '@when (* why *) (A) val x = 1\n'],
  ['@when(A=>(B<=>!C)\n or "a  \\" (b")val x = 1', '@when (A => (B <=> !C) or "a  \\" (b") val x = 1\n'],
  [`val x = f (1, 2) (* ${'long '.repeat(30)}*)`, `val x = f (1, 2) (* ${'long '.repeat(30)}*)\n`],
])('%j', (text, expected) => expect(format(text)).toBe(expected));

test('a file with a syntax error gives its errors and no text', () => {
  expect(formatSource({ path: 'a.mlpr', text: 'val x = (1 +' })).toEqual({
    diagnostics: [expect.objectContaining({ code: 'syntax' })],
  });
});

describe('the tree and the comments are kept, and a second run changes nothing', () => {
  test('with a comment at each place of every form', () => {
    const declarations = parse(LAYOUT).declarations.map(({ when, span }) =>
      LAYOUT.slice((when?.span ?? span).start, span.end),
    );
    for (const words of declarations.map(wordsOf)) {
      for (const [kind, comment] of [' (* c1 *) ', ' (* c1 *)\n', '\n(* c1 *)\n'].entries()) {
        expectSound(words.join(comment));
        const [first, step] = EFFORT > 1 ? [0, 1] : [kind, 3];
        for (let at = first; at <= words.length; at += step) expectSound(words.toSpliced(at, 0, comment).join(' '));
      }
    }
  });

  test('in random annotated text', () => {
    const random = seeded(1);
    const texts = Array.from({ length: 150 * EFFORT }, () => annotatedText(random)).filter(parses);
    expect(texts.length).toBeGreaterThan(50);
    for (const text of texts) [text, scrambled(text, random, 6)].forEach(expectSound);
  });

  test('in random programs, and in those of the tests', () => {
    const random = seeded(2);
    const generated = Array.from({ length: 5 * EFFORT }, (_, seed) => Object.values(generateProgram(seed))).flat();
    const files = globSync(EFFORT > 1 ? '{test,features,runtime}/**/*.mlpr' : 'test/language/programs/*.mlpr', {
      cwd: root,
    });
    for (const text of [LAYOUT, ...generated, ...files.map(read)].filter(parses))
      expectSound(scrambled(text, random, 12));
  });
});

const LONG = 3_000;
const DEEP = 300;
test.each([
  ['declarations', 'val x = 1 '.repeat(LONG)],
  ['numbers', `[${'1, '.repeat(LONG)}1]`],
  ['operators', `${'a + '.repeat(LONG)}a`],
  ['else if', `${'if a then 1 else '.repeat(LONG)}0`],
  ['let in let', `${'let val x = 1 in '.repeat(LONG)}x ${'end '.repeat(LONG)}`],
  ['arms', `cases ${'`A x => 1 | '.repeat(LONG)}... => 0`],
  ['comments', `${'(* a\n b *) '.repeat(LONG)}\n0`],
  ['calls', `${'f (1, '.repeat(DEEP)}0${')'.repeat(DEEP)}`],
  ['functions', `${'f (fn x => '.repeat(DEEP)}0${')'.repeat(DEEP)}`],
  ['records', `${'{ a = '.repeat(DEEP)}0${' }'.repeat(DEEP)}`],
])('very many or deeply nested %s settle', (_, text) => {
  const once = format(text);
  expect(wordsOf(once).join(' ')).toBe(wordsOf(text).join(' '));
  expect(format(once) === once).toBe(true);
});
