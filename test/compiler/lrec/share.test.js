import { describe, expect, it } from 'vitest';
import { checkLrec } from '../../../src/compiler/lrec/check.ts';
import { coreOf, interpret } from '../../support/interpret.js';
import { anfOf, bytesPerStep, lrecOf, optimised, printing, runner, times } from '../anf/support.js';

const LENGTH = 40;
const FIRST = '{ area = fn r => r.w * r.h, limit = n }';
const link = (from) => `{ area = ${from}.area, limit = ${from}.limit }`;
const chainOf = (length) => `val o0 = ${FIRST} ${times(length, (i) => `val o${i} = ${link(`o${i - 1}`)}`)}`;
const chain = chainOf(LENGTH);
const use = (last) => `${last}.area { a = 1, w = 3, h = ${last}.limit + 2 }`;
const diamonds = `val p0 = ${FIRST} val q0 = p0 ${times(LENGTH, (i) => {
  const both = `{ area = (p${i - 1}.area, q${i - 1}.area).1, limit = q${i - 1}.limit }`;
  return `val p${i} = ${both} val q${i} = ${both}`;
})}`;
const stack = (body) =>
  `template Layer (Below) = {{ ${body} }} ${times(LENGTH, (i) => `module M${i} = Layer (M${i - 1})`)}`;

describe.each([
  ['at the top level', chain, use(`o${LENGTH}`)],
  ['in a function', `fun f n = let ${chain} in ${use(`o${LENGTH}`)} end`, 'f n'],
  ['in a template', `template T () = {{ val s = {| k = 1 |} ${chain} }} module M = T ()`, use(`M.o${LENGTH}`)],
  ['under a polymorphic function', `${diamonds} fun f r = p${LENGTH}.area r`, 'f { w = 3, h = n + 2, z = 0 }'],
  ['through layers', `module M0 = {{ val o = ${FIRST} }} ${stack(`val o = ${link('Below.o')}`)}`, use(`M${LENGTH}.o`)],
])('a chain of row-polymorphic values %s', (_, declarations, result) => {
  const text = printing(declarations, result);

  it('is evaluated in little space, optimised or not', async () => {
    checkLrec(lrecOf(text));
    for (const program of [anfOf(text), optimised(text)]) {
      const { stdout, allocated } = (await runner(program))(5, { timeout: 20_000 });
      expect(stdout).toBe('21');
      expect(allocated).toBeLessThan(200_000);
    }
  });

  it('is interpreted at once', () => {
    let checks = 0;
    const { stdout } = interpret(coreOf({ 'main.mlpr': text }), { args: ['5'], hasMemory: () => ++checks < 10 });
    expect(stdout.toString()).toBe('21');
  });
});

it('still shares within each value where a program has too many instances to pass them on', async () => {
  const text = printing(`template T () = {{ val s = {| k = 1 |} ${chainOf(250)} }} module M = T ()`, use('M.o250'));
  checkLrec(lrecOf(text));
  expect((await runner(anfOf(text)))(5, { timeout: 20_000 }).stdout).toBe('21');
});

it('builds a polymorphic table once, however often a polymorphic function mentions it', async () => {
  const text = printing(
    `val table = [${times(50, (i) => `fn r => r.w + n + ${i}`, ', ')}]
     fun first r = case table of [] => 0 | f :: _ => f r
     val box = { w = 1, z = n }
     fun go k = if k == 0 then 0 else first box - n + go (k - 1)`,
    'go n',
  );
  expect(await bytesPerStep(anfOf(text), 2000)).toBeLessThan(100);
});
