import { expect, test } from 'vitest';
import { runAssembly } from '../../support/native.js';
import { assemble, FlatBuilder } from './flat-builder.js';
import { OPERATORS } from './flat-interpreter.js';

const MAX = 2n ** 62n - 1n;
const SIZES = [1n, 2n, 3n, 4n, 5n, 7n, 8n, 9n, 10n, 13n, 31n, 641n, 10007n, 1000003n, 1000000007n];
for (const bits of [27n, 29n, 30n, 31n, 32n, 43n, 61n]) SIZES.push(2n ** bits - 1n, 2n ** bits, 2n ** bits + 1n);
const NUMBERS = [0n, -MAX - 1n, ...[...SIZES, MAX - 1n, MAX].flatMap((size) => [size, -size])];

test.each(Object.keys(OPERATORS))('%s is right at the edges, whichever operand is constant', async (operator) => {
  const rights = NUMBERS.filter((right) => right !== 0n || !'/%'.includes(operator));
  const program = new FlatBuilder((main, builder) => {
    const table = builder.object(0, rights);
    main.repeat(rights.length, [], (index) => {
      const unknown = main.load(table, index);
      for (const constant of rights) {
        main.print(main.compute(unknown, operator, constant));
        main.print(main.compute(constant, operator, unknown));
        main.print(main.compute(unknown, operator, builder.opaque(main, constant)));
      }
    });
  });
  const apply = OPERATORS[operator];
  const expected = rights.flatMap((a) => rights.flatMap((b) => [apply(a, b), apply(b, a), apply(a, b)]));
  expect((await runAssembly(assemble(program))).stdout).toBe(`${expected.join('\n')}\n`);
});

test('division by a constant is right beside the multiples of the divisor, small and large', async () => {
  const expected = [];
  const program = new FlatBuilder((main, builder) => {
    for (const divisor of SIZES) {
      const near = (bits) => [-1n, 0n, 1n].map((offset) => (2n ** bits / divisor) * divisor + offset);
      const sizes = Array.from({ length: 63 }, (_, bits) => near(BigInt(bits))).flat();
      const dividends = sizes.flatMap((size) => [size, -size]).filter((number) => number === BigInt.asIntN(63, number));
      const table = builder.object(0, dividends);
      main.repeat(dividends.length, [], (index) => {
        for (const operator of ['/', '%']) main.print(main.compute(main.load(table, index), operator, divisor));
        // A loop without calls has a tile of its own.
        main.print(
          main.repeat(1, [main.load(table, index)], (_, dividend) => [main.compute(dividend, '%', divisor)])[0],
        );
      });
      expected.push(
        dividends.map((dividend) => `${dividend / divisor}\n${dividend % divisor}\n${dividend % divisor}\n`).join(''),
      );
    }
  });
  expect((await runAssembly(assemble(program))).stdout).toBe(expected.join(''));
});
