// Shapes that chance would hardly ever build, with random expressions in their holes.
import { polymorphicChain } from './chains.js';
import { immutableCopies, mutableCopies } from './copies.js';
import { expression } from './expressions.js';
import { KERNELS } from './kernels.js';
import { lazyStream, phases, repeatedStrings } from './leaks.js';
import { arrayTraffic, bitOperations } from './library.js';
import { pipeline } from './prelude.js';
import { randomType } from './random-types.js';
import { adding } from './scope.js';
import * as t from './types.js';
import { digest } from './uses.js';
import { manyLayers, wideCalls, wideClosure, widePayload, wideState } from './widths.js';

const ints = (...names) => names.map((text) => ({ text, type: t.INT }));

/** More values than there are registers, of mixed types, live across calls and allocations. */
function manyLive(g, scope) {
  const pause = g.fresh('pause');
  const entries = g.times(10, g.chance(0.05) ? 150 : 22, () => ({
    text: g.fresh('x'),
    type: randomType(g, scope, g.chance(0.2) ? 1 : 0),
  }));
  const lines = entries.map(({ text, type }, i) => {
    const value = expression(g, type, adding(scope, entries.slice(0, i)), 1);
    return `val ${text} = ${g.chance(0.5) ? `${pause} (1, ${value})` : value}`;
  });
  const total = g.shuffled(entries).map((entry) => digest(g, entry, scope, 0));
  return `let fun ${pause} (n, v) = if n == 0 then v else (${pause} (n - 1, v), String.fromInt n).1
${lines.join('\n')}
in ${total.join(' - ')} end`;
}

/** A loop, or two functions that call each other last, whose many arguments change places. */
function shuffle(g, scope) {
  const entries = g.times(3, g.chance(0.1) ? 45 : 18, () => ({
    text: g.fresh('x'),
    type: g.chance(0.75) ? t.INT : t.STRING,
  }));
  const join = g.pick([(name, items) => `${name} (${items.join(', ')})`, (name, items) => [name, ...items].join(' ')]);
  const inner = adding(scope, entries);
  const moved = () => {
    const pools = new Map(
      [t.INT, t.STRING].map((type) => [type, g.shuffled(entries.filter((each) => each.type === type))]),
    );
    return entries.map(({ type }) => (g.chance(0.15) ? expression(g, type, inner, 1) : pools.get(type).pop().text));
  };
  const names = g.times(1, 2, () => g.fresh('spin'));
  const total = entries.map((entry, i) => `${i + 1} * ${digest(g, entry, scope, 0)}`).join(' + ');
  const define = (name, i) =>
    `${join(name, ['n', ...entries.map(({ text }) => text)])} =
if n == 0 then ${total} else ${join(names[(i + 1) % names.length], ['(n - 1)', ...moved()])}`;
  const start = entries.map(({ type }) => expression(g, type, scope, 0));
  return `let fun ${names.map(define).join('\nand ')}\nin ${join(names[0], [String(g.between(1, 9)), ...start])} end`;
}

/** Closures made in a loop and kept in an old object. */
function storedClosures(g, scope, hole) {
  return `let val cell = {| last = fn y => y, all = [] |}
fun fill i = if i > ${g.between(1, 12)} then () else
let val old = cell!last val text = String.fromInt i
in cell!last := (fn y => ${hole('i', 'y')} + old (String.size text)); cell!all := old :: cell!all; fill (i + 1) end
fun run ([], y) = y | run (f :: fs, y) = run (fs, f y)
in fill 1; run (cell!all, cell!last ${hole()}) end`;
}

/** Two layered functions that call each other, with continuations as data. */
function machine(g, scope, hole) {
  const term = (depth) =>
    depth
      ? g.pick([() => `\`Add (${term(depth - 1)}, ${term(depth - 1)})`, () => `\`Neg (${term(depth - 1)})`])()
      : `\`Num ${hole()}`;
  return `let fun terms (go, back, k) = cases \`Num n => back (k, n) | \`Add (a, b) => go (a, \`Left (b, k))
fun frames (go, back, v) = cases \`Done () => v | \`Left (b, k) => go (b, \`Right (v, k)) | \`Right (u, k) => back (k, ${hole('u', 'v')})
fun go (e, k) = match e with cases \`Neg a => go (a, \`Minus k) default: terms (go, back, k)
and back (k, v) = match k with cases \`Minus k => back (k, ${hole('v')}) default: frames (go, back, v)
in go (${term(g.between(1, 3))}, \`Done ()) end`;
}

/** Cases beside their functions: as values, built by calls, extending each other, and perhaps used too early. */
function casesGroup(g, scope, hole) {
  const early = g.mayFault && g.chance(0.5) ? 'let val _ = walk (`End 1) in inner end' : 'inner';
  const built = (text) => (g.chance(0.5) ? text : `(String.output "${g.fresh('t')} "; ${text})`);
  return `let fun walk e = match e with outer
with cases inner = ${built(`cases \`End n => ${hole('n')} | \`More e => 1 + walk e`)}
and outer = ${built(`cases \`Twice (a, b) => walk a - 2 * walk b default: ${early}`)}
in walk (\`Twice (\`More (\`End ${hole()}), \`End 2)) + (match \`More (\`End 3) with inner) end`;
}

/** A recursion deep enough for the collector to mark frames, left by a return or by an exception. */
function deepRecursion(g, scope, hole) {
  const bottom = g.pick(['[]', 'raise `Bottom (String.fromInt n)']);
  const step = g.pick([
    'down (n - 1)',
    '(down (n - 1) rehandle `Bottom s => if n % 7 == 3 then [s] else raise `Bottom s)',
  ]);
  return `let fun down n = if n == 0 then ${bottom} else let val s = String.fromInt (n * 37) in s :: ${step} end
fun safe n = down n handle e => match e with cases \`Bottom s => [s]
fun total [] = ${hole()} | total (s :: rest) = String.toInt s + 3 * total rest
in total (safe ${g.between(5, 40)}) + total (safe 2) end`;
}

/** Clauses over nested lists and tuples. */
function clauses(g, scope, hole) {
  const list = () => `[${g.times(0, 3, () => hole()).join(', ')}]`;
  const middle = g.some(
    [
      `pick ([], [a]) = ${hole('a')}`,
      `pick ([a], (b :: _)) = ${hole('a', 'b')}`,
      `pick ((a :: (b :: _)), []) = ${hole('a', 'b')}`,
      `pick (_, [a, b]) = ${hole('a', 'b')}`,
      `pick ((l as (a :: _)), [_, _, b]) = ${hole('a', 'b')} + pick ([], l)`,
    ],
    2,
    5,
  );
  return `let fun ${middle.join('\n| ')}\n| pick _ = ${hole()}\nin ${g.times(2, 4, () => `pick (${list()}, ${list()})`).join(' - ')} end`;
}

export function idiom(g, scope) {
  const hole = (...names) => expression(g, t.INT, adding(scope, ints(...names)), names.length ? 1 : 0);
  const shapes = [manyLive, shuffle, storedClosures, machine, casesGroup, deepRecursion, clauses];
  const weighted = [
    ...shapes.map((shape) => [1, shape]),
    ...KERNELS,
    [4, mutableCopies],
    [1.5, immutableCopies],
    [2, wideState],
    [1.5, wideCalls],
    [1, wideClosure],
    [1, widePayload],
    [0.5, manyLayers],
    [4, lazyStream],
    [1, phases],
    [0.5, repeatedStrings],
    [1.5, polymorphicChain],
    [g.usesPrelude && 12, pipeline],
    [4, arrayTraffic],
    [2, bitOperations],
  ];
  const body = g.oneOf(
    Object.fromEntries(weighted.map(([weight, shape]) => [shape.name, [weight, () => shape(g, scope, hole)]])),
  );
  const text = g.fresh('x');
  return { lines: [`val ${text} = ${body}`], entries: ints(text) };
}
