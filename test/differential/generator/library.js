// Arrays, bytes and bit operations, whose inline code the optimiser must neither reorder nor share wrongly.
import { literal, spell } from './primitives.js';

const BITS = ['band', 'bor', 'bxor', 'shl', 'shr', 'rotr32'];
const COUNTS = [-1, 0, 1, 7, 31, 32, 33, 62, 63, 64, 65];

/** Constants and variables on either side, with enough values alive that some lie in slots. */
export function bitOperations(g, scope, hole) {
  const names = g.times(2, g.chance(0.3) ? 16 : 4, () => g.fresh('b'));
  const term = (depth) => {
    if (!depth) return g.chance(0.6) ? g.pick(names) : spell(g.chance(0.5) ? literal(g) : g.pick(COUNTS));
    const [left, right] = [term(depth - 1), term(g.between(0, depth - 1))];
    return g.chance(0.2) ? `(${left} + ${right})` : `Int.${g.pick(BITS)} (${left}, ${right})`;
  };
  const start = names.map(() => g.pick([hole, () => spell(literal(g)), () => spell(g.pick(COUNTS))])());
  const next = names.map((name) => (g.chance(0.4) ? name : term(g.between(1, 2))));
  return `let fun mix (n, sum, ${names.join(', ')}) = if n == 0 then sum else
mix (n - 1, sum * 31 + ${term(2)} + ${names.join(' - ')}, ${g.shuffled(next).join(', ')})
in mix (${g.between(1, 6)}, 0, ${start.join(', ')}) end`;
}

/** How an int is kept in an element, and read from it. */
const ELEMENTS = [
  [(int) => int, (element) => element],
  [(int) => `String.fromInt (${int})`, (element) => `String.toInt (${element})`],
  [(int) => `let val k = ${int} in if k % 2 == 0 then [] else [k] end`, (element) => `List.length (${element})`],
  [(int) => `let val k = ${int} in fn y => y + k end`, (element) => `(${element}) 1`],
  [(int) => `{| n = ${int} |}`, (element) => `(let val m = ${element} in m!n := m!n + 1; m!n end)`],
  [(int) => `Array.make (2, ${int})`, (element) => `Array.get (${element}, 1)`],
];

/** Reads and writes through two names that may be one object, between calls that allocate. */
export function arrayTraffic(g, scope, hole) {
  const isBytes = g.chance(0.3);
  const module = isBytes ? 'Bytes' : 'Array';
  const [keep, read] = isBytes ? ELEMENTS[0] : g.pick(ELEMENTS);
  // The collector remembers a short array whole, and a longer one slot by slot at first.
  const length = g.pick([1, 2, 5, 15, 16, 17, 40, 100]);
  const make = () =>
    g.pick(
      isBytes
        ? [() => `Bytes.make ${length}`]
        : [() => `Array.make (${length}, ${keep(hole())})`, () => `Array.tabulate (${length}, fn j => ${keep('j')})`],
    )();
  const index = () =>
    g.mayFault && g.chance(0.1)
      ? g.pick(['i - 2', `i + ${length - 2}`])
      : g.pick(['0', `${length - 1}`, `i % ${length}`, `i * 7 % ${length}`]);
  const get = () => `${module}.get (${g.pick(['a', 'b'])}, ${index()})`;
  const set = (value) => `${module}.set (${g.pick(['a', 'b'])}, ${index()}, ${value})`;
  const step = () =>
    g.pick([
      () => set(keep(hole('i'))),
      () => set(keep(`${read(get())} + i`)),
      () => set(get()),
      () => `note (${read(get())})`,
      () => `let val old = ${get()} in ${set(keep('i * 3'))}; note (${read('old')} - ${read(get())}) end`,
      () => `let val old = ${get()} in ${set(keep('i'))}; if i % 2 == 0 then note (${read('old')}) else () end`,
      () => 'note (String.size (String.fromInt i))',
      () => `note (${isBytes ? 'Bytes.size' : 'Array.length'} a)`,
      () => (isBytes ? `Bytes.copy (a, ${length > 1 ? 1 : 0}, ${length - 1}, b, 0)` : `Array.fill (b, ${get()})`),
    ])();
  return `let val seen = {| sum = 0 |}
fun note n = seen!sum := seen!sum * 31 + n
fun work (a, b, i) = if i > ${g.between(1, 8)} then () else (${g.times(2, 7, step).join(';\n')}; work (b, a, i + 1))
val first = ${make()}
val second = ${make()}
in work (first, ${g.pick(['first', 'second'])}, 0); work (second, first, 1); seen!sum end`;
}
