import { describe, expect, it } from 'vitest';
import { convertClosures } from '../../../src/compiler/anf/lower/lower.ts';
import { exitsOf, optimised, printing, runner } from './support.js';

const run = async (text, n, options) => (await runner(optimised(text)))(n, options);
const smallStack = { env: { POLYR_STACK: '1M' } };

describe('optimised code', () => {
  it.each([
    ['1 / n', /division by zero/],
    ['1 % 0', /division by zero/],
    ['String.sub ("", n)', /out of range/],
    ['String.substring ("", n, 1)', /out of range/],
  ])('faults in its turn at an unused %s', async (faulty, message) => {
    const { stdout, stderr, status } = await run(
      printing('', `let val _ = (print "a"; ${faulty}) in print "b"; 0 end`),
      0,
    );
    expect({ stdout, status }).toEqual({ stdout: 'a', status: 70 });
    expect(stderr).toMatch(message);
  });

  it('keeps a call that may never end, though its result is unused', () => {
    const program = optimised(
      printing('fun spin k = if k == 0 then 1 else spin (k * 3)', 'let val _ = spin n in 0 end'),
    );
    expect(exitsOf(program, 'branch')).toHaveLength(2);
  });

  it('still exhausts the stack in a recursion without end', async () => {
    const { status, stderr } = await run(
      printing('fun f k = if k < 0 then 0 else 1 + f (k + 1)', 'f n'),
      0,
      smallStack,
    );
    expect(status).toBe(70);
    expect(stderr).toMatch(/stack/);
  });

  it('faults on cases that are matched before they are built', async () => {
    const text = printing(
      'fun f x = match x with c with cases c = (print (String.fromInt (f (`A 1))); cases `A k => k)',
      '0',
    );
    const { status, stderr } = await run(text, 0);
    expect(status).toBe(70);
    expect(stderr).toMatch(/main\.mlpr:2:\d+.*before they were built|before they were built.*main\.mlpr:2/s);
  });

  it.each([
    [
      'pairs',
      'fun a k = if k == 0 then (1, 2) else b (k - 1) and b k = if k == 0 then (2, 1) else c k and c k = if k % 2 == 0 then a k else b (k - 1)',
      '(a n).1 + (b n).2 + (c n).1',
      '5',
    ],
    [
      'a closure',
      'val cell = {| f = fn k => (k, k) |} fun a k = if k == 0 then (1, 2) else (cell!f) (k - 1)',
      '(cell!f := a; (a n).2)',
      '2',
    ],
    [
      'a sum',
      'val cell = {| f = fn _ => 0 |} fun a (k, []) = if k == 0 then 5 else (cell!f) (k - 1, []) | a (k, (x :: r)) = x + a (k, r)',
      '(cell!f := a; a (n, [1]))',
      '6',
    ],
  ])('keeps tail calls in constant stack, through %s', async (_, declarations, result, expected) => {
    expect((await run(printing(declarations, result), 1_000_000, smallStack)).stdout).toBe(expected);
  });

  it('gives each application of a template its own state', async () => {
    const text = printing(
      `template Counter () = {{ val state = {| k = 0 |} fun next () = (state!k := state!k + 1; state!k) }}
       module A = Counter () module B = Counter ()`,
      'A.next () + A.next () * 10 + B.next () * 100',
    );
    expect((await run(text, 0)).stdout).toBe('121');
  });

  it('keeps no intermediate list of the top level as a global', () => {
    const text = printing(
      'fun upto k = if k == 0 then [] else k :: upto (k - 1)',
      'List.length (List.rev (List.map (fn k => k + 1) (upto n)))',
    );
    expect(convertClosures(optimised(text)).globalCount).toBe(0);
  });
});
