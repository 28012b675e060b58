// The library's pure parts, beside JavaScript's on seeded inputs.
import { expect, test } from 'vitest';
import { Chooser } from '../differential/generator/chooser.js';
import { coreOf, interpret } from '../support/interpret.js';
import { execute, executeCounting } from '../support/native.js';
import { executableOf, expectLines, HELPERS, quoted } from './support.js';

const LARGEST = 2n ** 62n - 1n;
const hex = (text) => Buffer.from(text, 'latin1').toString('hex');
const SHOW = `fun digit n = String.substring ("0123456789abcdef", n, 1)
fun hex text = String.concat (List.tabulate (String.size text, fn i => digit (String.sub (text, i) / 16) ^ digit (String.sub (text, i) % 16)))
fun show texts = say (String.join (",", List.map hex texts))
`;

test('strings are searched, cut and changed as in JavaScript', async () => {
  const g = new Chooser(1);
  const text = (most, bytes) => g.times(0, most, () => g.pick(bytes)).join('');
  const cases = Array.from({ length: 150 }, (_, i) => {
    const bytes = i % 3 ? [...'aab'] : [...'azAZ@[`{ \t\r\0\x80\xc1\xff'];
    const whole = text(i % 5 ? 20 : 70, bytes);
    const start = g.between(0, whole.length);
    return [
      whole,
      i % 2 ? text(3, bytes) : whole.slice(start, start + g.between(1, 20)),
      g.between(-2, whole.length + 2),
    ];
  });
  const program = `${HELPERS}${SHOW}fun probe (text, part, at) = (
      number (String.find (text, part, at)); number (String.findByte (text, #"b", at));
      truth (String.startsWith (text, part)); truth (String.endsWith (text, part)); truth (String.equal (text, part));
      show (String.split (text, part)); show (String.words text);
      show [String.trim text, String.lower text, String.upper text, String.slice (text, at, at + 5), String.repeat (part, at),
            String.take (text, at), String.drop (text, at), String.reverse text, String.filter (fn byte => byte <> #"b") text])
    val _ = List.app probe [${cases.map(([whole, part, at]) => `(${quoted(whole)}, ${quoted(part)}, ${at})`)}]`;
  const lines = cases.flatMap(([whole, part, at]) => [
    at > whole.length ? -1 : whole.indexOf(part, at),
    whole.indexOf('b', at),
    whole.startsWith(part),
    whole.endsWith(part),
    whole === part,
    whole.split(part).map(hex),
    (whole.match(/[^ \t-\r]+/g) ?? []).map(hex),
    [
      whole.replace(/^[ \t-\r]+|[ \t-\r]+$/g, ''),
      whole.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
      whole.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
      whole.slice(Math.max(at, 0), at + 5),
      part.repeat(Math.max(at, 0)),
      whole.slice(0, Math.max(at, 0)),
      whole.slice(Math.max(at, 0)),
      [...whole].reverse().join(''),
      whole.replaceAll('b', ''),
    ].map(hex),
  ]);
  await expectLines(program, lines);
});

test('parseInt takes every int, and nothing else', async () => {
  const good = ['0', '-0', '+7', '007', `${LARGEST}`, `${-LARGEST - 1n}`];
  const bad = ['', '-', '+', '--1', ' 1', '1 ', '1x', '/', ':', `${LARGEST + 1n}`, `${-LARGEST - 2n}`, '9'.repeat(30)];
  await expectLines(
    `${HELPERS}val _ = List.app (fn text => number (String.parseInt text) handle \`NotANumber it => say ("no " ^ it))
      [${[...good, ...bad].map(quoted)}]`,
    [...good.map(BigInt), ...bad.map((text) => `no ${text}`)],
  );
});

test('bit operations agree with exact arithmetic, for constant and for unknown operands', async () => {
  const values = [0n, 1n, -1n, -9n, 31n, 32n, 62n, 63n, 64n, 2n ** 31n, 2n ** 32n + 5n, 2n ** 53n + 1n, LARGEST];
  const count = (n) => (n < 0 || n > 63 ? 63n : n);
  const exact = {
    band: (a, b) => a & b,
    bor: (a, b) => a | b,
    bxor: (a, b) => a ^ b,
    shl: (a, b) => BigInt.asIntN(63, a << count(b)),
    shr: (a, b) => a >> count(b),
    rotr32: (a, b) => BigInt.asUintN(32, (BigInt.asUintN(32, a) * (2n ** 32n + 1n)) >> (b & 31n)),
  };
  const steps = Object.keys(exact).flatMap((name) => [
    `each (fn b => each (fn a => number (Int.${name} (a, b))))`,
    ...values.map((b) => `each (fn a => number (Int.${name} (a, ${b})))`),
  ]);
  const lines = Object.values(exact).flatMap((f) => [...values, ...values].flatMap((b) => values.map((a) => f(a, b))));
  await expectLines(`${HELPERS}fun each f = List.app f [${values}]\nval _ = (${steps.join('; ')})`, lines);
});

test('sorting is stable at every length, and an exception leaves the array as it was', async () => {
  const g = new Chooser(2);
  const lists = Array.from({ length: 70 }, (_, length) =>
    Array.from({ length }, (_, i) => 100 * (length % 4 ? g.between(0, 9) : length % 8 ? i : -i) + i),
  ).map((list) => list.map((n) => n + 10000));
  await expectLines(
    `${HELPERS}fun show l = say (String.join (",", List.map String.fromInt l))
    fun byHundreds (a, b) = a / 100 - b / 100
    fun probe l = let val a = Array.fromList l in Array.sort byHundreds a; show (Array.toList a); show (List.sort byHundreds l) end
    val _ = List.app probe [${lists.map((list) => `[${list}]`)}]
    val a = Array.fromList [4, 3, 2, 1]
    val _ = Array.sort (fn (x, y) => if x - y == 2 then raise \`Stop () else x - y) a handle \`Stop () => show (Array.toList a)`,
    [
      ...lists.flatMap((list) => Array(2).fill(list.toSorted((a, b) => Math.trunc(a / 100) - Math.trunc(b / 100)))),
      '4,3,2,1',
    ],
  );
});

test('a map follows random changes, and stays balanced', async () => {
  const g = new Chooser(3);
  const keys = Array.from({ length: 600 }, (_, i) => (i < 200 ? i : g.between(-250, 250) - (i < 400 ? 0 : 150)));
  const model = new Map();
  const lines = keys.map((key, i) => {
    if (key < 0) model.delete(-key);
    else model.set(key, i);
    return `${model.size} ${model.get(100) ?? -1}`;
  });
  await expectLines(
    `${HELPERS}fun balanced m = match m with cases \`Tip () => true | \`Bin n =>
        let val (l, r) = (IntMap.size n.left + 1, IntMap.size n.right + 1)
        in l <= 3 * r andalso r <= 3 * l andalso balanced n.left andalso balanced n.right end
    fun step (key, (i, old)) =
        let val m = if key < 0 then IntMap.remove (old, -key) else IntMap.add (old, key, i)
            val found = IntMap.find (m, 100) handle \`NotFound () => -1
            val isSound = (i % 20 > 0 orelse balanced m) andalso found == IntMap.findOr (m, 100, -1)
        in say (if isSound then String.fromInt (IntMap.size m) ^ " " ^ String.fromInt found else "unsound"); (i + 1, m) end
    val (_, last) = List.foldl step (0, IntMap.empty) [${keys}]
    val _ = List.app (fn (k, v) => say (String.fromInt k ^ "," ^ String.fromInt v)) (IntMap.toList last)`,
    [...lines, ...[...model].sort(([a], [b]) => a - b)],
  );
});

test('bytes are copied within themselves in both directions, at every size', async () => {
  const sizes = [0, 1, 7, 15, 16, 17, 33, 511, 512, 513, 600];
  const moves = sizes.flatMap((size) => [0, 3, 5, 6, 21, 22, 40].map((at) => [size, at]));
  const sum = (bytes) => bytes.reduce((total, byte) => (total * 31 + byte) % 1000003, 0);
  const start = () => Uint8Array.from({ length: 700 }, (_, i) => i * 7);
  await expectLines(
    `${HELPERS}fun sum (b, i, total) = if i == Bytes.size b then total else sum (b, i + 1, (total * 31 + Bytes.get (b, i)) % 1000003)
    val text = String.tabulate (700, fn i => i * 7)
    fun probe (size, at) = let val b = Bytes.fromString text in Bytes.copy (b, 5, size, b, at); number (sum (b, 0, 0)) end
    val _ = List.app probe [${moves.map((move) => `(${move})`)}]`,
    moves.map(([size, at]) => sum(start().copyWithin(at, 5, 5 + size))),
  );
});

test('a buffer grows by bytes and by pieces, and its contents do not change with it', () =>
  expectLines(
    `${HELPERS}val b = Buffer.make ()
    val _ = List.app (fn i => (Buffer.addByte (b, 256 + #"a"); Buffer.add (b, String.repeat ("b", i % 70)))) (List.tabulate (200, fn i => i))
    val all = Buffer.contents b
    val _ = (Buffer.clear b; Buffer.addPart (b, "wxyz", 1, 2); say all; say (Buffer.contents b); number (Buffer.size b))`,
    [Array.from({ length: 200 }, (_, i) => `a${'b'.repeat(i % 70)}`).join(''), 'xy', 2],
  ));

// 16,383 elements are the fewest that start in the old space.
const STORES = `fun main () = case List.map String.toInt String.cmdline_args of [length, stores, waste] =>
    let val a = Array.make (length, String.fromInt 1)
        fun store i = if i == stores then () else
            (Array.set (a, i * 7919 % length, String.substring (String.repeat ("1", waste), 0, 1 + i % 3)); store (i + 1))
    in store 0; print (String.fromInt (Array.foldl (fn (s, sum) => sum + String.toInt s) 0 a)); 0 end
  | _ => 1`;

test('young elements survive in arrays of every size, and a few stores scan little', async () => {
  const executable = await executableOf(STORES);
  const run = (length, stores, waste, env) => {
    const result = executeCounting(executable, { args: [length, stores, waste].map(String), env });
    const elements = Array(length).fill(1);
    for (let i = 0; i < stores; i++) elements[(i * 7919) % length] = [1, 11, 111][i % 3];
    expect(Number(result.stdout)).toBe(elements.reduce((a, b) => a + b));
    return result;
  };
  for (const length of [1, 15, 16, 17, 1000, 16382, 16383, 16384]) {
    run(length, 30_000, 3);
    run(length, 100, 3, { POLYR_COLLECT_ALWAYS: '1' });
  }
  const { minor, remembered } = run(1_000_000, 5000, 10_000);
  expect(minor).toBeGreaterThan(100);
  expect(remembered).toBeLessThan(1_100_000);
});

test.each([
  ['Array.make (Int.largest, 0)', /heap exhausted/],
  ['Array.make (Int.shl (1, 61), 0)', /heap exhausted/],
  ['Array.make (Int.shl (1, 33), 0)', /heap exhausted/],
  ['Bytes.make Int.largest', /heap exhausted/],
  ['Array.get (Array.fromList [], 0)', /^main.mlpr:1:\d+: run-time fault: index out of range: Array.get at 0 in an/],
  ['Array.set (Array.make (2, ""), Int.smallest, "")', /^main.mlpr:1:\d+: .* in an array of length 2$/m],
])('%s is a run-time error', async (expression, message) => {
  const text = `val _ = ${expression}`;
  expect(interpret(coreOf(text))).toMatchObject({ exit: 70, fault: expect.stringMatching(message) });
  expect(execute(await executableOf(text))).toMatchObject({ status: 70, stderr: expect.stringMatching(message) });
});
