import { describe, expect, it } from 'vitest';
import { optimised, printing, runner, times } from './support.js';

const STREAMS = `fun from k = {| state = \`Later (fn () => (k, from (k + 1))) |}
  fun force s = match s!state with cases \`Now v => v | \`Later f => let val v = f () in s!state := \`Now v; v end
  fun sum (k, s, t) = if k == 0 then t else let val (x, r) = force s in sum (k - 1, r, t + x) end
  fun opaque k = if k <= 0 then 0 else opaque (k - 1) % 7`;
const STEPS = 1_000_000;
const SUM = (STEPS * (STEPS - 1)) / 2;

const many = times(40, (i) => `val a${i} = opaque ${i}`, ' ');
const all = (separator) => times(40, (i) => `a${i}`, separator);

describe('a stream that is consumed once is collected', () => {
  it.each([
    ['when the program makes its first cell', '', 'sum (n, from 0, 0)'],
    [
      'when a local function holds it',
      'fun retry (k, f) = if k <= 0 then f n else 0 * retry (k - 1, f)',
      'let val s = from 0 fun go k = if k > n then go (k - 1) else sum (k, s, 0) in retry (opaque 1, go) end',
    ],
    [
      'when a closure that escapes holds it',
      'val box = {| f = fn k => k |} fun take () = let val f = box!f in box!f := (fn k => k); f n end',
      'let val s = from 0 in box!f := (fn k => sum (k, s, 0)); take () end',
    ],
    [
      'when a list that holds it was tested before',
      `fun wrap k = if k <= 0 then [from 0] else List.rev (wrap (k - 1))
       fun first l = case l of [] => 0 | s :: _ => sum (n, s, 0)`,
      'let val l = wrap (opaque 1) val none = isnull l val t = first l in if none then 1 else t end',
    ],
    [
      'among very many live values',
      'fun make k = if k <= 0 then from 0 else make (opaque k)',
      `let val s = make 1 ${many} val z = ${all(' + ')} in sum (n, s, z) end`,
    ],
    [
      'when only another branch needs it, among very many live values',
      'fun make k = if k <= 0 then from 0 else make (opaque k)',
      `let val s = make 1 ${many} val z = ${all(' + ')} in if z == 0 then 1 * sum (n, s, z) + opaque 2 else (force s).1 end`,
    ],
  ])('%s', async (_, declarations, result) => {
    const run = await runner(optimised(printing(`${STREAMS}\n${declarations}`, result)));
    const { stdout, stderr } = run(STEPS, { env: { POLYR_HEAP: '16M' } });
    expect(stdout, stderr).toBe(String(SUM));
  });
});
