import { describe, expect, it } from 'vitest';
import { optimised, printing, runner, times } from './support.js';

const wide = times(40, (i) => `pad${i} = 0`, ', ');

describe.each([
  ['narrow', 'k = 100'],
  ['wide', `k = 100, ${wide}`],
])('a copy of a %s mutable record', (_, fields) => {
  it('is made before the assignments and calls that follow it, and after those before it', async () => {
    const declarations = `val m = {| ${fields} |}
      fun clone r = {| ... = r |}
      fun branch d = let val old = clone m in m!k := m!k - d; if m!k < 0 then m!k := old!k else () end
      fun extended d = let val old = {| z = d, ... = m |} in m!k := m!k + d; if d > 1 then old!k else 0 end
      fun trail d = if d == 0 then [] else let val _ = m!k := m!k + 1 val rest = trail (d - 1) in clone m :: rest end
      fun show k = print (String.concat [String.fromInt k, " "])`;
    const steps = `(List.app branch [30 + n, 500]; show m!k; List.app (fn d => show (extended d)) [5, 1];
      List.app (fn r => show r!k) (trail (3 + n)); m!k)`;
    expect((await runner(optimised(printing(declarations, steps))))(0).stdout).toBe('70 70 0 79 79 79 79');
  });
});
