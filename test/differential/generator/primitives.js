// Ints, Booleans and strings. Only a program that `mayFault` divides or indexes without care.
import { BOOL, INT, listOf, STRING } from './types.js';

const EDGES = [7n, 8n, 15n, 16n, 30n, 31n, 32n, 33n, 52n, 53n, 61n, 62n];
export const TEXTS = [
  '',
  'a',
  'b',
  'ab',
  'abcdefg',
  'abcdefgh',
  'abcdefghi',
  'abcdefgh_abcdefgh',
  'é✓𝄞',
  '\\n\\t\\"\\\\',
  '%s$(x)',
  '\\xff\\x00\\u{e9}',
  '\\xc3\\xa9',
  'é',
];
const NUMERALS = ['12', '-7', ' +41x', '\\t\\n9', '-', '0012', '4611686018427387904', '-99999999999999999999999'];

/** With `g`, now and then in hexadecimal or as a byte. */
export function spell(value, g) {
  const size = value < 0 ? -value : value;
  const hexadecimal = () =>
    size < 256 && g.chance(0.5) ? `#"\\x${size.toString(16).padStart(2, '0')}"` : `0x${size.toString(16)}`;
  const digits = g?.chance(0.1) ? hexadecimal() : String(size);
  return value < 0 ? `(-${digits})` : digits;
}

export function literal(g) {
  if (g.chance(0.8)) return g.chance(0.8) ? BigInt(g.between(0, 9)) : BigInt(g.between(-1000, 1000));
  const edge = (1n << g.pick(EDGES)) + BigInt(g.between(-1, 1));
  return BigInt.asIntN(63, g.chance(0.3) ? -edge : edge);
}

const natural = (int, bound) => `((${int} % ${bound} + ${bound}) % ${bound})`;

/** Names a string, so that an index into it can depend on its size. */
function indexing(g, sub, access) {
  const text = g.fresh('s');
  return `(let val ${text} = String.concat [${sub(STRING)}, "."] in ${access(text, `String.size ${text}`)} end)`;
}

function divisor(g, sub) {
  return g.oneOf({
    constantDivisor: [4, () => spell(literal(g) || -1n)],
    oddDivisor: [2, () => `(${sub(INT)} * 2 + 1)`],
    sometimesZero: [g.mayFault && 6, () => `(${sub(INT)} % 2)`],
    anyDivisor: [g.mayFault && 6, () => sub(INT)],
  });
}

export function int(g, { depth, sub }) {
  if (depth <= 0) return spell(literal(g), g);
  const step = () => {
    const operator = g.pick(['+', '+', '+', '-', '-', '*', '*', '/', '%']);
    return ` ${operator} ${'/%'.includes(operator) ? divisor(g, sub) : sub(INT)}`;
  };
  return g.oneOf({
    number: [1, () => spell(literal(g))],
    arithmetic: [10, () => `(${sub(INT)}${g.times(1, 3, step).join('')})`],
    negate: [0.4, () => `(- (${sub(INT)}))`],
    size: [0.7, () => `(String.size ${sub(STRING)})`],
    compare: [0.5, () => `(String.compare (${sub(STRING)}, ${sub(STRING)}))`],
    toInt: [0.5, () => `(String.toInt ${g.chance(0.5) ? `"${g.pick(NUMERALS)}"` : sub(STRING)})`],
    sub: [0.5, () => indexing(g, sub, (text, size) => `String.sub (${text}, ${natural(sub(INT), size)})`)],
    anySub: [g.mayFault && 1.5, () => `(String.sub (${sub(STRING)}, ${sub(INT)}))`],
  });
}

export function count(g, { depth, sub }) {
  return depth > 0 && g.chance(0.4) ? natural(sub(INT), 5) : String(g.between(0, 5));
}

export function bool(g, { depth, sub }) {
  const deep = depth > 0 ? 1 : 0;
  return g.oneOf({
    truth: [0.5, () => g.pick(['true', 'false'])],
    comparison: [6, () => `(${sub(INT)} ${g.pick(['==', '<>', '<', '<=', '>', '>='])} ${sub(INT)})`],
    parity: [1, () => `(${sub(INT)} % 2 == 0)`],
    connective: [
      deep * 2,
      () => `(${sub(BOOL)}${g.times(1, 2, () => ` ${g.pick(['andalso', 'orelse'])} ${sub(BOOL)}`).join('')})`,
    ],
    not: [deep, () => `(not ${sub(BOOL)})`],
    isnull: [deep * 0.5, () => `(isnull ${sub(listOf(INT))})`],
  });
}

export function string(g, { depth, sub }) {
  const deep = depth > 0 ? 1 : 0;
  const piece = (text, size) => {
    const start = g.fresh('i');
    const length = natural(sub(INT), `(${size} - ${start} + 1)`);
    return `let val ${start} = ${natural(sub(INT), size)} in String.substring (${text}, ${start}, ${length}) end`;
  };
  return g.oneOf({
    text: [3, () => `"${g.pick(TEXTS)}"`],
    fromInt: [2, () => `(String.fromInt ${sub(INT)})`],
    concat: [deep * 3, () => `(String.concat ${sub(listOf(STRING))})`],
    join: [deep * 3, () => `(${g.times(2, 5, () => sub(STRING)).join(' ^ ')})`],
    substring: [deep, () => indexing(g, sub, piece)],
    anySubstring: [deep * g.mayFault, () => `(String.substring (${sub(STRING)}, ${sub(INT)}, ${sub(INT)}))`],
    inputLine: [0.3, () => '(String.inputLine ())'],
    arguments: [0.1, () => '(String.concat String.cmdline_args)'],
  });
}
