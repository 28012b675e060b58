// Each important optimisation, pinned by what it produces.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { execute, link } from '../../support/native.js';
import { assemble, FlatBuilder, range } from './flat-builder.js';

/** The instructions of a procedure `f`, one a line. `write(cursor, parameters, self, builder)`. */
function codeOf(parameterCount, write) {
  const program = new FlatBuilder((_, builder) =>
    builder.procedure('f', parameterCount, (at, parameters, self) => write(at, parameters, self, builder)),
  );
  const [body] = /^f:[^]*?\.cfi_endproc/m.exec(assemble(program));
  return body.match(/^\t[a-z].*/gm).map((line) => line.trim());
}

const count = (code, pattern) => code.filter((line) => pattern.test(line)).length;

test('arguments and results stay in their registers', () => {
  expect(codeOf(2, (at, [a, b]) => at.return(at.compute(a, '+', b)))).toEqual(['add %rsi,%rdi', 'ret']);
});

test('one instruction covers a sum with a scale and a constant, and one a field at a computed index', () => {
  const sum = (at, [a, b]) => at.return(at.compute(at.compute(a, '+', at.compute(b, '*', 4)), '+', 3));
  expect(codeOf(2, sum)).toEqual(['lea 6(%rdi,%rsi,4),%rdi', 'ret']);
  const field = (at, [record, index]) => at.return(at.load(record, at.compute(index, '+', 2)));
  expect(codeOf(2, field)).toEqual(['mov 23(%rdi,%rsi,4),%rdi', 'ret']);
});

test('a comparison that only decides a branch gives no Boolean', () => {
  const code = codeOf(2, (at, [a, b]) => {
    at.when(at.compute(a, '<', b), '<>', 0, (yes) => yes.return(a));
    at.return(b);
  });
  expect([count(code, /^cmp|^test/), count(code, /^set/)]).toEqual([1, 0]);
});

test('a path without a call has no frame, and loads nothing that it does not need', () => {
  const code = codeOf(2, (at, [n, record], self) => {
    const field = at.load(record, 0);
    at.when(n, '==', 0, (base) => base.return(n));
    at.return(at.compute(at.call(self, [field, record])[0], '+', n));
  });
  expect(code.slice(0, 2)).toEqual(['test %rdi,%rdi', expect.stringMatching(/^je /)]);
  expect(code.slice(-2)).toEqual(['ret', 'ret']);
});

test('a loop keeps its values in registers, moves none, and jumps once a round', () => {
  const code = codeOf(1, (at, [n]) => at.return(at.repeat(n, [0], (index, sum) => [at.compute(sum, '+', index)])[0]));
  const loop = code.slice(
    code.findIndex((line) => /^j/.test(line)) + 1,
    code.findLastIndex((line) => /^j/.test(line)) + 1,
  );
  expect(loop.map((line) => line.split(' ')[0])).toEqual(['add', 'add', 'cmp', 'jl']);
});

test('equal computations are done once', () => {
  const code = codeOf(2, (at, [a, b]) => at.return(at.compute(at.compute(a, '/', b), '-', at.compute(a, '/', b))));
  expect(count(code, /^idiv/)).toBe(1);
});

test('constant divisors need no division, and String.size and String.sub no call', () => {
  const code = codeOf(2, (at, [text, n]) => {
    const index = at.compute(at.compute(at.compute(n, '/', 10), '%', 7), '%', 4);
    at.return(at.string('size', text), at.string('sub', text, index));
  });
  expect(code.filter((line) => /div|call/.test(line))).toEqual(['call polyr_error_index']);
});

test('strings are tested for equality without a call, but ordered with one', () => {
  const testing =
    (operator) =>
    (at, [a, b]) =>
      at.return(at.compute(at.string('compare', a, b), operator, 0));
  expect(['==', '<>', '<'].map((operator) => count(codeOf(2, testing(operator)), /^call/))).toEqual([0, 0, 1]);
});

test('the allocations of a block share one test', () => {
  const code = codeOf(1, (at, [x]) => at.return(range(5).reduce((tail) => at.allocate(0, [x, tail]), 0)));
  expect(code.filter((line) => /^sub|^cmp/.test(line))).toEqual(['sub $120,%r15', 'cmp polyr_young_limit(%rip),%r15']);
});

test('a switch over many cases is one jump through a table', () => {
  const code = codeOf(1, (at, [value], _, builder) =>
    at.switch(
      value,
      'objects',
      range(20, (tag) => [tag, builder.label(0, (arm) => arm.return(tag))]),
    ),
  );
  expect([count(code, /^jmp \*/), count(code, /^cmp/)]).toEqual([1, 0]);
});

test('a handler costs one branch, and none if the callee cannot raise', () => {
  const guarding =
    (end) =>
    (at, [x], _, builder) => {
      const callee = builder.procedure('g', 1, (body, [y]) => body[end](y));
      at.return(at.call(callee, [x], { handler: builder.label(1, (handler) => handler.return(7)) })[0]);
    };
  expect(codeOf(1, guarding('return'))).toEqual(['call .LP2', 'ret']);
  expect(codeOf(1, guarding('raise')).slice(0, 3)).toEqual(['call .LP2', expect.stringMatching(/^jc /), 'ret']);
});

test.each([{}, { POLYR_COLLECT_ALWAYS: '1' }])(
  'a procedure that builds its result needs no stack (%o)',
  async (env) => {
    const program = new FlatBuilder((main, builder) => {
      const last = builder.procedure('last', 1, (at, [n]) => at.return(at.allocate(2, [n])));
      // Odd objects link through their first field, and even ones through their second.
      const chain = builder.procedure('chain', 1, (at, [n], self) => {
        at.when(n, '==', 0, (end) => end.tailCall(last, [5]));
        const rest = (way) => way.call(self, [way.compute(n, '-', 1)])[0];
        at.when(at.compute(n, '%', 2), '==', 0, (even) => even.return(even.allocate(1, [n, rest(even)])));
        at.return(at.allocate(0, [rest(at), n]));
      });
      const [end, sum] = main.repeat(100_000, [main.call(chain, [100_000])[0], 0], (_, object, total) => {
        const link = main.add({ kind: 'tag', value: object });
        return [main.load(object, link), main.compute(total, '+', main.load(object, main.compute(1, '-', link)))];
      });
      main.print(main.compute(sum, '+', main.load(end, 0)));
    });
    const result = execute(await link(assemble(program)), { env: { ...env, POLYR_STACK: '64K' } });
    expect(result).toMatchObject({ stdout: '5000050005\n', status: 0 });
  },
);

test('tags beyond 16 bits are told apart', async () => {
  const tags = [3, 2 ** 15 + 3, 2 ** 24 - 2];
  const program = new FlatBuilder((main, builder) => {
    for (const tag of tags) main.print(main.add({ kind: 'tag', value: builder.opaque(main, main.allocate(tag, [0])) }));
  });
  expect(execute(await link(assemble(program))).stdout).toBe(`${tags.join('\n')}\n`);
});

test('any name or text is harmless, symbols carry the names, and the bytes are reproducible', async () => {
  const text = 'a"\n\t.byte 1\\ # /* \0 é😀';
  const names = ['List.map', 'List.map', 'List.map.2', "it's", 'polyr_output', '_start', 'memcpy', '.Lend', '', text];
  const program = new FlatBuilder((main, builder) => {
    const say = (at) => at.return(at.string('output', builder.string(text)));
    for (const name of names) main.call(builder.procedure(name, 0, say), []);
  });
  const executable = await link(assemble(program));
  expect(execute(executable).stdout).toBe(text.repeat(names.length));
  const symbols = execFileSync('nm', ['-j', executable], { encoding: 'utf8' }).split('\n');
  expect(symbols).toEqual(expect.arrayContaining(['main', 'List.map', 'List.map.2', 'it_s', 'fn_polyr_output']));
  expect(readFileSync(await link(assemble(program))).equals(readFileSync(executable))).toBe(true);
});
