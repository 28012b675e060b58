import { expect, test } from 'vitest';
import { execute, link } from '../../support/native.js';
import { assemble, range } from './flat-builder.js';
import { evaluate } from './flat-interpreter.js';
import { randomProgram } from './random-program.js';

const seeds = range(Number(process.env.POLYR_BACKEND_SEEDS ?? 3), (index) => index + 1);

test.each(seeds)('random flat program %i prints what it means, however often it collects', async (seed) => {
  const program = randomProgram(seed, 16);
  const expected = { stdout: evaluate(program), stderr: '', status: 0, signal: null };
  for (const optimise of [true, false]) {
    const executable = await link(assemble(program, { optimise }));
    expect(execute(executable)).toEqual(expected);
    expect(execute(executable, { env: { POLYR_COLLECT_ALWAYS: '1' } })).toEqual(expected);
  }
});
