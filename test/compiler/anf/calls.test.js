import { describe, expect, it } from 'vitest';
import {
  bytesPerStep,
  exitsOf,
  operationsOf,
  optimised,
  printing,
  proceduresNamed,
  runner,
  unknownCalls,
} from './support.js';

const LOOPS = {
  'curried arguments': ['fun f k a b = if k == 0 then a + b else 1 + f (k - 1) b (a + 1) % 7', 'f n 0 0', 5],
  'nested tuples': [
    'fun f (k, (a, (b, c))) = if k == 0 then a + b + c else f (k - 1, (b, (c, a + 1)))',
    'f (n, (0, (0, 0)))',
    1000,
  ],
  'several results': [
    'fun f k = if k == 0 then (0, 1) else let val (a, b) = f (k - 1) in (b, a + 1) end',
    '(f n).1 + (f n).2',
    1001,
  ],
  'a record that the loop returns': [
    `fun f (k, r) = if k == 0 then r else if k % 2 == 0 then f (k - 1, r) else f (k - 1, r where { sum = r.sum + k })
     val states = List.map (fn k => { a = k, b = k, c = k, d = k, sum = 0 }) [1, 2]`,
    'List.foldl (fn (r, total) => total + r.sum) 0 (List.map (fn r => f (n, r)) states)',
    500000,
  ],
  'extension and subtraction at two shapes': [
    `fun mark r = { extra = r.x + 1, ... = r }
     fun unmark { extra, ... = rest } = rest where { x = extra }
     fun f (k, p, q) = if k == 0 then p.x + q.x else f (k - 1, unmark (mark p), unmark (mark q))`,
    'f (n, { x = 0 }, { a = 1, x = 5, z = 2 })',
    2005,
  ],
  'a local function with free variables': [
    `fun g k = let fun down i = if i == 0 then k else down (i - 1) % 5 + k in down 3 + down 4 end
     fun f (k, total) = if k == 0 then total else f (k - 1, total + g k)`,
    'f (n, 0)',
    1005000,
  ],
  'closures passed to the prelude': [
    `val list = [1, 2, 3]
     fun f (k, total) = if k == 0 then total else f (k - 1, List.foldr (fn (x, t) => t + x * k) total list + List.foldr (fn (x, t) => t - k) 0 list)`,
    'f (n, 0)',
    1501500,
  ],
  'an option that is matched at once': [
    `fun half k = if k % 2 == 0 then \`Some (k / 2) else \`None ()
     fun f (k, total) = if k == 0 then total else f (k - 1, total + (match half k with cases \`Some h => h | \`None () => 0))`,
    'f (n, 0)',
    125250,
  ],
  'an exception whose handler is at hand': [
    `fun check k = if k % 3 == 0 then raise \`Bad (k, 1) else k
     fun f (k, total) = if k == 0 then total else f (k - 1, total + (check k handle \`Bad (_, one) => one))`,
    'f (n, 0)',
    334000,
  ],
  'a local mutable record': [
    `fun count k =
         let val c = {| i = 0, sum = k |}
             fun go () = if c!i == 3 then () else (c!sum := c!sum + c!i; c!i := c!i + 1; go ())
         in go (); c!sum end
     fun f (k, total) = if k == 0 then total else f (k - 1, total + count k)`,
    'f (n, 0)',
    503500,
  ],
  'constant data and nullary constructors': [
    `val cell = {| list = [], colour = \`Red () |}
     fun f k = if k == 0 then () else (cell!list := [(1, "a"), (2, "b")]; cell!colour := (if k > 1 then \`Green () else \`Red ()); f (k - 1))`,
    '(f n; List.length (cell!list) + (match cell!colour with cases `Red () => 10 | `Green () => 20))',
    12,
  ],
};

describe('loops allocate nothing for', () => {
  it.each(Object.entries(LOOPS))('%s', async (_, [declarations, result, expected]) => {
    const program = optimised(printing(declarations, result));
    expect(unknownCalls(program)).toEqual([]);
    expect(await bytesPerStep(program, expected)).toBe(0);
  });
});

describe('functions that stay unknown', () => {
  const summing = (functions, use) =>
    printing(
      `val functions = ${functions}
       fun f (k, total) = if k == 0 then total else f (k - 1, List.foldl (fn (g, t) => ${use}) total functions)`,
      'f (n, 0)',
    );

  it.each([
    ['tuples', '[fn (a, b) => a + b, fn (_, b) => b + n]', 'g (k, t)'],
    ['curried arguments', '[fn a => fn b => a + b, fn _ => fn b => b + n]', 'g k t'],
    ['both', '[fn (a, c) => fn b => a + b - c, fn _ => fn b => b + n]', 'g (k, 0) t'],
  ])('take %s without allocation', async (_, functions, use) => {
    const program = optimised(summing(functions, use));
    expect(unknownCalls(program)).toHaveLength(1);
    expect(await bytesPerStep(program, 1500500)).toBe(0);
  });

  it('keep the order of their effects', async () => {
    const text = summing('[fn a => (print "1"; fn b => (print "3"; a + b)), fn _ => fn b => b]', 'g k (print "2"; t)');
    expect((await runner(optimised(text)))(1).stdout).toBe('12321');
  });

  it.each([
    [
      'a partial application',
      'val cell = {| h = fn t => t |}',
      '(cell!h := g k; g k ((cell!h) t))',
      '[fn a => fn b => a + b, fn _ => fn b => b]',
      6,
    ],
    [
      'a call with a stored tuple',
      'val cell = {| p = (0, 0) |}',
      '(cell!p := (k, t); print ""; g (cell!p) + g (k, 0))',
      '[fn (a, b) => a + b, fn (_, b) => b]',
      6,
    ],
    ['an exception', '', '((raise `F g) handle `F h => h (k, t))', '[fn (a, b) => a + b, fn (_, b) => b]', 3],
  ])('still work with %s', async (_, declarations, use, functions, expected) => {
    const text = `${declarations}\n${summing(functions, use)}`;
    expect((await runner(optimised(text)))(2).stdout).toBe(String(expected));
  });
});

describe('the optimiser', () => {
  it('allocates a constructor and its payload as one object', async () => {
    const text = printing(
      `fun make k = if k == 0 then \`End () else \`Link (k, make (k - 1))
       fun sum t = match t with cases \`End () => 0 | \`Link (k, rest) => k + sum rest`,
      'sum (make n)',
    );
    expect(await bytesPerStep(optimised(text), 500500)).toBe(24);
  });

  it('makes every selection of a row-polymorphic function one load', () => {
    const program = optimised(
      printing(
        'fun sum [] = 0 | sum (r :: rest) = (r.x + sum rest) % 1000',
        'sum [{ x = n }, { x = 1 }] + sum [{ a = 0, x = n }] + sum [{ a = 1, x = n }, { a = 1, x = 2 }]',
      ),
    );
    expect(proceduresNamed(program, 'sum')).toHaveLength(2);
    expect(operationsOf(program, 'select').every(({ operands }) => operands[1] < 0)).toBe(true);
  });

  it('makes a raise a jump out of an inlined loop', () => {
    const program = optimised(
      printing(
        `fun find (k, i) = if i * i >= k then raise \`Found i else find (k, i + 1)
         fun f (k, total) = if k == 0 then total else f (k - 1, total + (find (k, 0) handle \`Found i => i))`,
        'f (n, 0)',
      ),
    );
    expect([...exitsOf(program, 'raise'), ...exitsOf(program, 'switch')]).toEqual([]);
  });

  it('tests each list once in a function of clauses', () => {
    const program = optimised(
      printing(
        `fun pairs ([], []) = 0 | pairs ([], (_ :: _)) = 1 | pairs ((_ :: _), []) = 2
           | pairs ((a :: r), (b :: s)) = pairs (if a < b then (r, s) else (s, r))`,
        'pairs ([n, 1], [2, n])',
      ),
    );
    const [pairs] = proceduresNamed(program, 'pairs');
    expect(exitsOf(pairs, 'branch').filter(({ operator }) => operator !== '<')).toHaveLength(3);
  });

  it('makes a switch of a chain of tests for integers', () => {
    const text = printing(
      '',
      'if n == 1 then 5 else if n == 2 then 7 else if n == 3 then 2 else if n == 4 then 9 else 0',
    );
    expect(exitsOf(optimised(text), 'switch').map(({ cases }) => cases.length)).toEqual([4]);
  });

  it('sums a list without a stack', () => {
    const program = optimised(printing('fun sum [] = 0 | sum (x :: rest) = x + sum rest', 'sum [n, 1] * sum [n]'));
    expect(exitsOf(proceduresNamed(program, 'sum')[0], 'call')).toEqual([]);
  });

  it('tests for the base case before a recursive call', async () => {
    const program = optimised(printing('fun fib k = if k < 2 then k else fib (k - 1) + fib (k - 2)', 'fib n'));
    const { blocks } = proceduresNamed(program, 'fib')[0];
    const tested = new Set(exitsOf({ blocks }, 'branch').flatMap(({ then, otherwise }) => [then, otherwise]));
    const calling = blocks.filter(({ exit }) => exit.kind === 'call');
    expect(calling.length).toBeGreaterThan(0);
    expect(calling.every((block) => tested.has(block) && block.instructions.length === 0)).toBe(true);
    expect((await runner(program))(20).stdout).toBe('6765');
  });

  it('does not copy a function for each step of a growing continuation', () => {
    const text = printing(
      'fun count (k, next) = if k == 0 then next 0 else count (k - 1, fn v => next (v + 1))',
      'count (n, fn v => v)',
    );
    expect(operationsOf(optimised(text), 'closure')).toHaveLength(1);
  });
});
