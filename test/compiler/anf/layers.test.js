import { describe, expect, it } from 'vitest';
import { convertClosures } from '../../../src/compiler/anf/lower/lower.ts';
import { anfOf, bytesPerStep, exitsOf, optimised, printing, runner, times, unknownCalls } from './support.js';

const LAYERS = `
fun base (eval, env) = cases \`Num k => k | \`Var () => env | \`Add (a, b) => eval (env, a) + eval (env, b)
fun withLet (eval, env) = cases \`Let (a, b) => eval (eval (env, a), b) default: base (eval, env)
fun withNeg (eval, env) = cases \`Neg a => 0 - eval (env, a) default: withLet (eval, env)`;

// 2 k - 3 for each k from 1 to n.
const sumWith = (declarations) =>
  printing(
    `${declarations}
     val term = if n < 0 then \`Num 0 else \`Add (\`Let (\`Add (\`Var (), \`Var ()), \`Var ()), \`Neg (\`Num 3))
     fun sum (k, total) = if k == 0 then total else sum (k - 1, total + eval (k, term))`,
    'sum (n, 0)',
  );

const STYLES = {
  'layers that receive the recursive function': `${LAYERS}
    fun eval (env, e) = match e with withNeg (eval, env)`,

  'a function that closes the recursion over a layer': `${LAYERS}
    fun close layer = let fun eval (env, e) = match e with layer (eval, env) in eval end
    val eval = close withNeg`,

  'a layer that is passed round the recursion': `${LAYERS}
    fun run (layer, env, e) = match e with layer (fn (inner, part) => run (layer, inner, part), env)
    fun eval (env, e) = run (withNeg, env, e)`,

  'curried layers': `
    fun base eval env = cases \`Num k => k | \`Var () => env | \`Add (a, b) => eval env a + eval env b
    fun withLet below eval env = cases \`Let (a, b) => eval (eval env a) b default: below eval env
    fun withNeg below eval env = cases \`Neg a => 0 - eval env a default: below eval env
    fun run env e = match e with withNeg (withLet base) run env
    fun eval (env, e) = run env e`,

  templates: `
    module Base = {{ fun rules (eval, env) = cases \`Num k => k | \`Var () => env | \`Add (a, b) => eval (env, a) + eval (env, b) }}
    template Let (B) = {{ fun rules (eval, env) = cases \`Let (a, b) => eval (eval (env, a), b) default: B.rules (eval, env) }}
    template Neg (B) = {{ fun rules (eval, env) = cases \`Neg a => 0 - eval (env, a) default: B.rules (eval, env) }}
    template Close (R) = {{ fun eval (env, e) = match e with R.rules (eval, env) }}
    module Whole = Close (Neg (Let (Base)))
    val eval = Whole.eval`,

  'a local `with cases`': `${LAYERS}
    fun eval (env, e) = let fun go (_, t) = if env == 0 then eval (1, t) else match t with table
                            with cases table = withNeg (fn (inner, t) => if inner == env then go (env, t) else eval (inner, t), env)
                        in go (env, e) end`,

  'an arm that is taken out and replaced': `${LAYERS}
    fun again (eval, env) =
        let val \`{ Add = add, ... = rest } = withNeg (eval, env) in cases \`Add (a, b) => add (b, a) default: rest end
    fun eval (env, e) = match e with again (eval, env)`,
};

describe('layers of cases', () => {
  it.each(Object.entries(STYLES))('become one switch that allocates nothing: %s', async (_, declarations) => {
    const program = optimised(sumWith(declarations));
    expect(unknownCalls(program)).toEqual([]);
    const complete = exitsOf(program, 'switch').filter(({ otherwise }) => !otherwise);
    expect(new Set(complete.map(({ cases }) => cases.length))).toEqual(new Set([5]));
    expect(await bytesPerStep(program, 998000)).toBe(0);
  });

  it('are seen through `with cases`', async () => {
    const program = optimised(
      printing(
        `fun base depth = cases \`End k => k
         fun more depth = cases \`More t => 1 + depth t default: base depth
         fun make layer = let fun depth t = match t with table with cases table = layer depth in depth end
         val depth = make more
         fun sum (k, total) = if k == 0 then total else sum (k - 1, total + depth (\`More (\`More (\`End 1))))`,
        'sum (n, 0)',
      ),
    );
    expect(unknownCalls(program)).toEqual([]);
    expect(await bytesPerStep(program, 3000)).toBe(0);
  });

  it('become loops in a machine of two states, which allocates only its stack', async () => {
    const program = optimised(
      printing(
        `fun terms (stack, down, up) = cases \`Num k => up (k, stack)
         fun frames (v, stack, down, up) = cases \`Right u => up (u + v, stack)
         fun sums (stack, down, up) = cases \`Add (a, b) => down (\`Left b :: stack, a) default: terms (stack, down, up)
         fun sumFrames (v, stack, down, up) =
             cases \`Left b => down (\`Right v :: stack, b) default: frames (v, stack, down, up)
         fun down (stack, e) = match e with sums (stack, down, up)
         and up (v, stack) = case stack of [] => v | top :: rest => match top with sumFrames (v, rest, down, up)
         val term = \`Add (\`Num n, \`Num 2)
         fun sum (k, total) = if k == 0 then total else sum (k - 1, total + down ([], term))`,
        'sum (n, 0)',
      ),
    );
    expect(program.procedures.slice(1).flatMap((procedure) => exitsOf(procedure, 'call'))).toEqual([]);
    expect(await bytesPerStep(program, 1002000)).toBe(2 * (16 + 24));
  });

  it('are built as one closure where they escape', async () => {
    const program = optimised(
      printing(
        `fun layer0 k = cases \`C0 () => k
         ${times(10, (i) => `fun layer${i} k = cases \`C${i} () => k + ${i} default: layer${i - 1} k`)}
         val cell = {| rules = layer10 0 |}
         fun sum (k, total) =
             if k == 0 then total else (cell!rules := layer10 k; sum (k - 1, total + (match \`C0 () with cell!rules)))
         val others = [${times(10, (i) => `\`C${i} ()`, ', ')}]`,
        'sum (n, 0) + List.foldl (fn (c, t) => t + (match c with cell!rules)) 0 others',
      ),
    );
    expect(await bytesPerStep(program, 500500 + 65)).toBe(24);
  });
});

describe('cases that are extended at run time', () => {
  const text = printing(
    `fun replace (k, \`{ A = _, ... = rest }) = cases \`A () => k default: rest
     fun pile (k, below) = if k > n then below else pile (k + 1, replace (k, below))
     val piled = pile (1, cases \`A () => 0 | \`B k => k)
     fun sum (k, total) = if k == 0 then total else sum (k - 1, total + (match \`B 1 with piled))`,
    'sum (n, 0) + (match `A () with piled)',
  );

  // Through a chain of layers, this would take a million million steps.
  it.each([anfOf, optimised])('are matched on in constant time', async (compile) => {
    const run = await runner(compile(text));
    expect(run(1_000_000, { timeout: 60_000 }).stdout).toBe('2000000');
  });

  it('are the only ones that need a table', () => {
    const names = (source) => convertClosures(optimised(source)).procedures.map(({ name }) => name);
    expect(names(text)).toContain('match');
    expect(names(sumWith(STYLES.templates))).not.toContain('match');
  });
});
