// Small functions that are run on many inputs, as one call with one value hardly tests a comparison or a division.
import { literal, spell } from './primitives.js';

const OPERATORS = ['==', '<>', '<', '<=', '>', '>='];
const wrap = (value) => spell(BigInt.asIntN(63, value));

const PAIRS = `fun row (a, l, sum) = case l of [] => sum | b :: rest => row (a, rest, sum * 31 + probe (a, b))
fun rows (l, all, sum) = case l of [] => sum | a :: rest => rows (rest, all, row (a, all, sum))`;

/** Folds `probe (a, b)` over all pairs of ints near `constants`. */
function overPairs(g, definition, constants, hole) {
  const near = g.some(constants, 2, 4).flatMap((each) => [each, each + BigInt(g.pick([-1, 1]))]);
  return `let fun probe (a, b) = ${definition}
${PAIRS}
val all = [${[hole(), ...near.map(wrap)].join(', ')}]
in rows (all, all, 0) end`;
}

/** Nested tests of the same two ints, so that outer ones decide inner ones, or only seem to. */
function relations(g, scope, hole) {
  const constants = g.times(2, 3, () => literal(g));
  const side = () =>
    g.pick(['a', 'a', 'b', 'b', spell(g.pick(constants)), `(${g.pick(['a', 'b'])} ${g.pick(['+', '-'])} 1)`]);
  const test = (depth) => {
    if (!depth || g.chance(0.6))
      return `(${g.pick(['a', 'b', spell(g.pick(constants)), side()])} ${g.pick(OPERATORS)} ${side()})`;
    const [x, y] = [test(depth - 1), test(depth - 1)];
    return g.pick([
      `(${x} andalso ${y})`,
      `(${x} orelse ${y})`,
      `(not ${x})`,
      `((if ${x} then 1 else 0) ${g.pick(OPERATORS)} ${g.between(0, 1)})`,
    ]);
  };
  const tree = (depth) =>
    depth && g.chance(0.85)
      ? `(if ${test(2)} then ${tree(depth - 1)} else ${tree(depth - 1)})`
      : g.pick([side(), g.between(0, 99)]);
  return overPairs(g, tree(3), [...constants, 2n ** 62n], hole);
}

/** Arithmetic of the shapes that have instructions of their own. */
function formula(g, scope, hole) {
  const constants = [0n, 2n ** 62n, literal(g), literal(g)];
  const divisor = () =>
    spell(g.pick([1n, -1n, 2n, -2n, 3n, 7n, 10n, 16n, 1000003n, literal(g) || 5n, literal(g) || 6n]));
  const term = (depth) => {
    if (!depth || g.chance(0.15)) return g.pick(['a', 'a', 'b', 'b', spell(literal(g))]);
    const x = term(depth - 1);
    return g.oneOf({
      binary: [4, () => `(${x} ${g.pick(['+', '-', '*'])} ${term(depth - 1)})`],
      scaled: [2, () => `(${x} * ${g.pick([0, 1, '(-1)', 2, 3, 4, 5, 8, 9, 16])} + ${term(depth - 1)})`],
      byConstant: [4, () => `(${x} ${g.pick(['/', '%'])} ${divisor()})`],
      byVariable: [1, () => `(if b == 0 then 0 else ${x} ${g.pick(['/', '%'])} b)`],
      divisible: [1, () => `(if ${x} % ${divisor()} ${g.pick(OPERATORS)} ${g.between(0, 1)} then a else b)`],
      negated: [0.5, () => `(- ${x})`],
    });
  };
  return overPairs(g, term(3), constants, hole);
}

/** A chain of equality tests, dense or sparse, which may become a jump table. */
function integerSwitch(g, scope, hole) {
  const [base, stride] = [literal(g), g.pick([1n, 1n, 2n, 1000n, 2n ** 33n])];
  const keys = g.times(3, 12, () => base + stride * BigInt(g.between(-2, 12)));
  const arms = keys.map(
    (key, i) => `if ${g.chance(0.9) ? `a == ${wrap(key)}` : `${wrap(key)} == b`} then ${i} + b else `,
  );
  return overPairs(g, `${arms.join('')}${hole('a')}`, keys, hole);
}

/** Many constructors, of which each `cases` knows only some. */
function wideSum(g, scope, hole) {
  const labels = g.times(6, 30, (i) => ({ name: `\`W${i}`, payload: g.pick(['()', '()', 'n', '(n, 2)']) }));
  const arms = (some) =>
    some.map(({ name, payload }, i) => `${name} ${payload.replace('2', '_')} => ${i}${payload === '()' ? '' : ' + n'}`);
  const values = (some) =>
    `[${g
      .shuffled(some)
      .map(({ name, payload }) => `${name} ${payload}`)
      .join(', ')}]`;
  const few = g.some(labels, 4, 6);
  const cut = g.between(1, labels.length - 1);
  return `let val n = ${hole()}
fun total (l, c) = case l of [] => 0 | v :: rest => (match v with c) + 3 * total (rest, c)
fun upper c = cases ${arms(labels.slice(cut)).join(' | ')} default: c
in total (${values(labels)}, upper (cases ${arms(labels.slice(0, cut)).join(' | ')})) - total (${values(few)}, cases ${arms(few).join(' | ')}) end`;
}

/** Twice as many shapes of record at each level: more than the optimiser will specialise. */
function manyShapes(g, scope, hole) {
  const levels = g.times(3, 7, (i) => {
    const [left, right] = g
      .some(['a', 'h', 'q', 'z'], 2, 2)
      .map((prefix) => `f${i} { ${prefix}${i} = r.m + ${i}, ... = r }`);
    return `fun f${i + 1} r = ${left} - 2 * ${right}`;
  });
  const first = g.pick([
    'fun f0 r = r.m * 3 + r.k',
    `fun f0 r = ${g.times(8, 16, (i) => `String.size (String.fromInt (r.m * ${i} + ({ n = r.k, ... = r } where { k = 1 }).n))`).join(' + ')}`,
    'fun f0 { k, ... = r } = ({ l = k, ... = r } where { m = k + r.m }).m',
    'fun f0 r = let fun go (n, r) = if n == 0 then r.k else go (n - 1, r where { k = r.k + r.m }) in go (2, r) end',
  ]);
  return `let ${first}\n${levels.join('\n')}\nin f${levels.length} { k = ${hole()}, m = ${hole()} } end`;
}

/** Reads and writes through two names that may or may not be one record. */
function aliases(g, scope, hole) {
  const place = () => `${g.pick(['p', 'q'])}!${g.pick(['a', 'b'])}`;
  const step = () =>
    g.pick([
      () => `${place()} := ${place()} * 3 + ${place()}`,
      () => `${place()} := ${place()} + (${place()} := i; ${place()})`,
      () => `${place()} := ${place()} - touch q + ${place()}`,
      () => `(if ${place()} % 2 == 0 then ${place()} := i else ())`,
      () =>
        `((${place()} := 1; if ${place()} > i then raise \`Out () else ()) handle e => ${place()} := ${place()} + 1)`,
      () => `${place()} := (p where {| a = (p!b := i + ${place()}; 0) |})!b`,
    ])();
  return `let fun touch r = (r!a := r!a + 1; r!b)
fun go (i, p, q) = if i == 0 then p!a + 5 * p!b + 7 * q!a + 11 * q!b else (${g.times(2, 5, step).join('; ')}; go (i - 1, ${g.pick(['p, q', 'q, p', 'p, p'])}))
val one = {| a = ${hole()}, b = 2 |}
in go (${g.between(1, 4)}, one, if ${hole()} % 2 == 0 then one else {| ... = one |}) + go (2, one, one) end`;
}

/** A loop over the bytes of a string, whose test may or may not keep it inside. */
function scan(g, scope, hole) {
  const [start, stop, next] = g.pick([
    ['0', 'i >= String.size s', 'i + 1'],
    ['0', 'not (i < String.size s)', 'i + 2'],
    ['String.size s - 1', 'i < 0', 'i - 1'],
    ...(g.mayFault
      ? [
          ['0', 'i > String.size s', 'i + 1'],
          ['1', 'i >= String.size s', 'i - 1'],
          ['String.size s', 'i < 0', 'i - 1'],
        ]
      : []),
  ]);
  return `let fun scan s = let fun go (i, h) = if ${stop} then h else go (${next}, h * 33 + String.sub (s, i)) in go (${start}, 0) end
in scan (String.concat [String.fromInt ${hole()}, "é"]) + scan "" + scan (String.inputLine ()) end`;
}

/** Small recursions that are not loops, or are loops only but for one last operation. */
function smallRecursion(g, scope, hole) {
  const operator = () => g.pick(['+', '+', '-', '*']);
  const pending = () => g.shuffled([g.pick(['n', '3', hole('n')]), 'f (n - 1)']).join(` ${operator()} `);
  const [base, step, see] = g.pick([
    ['n', `f (n - 1) ${operator()} f (n - 2)`, 'r'],
    [hole('n'), `if n % 2 == 0 then ${pending()} else ${g.chance(0.2) ? 'f (n - 1)' : pending()}`, 'r'],
    ['n + 3', pending(), 'r'],
    ['(n, 1)', `let val (a, b) = f (n - 1) in (b, a ${operator()} b + n) end`, 'r.1 - 3 * r.2'],
    ['[]', `${hole('n')} :: f (n - 1)`, 'let fun sum [] = 0 | sum (x :: t) = x + 3 * sum t in sum r end'],
    [
      '`None ()',
      'match f (n - 1) with cases `None () => `Some n | `Some m => if m > 5 then `None () else `Some (m + n)',
      'match r with cases `None () => -1 | `Some m => m',
    ],
  ]);
  return `let fun f n = if n < 2 then ${base} else ${step}\nval r = f (${hole()} % 4 + 5)\nin ${see} end`;
}

/** Folds of a list, with one or two operations left to do after the call. */
function listFold(g, scope, hole) {
  const around = (inner) =>
    g.shuffled([g.pick(['n', 'n', '3', hole('n')]), inner]).join(g.pick([' + ', ' + ', ' - ', ' * ']));
  const step = () => g.pick([around, around, (call) => around(`(${around(call)})`), (call) => call])('fold rest');
  return `let fun fold l = case l of [] => ${hole()} | n :: rest => ${g.chance(0.5) ? step() : `if n % 2 == 0 then ${step()} else ${step()}`}
in fold [2, ${hole()}, 5, 8, 3] end`;
}

/** A recursion that returns a pair, whose parts may be sums or products of those of the call, or lists. */
function pairFold(g, scope, hole) {
  const int = () => g.pick(['r.1 + n', '3 * r.1', 'r.1 - 1', 'n - r.1', 'r.1', 'n', '9']);
  const [empty, second, see] = g.pick([
    ['7', () => int().replace('r.1', g.pick(['r.1', 'r.2'])), 'b'],
    ['[]', () => g.pick(['n :: r.2', 'r.1 :: r.2', 'r.2', '[]']), '(case b of [] => 0 | x :: _ => x)'],
  ]);
  const pair = () => (g.chance(0.1) ? 'r' : `(${int()}, ${second()})`);
  return `let fun fold l = case l of [] => (4, ${empty}) | n :: rest =>
let val r = fold rest in ${g.chance(0.7) ? pair() : `if n % 2 == 0 then ${pair()} else ${pair()}`} end
val (a, b) = fold [2, ${hole()}, 5, 8]
in ${g.pick(['a', see, `10 * a + ${see}`, `10 * a + ${see}`])} end`;
}

/** Strings that differ in one byte or by one in size, near the edges of words, compared in all pairs. */
function stringPairs(g, scope, hole) {
  const text = 'abcdefghijklmnopqrstuvwxyz'.slice(0, g.pick([1, 3, 7, 8, 9, 15, 16, 17, 25]));
  const at = g.between(0, text.length - 1);
  const [before, after] = [text.slice(0, at), text.slice(at + 1)];
  const built = `String.substring (String.concat ["${text}", String.fromInt ${hole()}], 0, ${text.length})`;
  const order = () => `String.compare (${g.pick(['a, b', 'a, b', `a, "${text}"`, '"", b'])})`;
  const test = () => (g.chance(0.7) ? `${order()} ${g.pick(['==', '<>', '<', '>='])} 0` : `0 == ${order()}`);
  return `let fun probe (a, b) = let val same = ${test()} in if ${test()} then 1 else if same then 2 else 3 end
${PAIRS}
val all = ["${text}", ${built}, "${before}_${after}", "${before}${after}", "", "${before}é"]
in rows (all, all, 0) end`;
}

/** Functions that stay unknown where they are called, with all their arguments or only some. */
function unknownCalls(g, scope, hole) {
  const mark = () => `String.output "${g.fresh('t')} "`;
  const curried = g.chance(0.5);
  const member = () =>
    g.pick(
      curried
        ? [
            `fn a => fn b => ${hole('a', 'b')}`,
            `fn a => (${mark()}; fn b => a - b)`,
            'fn a => if a > 1 then fn b => b else fn b => a',
            'three 4',
            'fn _ => same',
          ]
        : [
            `fn (a, b) => ${hole('a', 'b')}`,
            'fn p => p.1 * 3',
            'first',
            'fn p => let val (a, b) = same p in a - b end',
            'fn p => first (p where { 1 = p.2 })',
          ],
    );
  const call = () =>
    g.pick(
      curried
        ? ['f n 2', 'f n 2', `f n (${mark()}; 5)`, 'let val h = f n in h 1 + h 2 end', 'let val _ = f n in 0 end']
        : ['f (n, 2)', 'f (n, 2)', 'f pair', 'f (if n > 0 then pair else (n, n))', 'f (same (n, 1))'],
    );
  const elsewhere = `(case all of [] => 0 | f :: _ => let val n = 1 in ${call()} end)`;
  return `let fun same v = v fun first p = p.1 fun three a b c = a * b - c
val pair = (${hole()}, 7)
val all = [${g.times(2, 4, member).join(', ')}]
fun run (l, n) = case l of [] => n | f :: rest => run (rest, ${call()})
in run (all, ${hole()}) + ${g.pick([elsewhere, '0', curried ? 'three 1 2 3' : 'first (1, "s", 3)'])} end`;
}

/** Recursions that build their result around the call, which a compiler may fill in afterwards. */
function builder(g, scope, hole) {
  const item = () =>
    g.pick(['n', 'n * 7', '(String.output (String.fromInt n); n)', 'String.size (String.fromInt (n * 99))']);
  const bottom = g.pick(['`End ()', '`Last (String.fromInt n)', 'raise `Stop n', 'other 3']);
  const call = () => g.pick(['build (n - 1)', 'build (n - 1)', 'build (n - 2)', 'other (n - 1)']);
  const step = () =>
    g.pick([
      () => `\`Left (${call()}, ${item()})`,
      () => `\`Right (${item()}, ${call()})`,
      () => `\`Right (${item()}, \`Only (${call()}))`,
      () => `\`Only (${call()})`,
      () => `\`Both (${call()}, ${call()})`,
      call,
    ])();
  return `let fun other n = if n <= 0 then \`End () else \`Only (other (n - 1))
fun build n = if n <= 0 then ${bottom} else if n % 3 == 0 then ${step()} else if n % 3 == 1 then ${step()} else ${step()}
fun sum e = match e with cases \`End () => 1 | \`Last s => String.size s | \`Only e => 2 * sum e
| \`Left (e, n) => n + 3 * sum e | \`Right (n, e) => n - 5 * sum e | \`Both (a, b) => sum a + 7 * sum b
in sum (build (${hole()} % 3 + 5) handle e => match e with cases \`Stop n => other (n + 2)) end`;
}

/** With their weights. */
export const KERNELS = [
  [4, relations],
  [3, formula],
  [2, smallRecursion],
  [2, listFold],
  [2, pairFold],
  [3, unknownCalls],
  [1.5, stringPairs],
  [2, aliases],
  [2, builder],
  [1, integerSwitch],
  [1, wideSum],
  [1, scan],
  [0.5, manyShapes],
];
