import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkFlat } from '../../../src/compiler/anf/check-flat.ts';
import { checkAnf } from '../../../src/compiler/anf/check.ts';
import { convertClosures } from '../../../src/compiler/anf/lower/lower.ts';
import { printFlat } from '../../../src/compiler/anf/print-flat.ts';
import { printAnf } from '../../../src/compiler/anf/print.ts';
import { root } from '../../support/cli.js';
import { coreOf, interpret } from '../../support/interpret.js';
import { anfOf, optimised, runner } from './support.js';

const SAMPLE = `fun count (k, list) = if k == 0 then list else count (k - 1, "x" :: list)
fun main () = (print (String.concat (count (String.size (String.inputLine ()), ["."]))); 0)`;

describe('the printers', () => {
  it('show ANF', () =>
    expect(printAnf(optimised(SAMPLE))).toMatchInlineSnapshot(`
    "direct program#0
      b0():
        v0 = String.inputLine()
        v1 = String.size(v0)
        jump b1(v1, c0)
      b1(v2, v3):
        if ==(v2, 0) then b2 else b3
      b2():
        v4 = String.concat(v3)
        v5 = String.output(v4)
        return(0)
      b3():
        v6 = +(v2, -1)
        v7 = object 0("x", v3)
        jump b1(v6, v7)

    c0 = object 0(".", 0)
    "
  `));
  it('show the flat program', () =>
    expect(printFlat(convertClosures(optimised(SAMPLE)))).toMatchInlineSnapshot(`
    "procedure program#0
      b0():
        t0 = String.inputLine()
        t1 = String.size(t0)
        jump(t1, s0) b1
      b1(t2, t3):
        if ==(t2, 0) b2, b3
      b2():
        t4 = String.concat(t3)
        t5 = String.output(t4)
        return(0)
      b3():
        t6 = +(t2, -1)
        t7 = allocate 0(s1, t3)
        jump(t6, t7) b1

    s0 = object 0(s2, 0)
    s1 = "x"
    s2 = "."
    "
  `));
});

describe('the checkers refuse', () => {
  const loop = (program) => program.procedures[0].blocks;
  it.each([
    [
      'a use that its definition does not dominate',
      (p) => (loop(p)[2].exit.operands[0] = loop(p)[3].instructions[0].result),
      /not in scope/,
    ],
    ['a variable that is bound twice', (p) => loop(p)[3].instructions.push(loop(p)[3].instructions[0]), /twice/],
    ['a jump with too few values', (p) => loop(p)[0].exit.operands.pop(), /takes 2|not take 1/],
  ])('%s', (_, damage, message) => {
    const program = optimised(SAMPLE);
    damage(program);
    expect(() => checkAnf(program)).toThrow(message);
    expect(() => checkFlat(convertClosures(program))).toThrow(message);
  });
});

it('chooses the representation of a constructor from all its uses', () => {
  const { constructors } = anfOf(`fun wrap x = \`Any x
    fun main () = List.length [\`None (), \`Pair (1, 2), wrap (1, 2), \`Any (3, 4), \`Mixed ()] + List.length [\`Mixed (1, 2)]`);
  expect(Object.fromEntries(constructors.map(({ label, representation }) => [label, representation]))).toEqual({
    None: 'immediate',
    Pair: 'inline',
    Any: 'boxed',
    Mixed: 'boxed',
  });
});

describe('the benchmark programs agree with the reference semantics', () => {
  const folder = path.join(root, 'bench/programs');
  it.each(readdirSync(folder).filter((file) => file.endsWith('.mlpr')))('%s', async (file) => {
    const text = readFileSync(path.join(folder, file), 'utf8');
    const { stdout, status } = (await runner(optimised(text)))(0, { args: [] });
    const expected = interpret(coreOf(text));
    expect({ stdout, status }).toEqual({ stdout: expected.stdout.toString(), status: expected.exit });
  });
});
