import { describe, expect, it } from 'vitest';
import { checkFlat } from '../../../src/compiler/anf/check-flat.ts';
import { optimise } from '../../../src/compiler/anf/optimise/optimise.ts';
import { middleEnd } from '../../../src/compiler/anf/pipeline.ts';
import { printFlat } from '../../../src/compiler/anf/print-flat.ts';
import { anfOf, exitsOf, lrecOf, optimised, printing, runner, sizeOfProgram, times, unknownCalls } from './support.js';

const layered = (count) =>
  printing(
    `module L0 = {{ fun rules eval = cases \`Num k => k }}
     ${times(count, (i) => `template T${i} (B) = {{ fun rules eval = cases \`Op${i} e => eval e + ${i} default: B.rules eval }} module L${i} = T${i} (L${i - 1})`)}
     fun eval e = match e with L${count}.rules eval`,
    `List.foldl (fn (e, sum) => eval e + sum) 0 [${times(count, (i) => `\`Op${i} (\`Num n)`, ', ')}]`,
  );

const boundFor = (text) => 4 * sizeOfProgram(anfOf(text)) + 15_000;

const DOUBLING = {
  calls: [`fun f0 x = x + n\n${times(40, (i) => `fun f${i} x = f${i - 1} (f${i - 1} x)`)}`, 'f40 1'],
  closures: [`fun twice f x = f (f x)\nfun f0 x = x + n\n${times(40, (i) => `val f${i} = twice f${i - 1}`)}`, 'f40 1'],
  builders: [
    `fun f0 g = fn x => g x + n\n${times(40, (i) => `fun f${i} g = f${i - 1} (f${i - 1} g)`)}`,
    'f40 (fn x => x) 1',
  ],
};

describe('the size of the code', () => {
  it('is linear in the number of layers, which end in one switch', () => {
    const [few, many] = [optimised(layered(20)), optimised(layered(200))];
    expect(sizeOfProgram(many)).toBeLessThan(11 * sizeOfProgram(few));
    expect(unknownCalls(many)).toEqual([]);
    expect(exitsOf(many, 'switch').map(({ cases, otherwise }) => cases.length + (otherwise ? 1 : 0))).toEqual([201]);
  });

  it.each(Object.entries(DOUBLING))('is bounded for %s that double at each level', (_, [declarations, result]) => {
    const text = printing(declarations, result);
    expect(sizeOfProgram(optimise(anfOf(text)))).toBeLessThan(boundFor(text));
  });

  it('is bounded for a large function used at many shapes, which all still work', async () => {
    const body = times(300, (i) => `r.x * ${i}`, ' + ');
    const shape = (i) => `{ ${times(i, (j) => `a${j} = 0`, ', ')}, x = n }`;
    const text = printing(
      `fun f r = ${body}`,
      times(40, (i) => `f ${shape(i)}`, ' + '),
    );
    const program = optimise(anfOf(text));
    expect(sizeOfProgram(program)).toBeLessThan(boundFor(text));
    expect((await runner(program))(2).stdout).toBe(String(40 * 2 * 45150));
  });
});

/** Runs `action` with room for only about a thousand small frames. */
function withLittleStack(action) {
  let result;
  let bottomReached = false;
  const descend = () => {
    let height;
    try {
      height = descend() + 1;
    } catch (thrown) {
      if (bottomReached) throw thrown;
      bottomReached = true;
      return 0;
    }
    if (height === 1000) result = action();
    return height;
  };
  descend();
  return result;
}

describe('long chains need no JavaScript stack', () => {
  it('unlike a recursion of their length', () => {
    const count = (left) => (left === 0 ? 0 : [left].map((k) => count(k - 1))[0] + 1);
    expect(() => withLittleStack(() => count(LENGTH / 2))).toThrow(RangeError);
  });

  const LENGTH = 2400;
  it.each([
    ['branches', printing('', `${times(LENGTH, (i) => `if n == ${2 * i} then ${i} else`)} 0`)],
    ['functions in a constant list', printing('', `List.length [${times(LENGTH, (i) => `fn () => ${i}`, ', ')}]`)],
    [
      'layers',
      printing(
        `val c0 = cases \`A () => n\n${times(LENGTH / 2, (i) => `val c${i} = let val \`{ A = a, ... = r } = c${i - 1} in cases \`A () => a () + 1 default: r end`)}`,
        `match \`A () with c${LENGTH / 2}`,
      ),
    ],
  ])('%s', (_, text) => {
    const lrec = lrecOf(text);
    expect(() => checkFlat(withLittleStack(() => middleEnd.run(lrec, { optimise: true })))).not.toThrow();
  });
});

it('gives the same code each time', () => {
  const compile = () => printFlat(middleEnd.run(lrecOf(layered(12)), { optimise: true }));
  expect(compile()).toBe(compile());
});
