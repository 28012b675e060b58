import { expect, it } from 'vitest';
import { optimised, printing, proceduresNamed, runner } from './support.js';

it.each([
  ['beside another call', 'fun f k = if k == 0 then 1 else if k % 2 == 0 then f (k / 2) % 7 else 3 * f (k - 2)', 'f n'],
  ['after a call that ends', 'fun f k = if k == 0 then 1 else f 0 + f (k - 2)', 'f n'],
  [
    'on a field of something else',
    'fun f (r, k) = if k == 0 then 0 else 1 + f (r, r.1)',
    'f ((n, n), n) + f ((1, n), 1)',
  ],
  [
    'that a tail call starts again',
    'fun f l = case l of [] => f [n] | x :: r => if x == 0 then 0 else x + f r',
    'f [n]',
  ],
  [
    'in which one list grows as the other shrinks',
    'fun f (a, b) = case a of [] => (case b of [] => 0 | x :: r => x + f ([x], r)) | x :: r => x + f (r, [x])',
    'f ([n], [])',
  ],
])('exhausts the stack in an endless recursion %s', async (_, declarations, result) => {
  const run = await runner(optimised(printing(declarations, result)));
  const { status, stderr } = run(5, { env: { POLYR_STACK: '1M' }, timeout: 20_000 });
  expect(stderr).toMatch(/stack exhausted/);
  expect(status).toBe(70);
});

it.each([
  ['counts down to a floor', 'fun f k = if k < 2 then k else f (k - 1) + f (k - 2)', 'f n', true],
  [
    'descends into a list',
    'fun f l = case l of [] => 0 | x :: r => String.size x + f r',
    'f String.cmdline_args',
    true,
  ],
  ['may step over its floor', 'fun f k = if k == 0 then k else f 0 + f (k - 2)', 'f n', false],
])('decides on an accumulator for a recursion that %s', (_, declarations, result, loops) => {
  const procedures = proceduresNamed(optimised(printing(declarations, result)), 'f');
  const goesRound = ({ blocks }) =>
    blocks.some(({ exit, index }) => exit.kind === 'jump' && exit.target.index <= index);
  expect(procedures).not.toEqual([]);
  expect(procedures.some(goesRound)).toBe(loops);
});
