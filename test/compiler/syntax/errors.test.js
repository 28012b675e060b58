import { expect, it } from 'vitest';
import { parseFile } from '../../../src/compiler/syntax/parser.ts';
import { render } from '../../../src/diagnostics/render.ts';

const MISTAKES = [
  'val s = "open\nval t = 1',
  'val s = "\\q"',
  'val s = “curly”',
  'val a\u00a0= 1',
  'val größe = 1',
  'val a = 1 (* open (* closed *)',
  'val a = 1 // one',
  'val a = 4611686018427387904',
  'val a = 1.5',
  'val a = t.0',
  'val a = if x != 1 then 1 else 2',
  'val a = if x = 1 then 1 else 2',
  'val a = if x && y then 1 else 2',
  'val a = x || y',
  'val a = 1 < x < 3',
  'val a = if ready thne 1 else 2',
  'fun f x =\n    if x then print "yes"\nfun g y = y',
  'fun f x =\n    let val y = x\n    in y + 1\n\nfun g y = y',
  'let val a = 1;\n    val b = 2\nin a end',
  'let val a = 1 in print "a"; end',
  'val a = f (1, 2\nval b = [1, 2,]\nval c = { x: 1 }\nval d = 4',
  'val f = fn x y => x',
  'val f = fn x -> x',
  'val f x = x',
  'fun f = 1',
  'fun end x = x',
  'fun f 0 = 1\n  | f n = n',
  'fun f [] = 0\n  | g l = 1',
  'fun f [] y = 0\n  | f l = 1',
  'fun f x :: xs = x',
  'func f x = x',
  'val a = map fn x => x',
  'val a = f `A 1',
  'val a = (`Stop, 1)',
  'val a = "x" ++ "y"',
  'val a = r.x := 1',
  'val a = { ... = r, ... = s }',
  'val a = match s with `A x => x',
  'val a = cases `A x => 1 | B y => 2',
  'val a = cases `A x => 1 | _ => 2',
  'val a = cases `A => 1',
  'val a = case s of `A x => 1 | `B y => 2',
  'val a = case l of [] => 0',
  'val a = try f () handling `E e => 0 end',
  'val a = 1\nlet val b = 2 in b end',
  'print "a"\nval b = 2',
  'module M = { val a = 1 }',
  'module M = {{\n    val a = 1\nmodule N = {{ }}',
  'module M (A) = A',
  'val a = 1 + @when (A) 2',
  'val a = @if (A) then 1',
  '@wehn (A) val a = 1',
  '@when A val a = 1',
  '@when (A and) val a = 1',
  'val a = cases `A x => 1\n    @when (B) | `B y => 2',
];

it('explains common mistakes', async () => {
  const gallery = MISTAKES.map((text) => {
    const { file, diagnostics } = parseFile({ path: 'mistake.mlpr', text });
    expect(file, text).toBeUndefined();
    return [text, '', ...diagnostics.map((diagnostic) => render(diagnostic))].join('\n');
  });
  await expect(`${gallery.join(`\n\n${'-'.repeat(80)}\n`)}\n`).toMatchFileSnapshot('errors.snapshot.txt');
});
