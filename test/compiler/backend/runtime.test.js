import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { execute, executeCounting, link } from '../../support/native.js';
import { assemble, FlatBuilder } from './flat-builder.js';

const build = (write) => link(assemble(new FlatBuilder(write)));
const run = async (write, options) => execute(await build(write), options);
const shell = (script, executable) => spawnSync('/bin/sh', ['-c', script, executable], { encoding: 'utf8' });
const ALWAYS = { POLYR_COLLECT_ALWAYS: '1' };

const argument = (at) => at.string('toInt', at.load(at.string('cmdline_args'), 0));

/** Recurses as deep as its argument says, with a new object in each frame, and sums them on the way back. */
function deepSum(main, builder) {
  const descend = builder.procedure('descend', 1, (at, [depth], self) => {
    at.when(depth, '==', 0, (bottom) => bottom.return(0));
    const box = builder.opaque(at, at.allocate(0, [depth]));
    const [below] = at.call(self, [at.compute(depth, '-', 1)]);
    at.return(at.compute(at.load(builder.opaque(at, at.allocate(0, [below])), 0), '+', at.load(box, 0)));
  });
  main.print(1);
  main.print(main.call(descend, [argument(main)])[0]);
}

/** Builds a list as long as its argument says. */
function longList(main) {
  main.print(1);
  const [list] = main.repeat(argument(main), [0], (index, tail) => [main.allocate(0, [index, tail])]);
  main.print(main.load(list, 0));
}

describe('the collector', () => {
  test('scans each frame of a deep stack only a few times', async () => {
    const depth = 3_000_000;
    const result = executeCounting(await build(deepSum), { args: [depth] });
    expect(result.stdout).toBe(`1\n${(depth * (depth + 1)) / 2}\n`);
    expect(result.minor).toBeGreaterThan(10);
    expect(result.frames).toBeLessThan(4 * depth);
  });

  test('lets exceptions pass through frames that it has marked', async () => {
    const program = (main, builder) => {
      const descend = builder.procedure('descend', 1, (at, [depth], self) => {
        const box = builder.opaque(at, at.allocate(0, [depth]));
        at.when(depth, '==', 0, (bottom) => bottom.raise(bottom.allocate(0, [42])));
        at.return(at.compute(at.call(self, [at.compute(depth, '-', 1)])[0], '+', at.load(box, 0)));
      });
      main.call(descend, [500], { handler: builder.label(1, (at, [box]) => at.return(at.load(box, 0))) });
    };
    expect((await run(program, { env: ALWAYS })).status).toBe(42);
  });

  test.each([{}, ALWAYS])('keeps what only an old object or a global points to (%o)', async (env) => {
    const program = (main, builder) => {
      builder.globalCount = 1;
      const cell = builder.opaque(main, main.allocate(0, [0]));
      main.repeat(50_000, [], (index) => void main.store(cell, 0, main.allocate(0, [index, main.load(cell, 0, true)])));
      main.add({ kind: 'setGlobal', index: 0, value: main.string('fromInt', 77) });
      const [, sum] = main.repeat(50_000, [main.load(cell, 0, true), 0], (_, list, total) => {
        main.string('fromInt', total);
        return [main.load(list, 1), main.compute(total, '+', main.load(list, 0))];
      });
      main.print(sum);
      main.string('output', main.add({ kind: 'global', index: 0 }));
    };
    expect((await run(program, { env })).stdout).toBe('1249975000\n77');
  });

  test('reclaims huge strings', async () => {
    const program = (main, builder) => {
      const twice = (text) => main.string('concat', main.allocate(0, [text, main.allocate(0, [text, 0])]));
      const [huge] = main.repeat(17, [builder.string('abc')], (_, text) => [twice(text)]);
      const [last] = main.repeat(200, [huge], (index) => [main.string('substring', twice(huge), index, 400_000)]);
      main.string('output', main.string('substring', last, 399_995, 5));
    };
    expect(await run(program, { env: { POLYR_HEAP: '4M' } })).toMatchObject({ stdout: 'abcab', status: 0 });
  });

  test('needs no more room than the live data', async () => {
    const program = (main, builder) => {
      main.repeat(2_000_000, [], (index) => void builder.opaque(main, main.allocate(0, [index, index])));
    };
    const result = executeCounting(await build(program), { env: { POLYR_HEAP: '64K' } });
    expect(result).toMatchObject({ status: 0, allocated: 2_000_000 * 24, copied: 0 });
  });
});

describe('a fault flushes the output, says what and where, and exits with 70', () => {
  const text = (builder) => builder.string('abc');
  const located = (at, primitive, ...operands) => {
    at.string(primitive, ...operands);
    at.block.instructions.at(-1).operation.place = 'a.mlpr:3:4';
  };

  test.each([
    ['division by zero', (at, builder) => at.compute(1, '%', builder.opaque(at, 0), 'a.mlpr:3:4')],
    ['division by zero', (at) => at.compute(1, '/', 0, 'a.mlpr:3:4')],
    ['index out of range: String.sub at 3 in a string of size 3', (at, b) => located(at, 'sub', text(b), 3)],
    ['index out of range: String.sub at -1 in a string of size 3', (at, b) => located(at, 'sub', text(b), -1)],
    ...[
      [2, 2],
      [-1, 1],
      [1, -1],
      [4, 0],
      [2n ** 62n - 1n, 2n ** 62n - 1n],
    ].map(([start, length]) => [
      `index out of range: String.substring from ${start} with length ${length} in a string of size 3`,
      (at, builder) => located(at, 'substring', text(builder), start, length),
    ]),
    ['too "early"', (at) => (at.block.exit = { kind: 'fail', message: 'too "early"', place: 'a.mlpr:3:4' })],
  ])('%s', async (message, write) => {
    const result = await run((main, builder) => (main.print(1), write(main, builder)));
    expect(result).toEqual({
      stdout: '1\n',
      stderr: `a.mlpr:3:4: run-time fault: ${message}\n`,
      status: 70,
      signal: null,
    });
  });

  test('stack exhausted', async () => {
    const result = await run(deepSum, { args: [1e9], env: { POLYR_STACK: '1M' } });
    expect(result).toMatchObject({ stdout: '1\n', status: 70 });
    expect(result.stderr).toMatch(/^run-time fault: stack exhausted at 1 MiB, in (descend|identity)\n.*POLYR_STACK/);
  });

  test('stack exhausted while the output is being written', async () => {
    const line = `${'x'.repeat(69_999)}\n`;
    const executable = await build((main, builder) => {
      // Each level buffers its number and then writes too much for the buffer, so the deepest call is a flush.
      const descend = builder.procedure('descend', 1, (at, [depth], self) => {
        at.when(depth, '<', 4080, (shallow) =>
          shallow.return(shallow.compute(shallow.call(self, [shallow.compute(depth, '+', 1)])[0], '*', depth)),
        );
        at.string('output', builder.string('<'));
        at.string('output', builder.string(line));
        at.return(at.compute(at.call(self, [at.compute(depth, '+', 1)])[0], '*', depth));
      });
      main.call(descend, [0]);
    });
    const { stdout, status } = execute(executable, { env: { POLYR_STACK: '64K' } });
    expect([status, stdout.replaceAll(`<${line}`, '')]).toEqual([70, '<']);
  });

  test('heap exhausted', async () => {
    const result = await run(longList, { args: [1e9], env: { POLYR_HEAP: '2m' } });
    expect(result).toMatchObject({ stdout: '1\n', status: 70 });
    expect(result.stderr).toMatch(/^run-time fault: heap exhausted at 2 MiB, in main\n.*POLYR_HEAP/);
  });

  test.each([
    ['stack', deepSum, ''],
    ['heap', longList, ''],
    ['heap', longList, 'POLYR_HEAP=8G POLYR_STACK=8G'],
  ])('%s exhausted under ulimit -v, where small runs still work', async (_, program, settings) => {
    const executable = await build(program);
    expect(shell(`ulimit -v 40000; ${settings} "$0" 10000`, executable).status).toBe(0);
    const result = shell(`ulimit -v 40000; ${settings} "$0" 1000000000`, executable);
    expect(result).toMatchObject({
      stdout: '1\n',
      status: 70,
      stderr: expect.stringMatching(/(stack|heap) exhausted/),
    });
  });

  test('a setting that is no size', async () => {
    const executable = await build(() => {});
    for (const size of ['lots', '12X', '1MB', '-1', '0', '129G', '99999999999999999999999G']) {
      const stderr = `run-time fault: POLYR_HEAP must be a size from 64K to 128G, such as 512M, but is ${size}\n`;
      expect(execute(executable, { env: { POLYR_HEAP: size } })).toMatchObject({ status: 70, stderr });
    }
  });

  test('a full disk', async () => {
    const full = openSync('/dev/full', 'w');
    onTestFinished(() => closeSync(full));
    const result = await run((main) => main.print(1), { stdio: ['ignore', full, 'pipe'] });
    expect(result).toMatchObject({ status: 70, stderr: expect.stringContaining('no space is left') });
  });
});

describe('strings', () => {
  test('compare goes by unsigned bytes, and ignores what lies after the end', async () => {
    const texts = ['', 'a', 'ab', 'abcdefgh', 'abcdefgha', 'abcdefghb', 'abcdefgi', 'a\0', 'b', 'é'];
    const program = (main, builder) => {
      const cut = (text, rest) => main.string('substring', builder.string(text + rest), 0, Buffer.byteLength(text));
      for (const a of texts) for (const b of texts) main.print(main.string('compare', cut(a, 'zz'), cut(b, '!!')));
    };
    const expected = texts.flatMap((a) => texts.map((b) => `${Buffer.compare(Buffer.from(a), Buffer.from(b))}\n`));
    expect((await run(program)).stdout).toBe(expected.join(''));
  });

  test('equality sees a difference in any byte, and none beyond the end', async () => {
    const plain = (length) => 'x'.repeat(length);
    const texts = [0, 1, 7, 8, 9, 16, 17].flatMap((length) => [
      plain(length),
      ...Array.from({ length }, (_, at) => `${plain(at)}y${plain(length - at - 1)}`),
    ]);
    const program = (main, builder) => {
      const table = builder.object(
        0,
        texts.map((text) => builder.string(text)),
      );
      main.repeat(texts.length ** 2, [], (index) => {
        const [a, b] = ['/', '%'].map((operator) => main.load(table, main.compute(index, operator, texts.length)));
        const longer = main.string('concat', main.allocate(0, [b, main.allocate(0, [builder.string('junk'), 0])]));
        main.print(
          main.compute(main.string('compare', a, main.string('substring', longer, 0, main.string('size', b))), '==', 0),
        );
      });
    };
    expect((await run(program)).stdout).toBe(texts.flatMap((a) => texts.map((b) => `${Number(a === b)}\n`)).join(''));
  });

  test('toInt reads a sign and digits after blanks', async () => {
    const cases = {
      '': 0,
      '-': 0,
      x1: 0,
      ' \t\n12x3': 12,
      '+7': 7,
      '-007': -7,
      '- 1': 0,
      '4611686018427387904': -(2n ** 62n),
    };
    const program = (main, builder) =>
      Object.keys(cases).forEach((text) => main.print(main.string('toInt', builder.string(text))));
    expect((await run(program)).stdout).toBe(`${Object.values(cases).join('\n')}\n`);
  });

  test('inputLine gives lines of any length, each with a newline, then nothing', async () => {
    const lines = ['a', '', 'x'.repeat(200_000), 'nul\0é', 'last'];
    const program = (main, builder) =>
      main.repeat(lines.length + 2, [], () => {
        main.string('output', main.string('inputLine'));
        main.string('output', builder.string('|'));
      });
    const { stdout } = await run(program, { input: lines.join('\n'), env: ALWAYS });
    expect(stdout).toBe(`${lines.join('\n|')}\n|||`);
  });

  test('the command line arrives as it is', async () => {
    const executable = await build((main) => {
      main.string('output', main.string('cmdline_pgm'));
      main.string('output', main.string('concat', main.string('cmdline_args')));
      main.return(-1);
    });
    expect(execute(executable, { args: [' a', '', 'é"'] })).toMatchObject({ stdout: `${executable} aé"`, status: 255 });
  });

  test('a prompt is written before input is read', async () => {
    const executable = await build((main) => {
      main.print(1);
      main.string('output', main.string('inputLine'));
    });
    const script =
      'cd "$(dirname "$0")"; mkfifo answer; "$0" <answer | { exec 3>answer; read p; echo "got $p" >&3; cat; }';
    expect(shell(script, executable).stdout).toBe('got 1\n');
  });

  test('a closed pipe ends the program quietly', async () => {
    const executable = await build((main) => main.repeat(2 ** 50, [], (index) => main.print(index)));
    expect(shell('{ "$0"; echo "status $?" >&2; } | head -1', executable)).toMatchObject({
      stdout: '0\n',
      stderr: 'status 0\n',
    });
  });
});
