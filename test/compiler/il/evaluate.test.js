import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../src/compiler/il/evaluate.ts';
import * as integers from '../../../src/compiler/core/primitives/integers.ts';
import { print } from '../../../src/compiler/il/print.ts';
import { translate } from '../../../src/compiler/il/translate.ts';
import { coreOf, emptyPrelude, interpret } from '../../support/interpret.js';

const run = (text, options) => interpret(coreOf(text), options);

test('ints agree with exact arithmetic modulo 2^63', () => {
  const nearEdge = fc
    .tuple(fc.constantFrom(0n, 26n, 27n, 31n, 32n, 52n, 53n, 62n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
    .map(([bits, offset, sign]) => BigInt.asIntN(63, sign * (1n << bits) + offset));
  const int = fc.oneof(nearEdge, fc.bigInt(-(2n ** 53n), 2n ** 53n), fc.bigInt(-(2n ** 62n), 2n ** 62n - 1n));
  const exact = {
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
    remainder: (a, b) => a % b,
  };
  const agrees = (a, b) =>
    Object.entries(exact).every(([name, operation]) => {
      if (b === 0n && ['divide', 'remainder'].includes(name)) return true;
      const wanted = BigInt.asIntN(63, operation(a, b));
      const found = integers[name](integers.wrap(a), integers.wrap(b));
      return Object.is(found, Number.isSafeInteger(Number(wanted)) ? Number(wanted) : wanted);
    });
  fc.assert(fc.property(int, int, agrees), { seed: 1, numRuns: 3000 });
});

describe('space', () => {
  test.each([
    ['a call', 'loop (n - 1)'],
    ['an arm', 'match `A n with cases `A m => loop (m - 1)'],
    ['a widened sum', 'match (`A n) ++ B with cases `A m => loop (m - 1) | `B () => 0'],
    ['a handler', '(raise `E n) handle `E m => loop (m - 1)'],
    ['a catch-all', '(raise `E n) handle e => match e with cases `E m => loop (m - 1)'],
    ['the branch for success', 'try m = n - 1 in loop m handling `E () => 0 end'],
    ['orelse', 'if false orelse true then (print ""; loop (n - 1)) else 0'],
    ['cases built later', 'match `A n with c with cases c = (fn x => x) (cases `A m => loop (m - 1))'],
  ])('a tail call through %s leaves nothing waiting', (_, step) => {
    const text = `let fun loop n = if n == 0 then 7 else ${step} in loop 1000 end`;
    expect(run(text, { maximumDepth: 5 })).toMatchObject({ exit: 7, fault: undefined });
  });

  test('endless recursion is a fault, after the output so far', () => {
    const { stdout, exit, fault } = run('let fun f n = 1 + f n in print "so far"; f 0 end', { maximumDepth: 1000 });
    expect([String(stdout), exit, fault]).toEqual(['so far', 70, 'run-time fault: stack exhausted at 1000 calls']);
  });

  test('recursion that fills the memory before its limit is still blamed on the stack', () => {
    let checks = 0;
    const outcome = run('let fun f n = 1 + f n in f 0 end', { hasMemory: () => ++checks < 300 });
    expect(outcome).toMatchObject({ exit: 70, fault: expect.stringContaining('stack exhausted') });
  });

  test('endless allocation is a fault', () => {
    let checks = 0;
    const outcome = run('let fun f l = f (1 :: l) in f [] end', { hasMemory: () => ++checks < 10 });
    expect(outcome).toMatchObject({ exit: 70, fault: expect.stringContaining('heap exhausted') });
  });

  test('a large string is refused before it is made', () => {
    const outcome = run('let fun f s = f (String.concat [s, s]) in f "x" end', { hasMemory: (bytes) => bytes < 1e6 });
    expect(outcome).toMatchObject({ exit: 70, fault: expect.stringContaining('heap exhausted') });
  });
});

test('output is written before input is awaited, and lines may come in pieces', () => {
  const text =
    '(print "name? "; print (String.inputLine ()); print (String.inputLine ()); String.size (String.inputLine ()))';
  const pieces = [[0x61, 0xc3], [0xa9, 0x0a, 0x62], [0x0a]];
  const events = [];
  const host = {
    program: 'program',
    arguments: [],
    read: () => (events.push('read'), Uint8Array.from(pieces.shift() ?? [])),
    write: (bytes) => events.push(Buffer.from(bytes).toString()),
    hasMemory: () => true,
  };
  expect(evaluate(translate(coreOf(text)), host)).toEqual({ status: 0 });
  expect(events).toEqual(['name? ', 'read', 'read', 'aé\n', 'read', 'b\n', 'read']);
});

test('output is written while a long computation goes on', () => {
  const written = [];
  const host = {
    program: '',
    arguments: [],
    write: (bytes) => written.push(Buffer.from(bytes).toString()),
    hasMemory: () => true,
  };
  evaluate(
    translate(
      coreOf('let fun spin n = if n == 0 then () else spin (n - 1) in print "a"; spin 300000; print "b"; 0 end'),
    ),
    host,
  );
  expect(written).toEqual(['a', 'b']);
});

test('labels are only text', () => {
  expect(
    run('let val r = { constructor = 1, toString = 2, length = 4 } in r.constructor + r.toString + r.length end').exit,
  ).toBe(7);
});

describe('long programs nest no deeper than short ones', () => {
  const size = 1500;
  const each = (make, separator) => Array.from({ length: size }, (_, i) => make(i + 1)).join(separator);
  const depthOf = (text) => Math.max(...text.split('\n').map((line) => line.search(/\S|$/)), ...nesting(text));
  function* nesting(text) {
    let depth = 0;
    for (const [bracket] of text.matchAll(/[()]/g)) if ((depth += bracket === '(' ? 1 : -1) > 20) yield depth;
  }

  test.each([
    ['declarations', `let val x0 = 0 ${each((i) => `val x${i} = f x${i - 1} + 1`, '\n')} in x${size} end`],
    ['a sequence', `let val c = {| n = 0 |} in ${each(() => 'c!n := f c!n + 1', ';\n')}; c!n end`],
    ['a list', `let fun last l = case l of [] => 0 | x :: t => x + last t in last [${each(() => 'f 1', ', ')}] end`],
    ['a chain of operators', each(() => '1', ' + ')],
    ['a chain of calls and operators', each(() => 'f 1', ' + ')],
    ['else if', `0 + (${each((i) => `if f ${size} == ${i} then f ${i} else`, '\n')} 0)`],
    ['andalso', `if ${each(() => 'f 1 == 1', ' andalso ')} then ${size} else 0`],
    ['a record', `{ ${each((i) => `a${i} = f ${i}`, ', ')} }.a${size}`],
    ['cases', `match \`A${size} () with cases ${each((i) => `\`A${i} () => ${i}`, ' | ')}`],
  ])('%s', (_, body) => {
    const units = coreOf(`fun f n = n + 0\nfun main () = ${body}`, emptyPrelude);
    expect(interpret(units).exit).toBe(size % 256);
    expect(depthOf(print(translate(units)))).toBeLessThanOrEqual(20);
  });
});
