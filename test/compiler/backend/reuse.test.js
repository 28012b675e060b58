import { expect, it } from 'vitest';
import { toAssembly } from '../../../src/compiler/driver/compile.ts';
import { Recent } from '../../../src/support/recent.ts';
import { compile } from '../driver/support.js';

// The file's name is part of the text of a run-time error, and looks like labels.
const FILE = '.LS0 "x" .LP1 .L1_0 polyr_globals+0.mlpr';

const variant = (extra, result, divisor = 'x') =>
  compile({
    [FILE]: `${extra}
      val n = List.length String.cmdline_args
      fun depth x = if x < 2 then "few" else String.concat [depth (x - 1), String.fromInt (n / ${divisor}), depth (x - 2)]
      fun main () = (print (${result}); print (depth n); print (depth 3); 0)`,
  }).program;

const PLAIN = variant('', '""');
const RENUMBERED = variant(
  'val m = String.inputLine () fun other x = if x < 2 then m else String.concat [other (x - 1), "more", other (x - 2)]',
  'other (String.size m)',
);
const CHANGED = variant('', '""', 'n');

function compileAfter(first, second, options = {}) {
  const memo = new Recent(100);
  toAssembly(first, { optimise: true, memo });
  let written = 0;
  const counting = { get: (key, make) => memo.get(key, () => (written++, make())) };
  const assembly = toAssembly(second, { optimise: true, ...options, memo: counting });
  expect(assembly).toBe(toAssembly(second, { optimise: true, ...options }));
  return { written, procedures: assembly.match(/\.cfi_startproc/g).length };
}

it('a procedure that an earlier program had is renumbered, not written again', () => {
  const { written, procedures } = compileAfter(PLAIN, RENUMBERED);
  expect(written).toBeLessThan(procedures);
  expect(compileAfter(RENUMBERED, PLAIN).written).toBe(1);
});

it('a procedure that differs, or has other options, is written anew', () => {
  expect(compileAfter(PLAIN, CHANGED).written).toBe(1);
  const { written, procedures } = compileAfter(PLAIN, PLAIN, { thresholds: { maxTreeDepth: 0 } });
  expect(written).toBe(procedures);
});
