// For each threshold of the optimiser, a program of about that size whose inner loop depends on it.
import { LAYERED, printing, times } from './layered.js';

const list = (count, item) => times(count, item, ', ');
const sum = (count, item) => times(count, item, ' + ');
/** About `size` instructions on `x`. */
const work = (size, x) => `(${sum(Math.ceil(size / 2), (i) => `${x} * ${2 * i + 1}`)})`;

/** `step` gives an integer for each `k` from `n` down. */
const looping = (declarations, step) =>
  printing(`${declarations}\nfun loop (k, s) = if k == 0 then s else loop (k - 1, s + (${step}))`, 'loop (n, 0)');

const manyCalls = looping(
  `fun f x = ${work(22, 'x')}`,
  sum(600, (i) => `f (k + ${i})`),
);

const manyRows = (rows, size) =>
  looping(
    `fun f r = ${sum(size / 4, (i) => `(r.x + ${i}) * r.y`)}`,
    sum(rows, (row) => `f { x = k, y = s, ${list(row, (i) => `a${i} = k`)} }`),
  );

function nested(depth) {
  const pairs = (item) => `${times(depth, (i) => `(${item(i)}, `, '')}k${')'.repeat(depth)}`;
  return printing(
    `fun loop (k, ${pairs((i) => `a${i}`).replace('k', 'last')}) =
       if k == 0 then last + ${sum(depth, (i) => `a${i}`)} else loop (k - 1, ${pairs((i) => `a${i} * 3 + k`)})`,
    `let val k = z in loop (n, ${pairs(() => 'z')}) end`,
  );
}

/** Too large to inline, though it does little. */
const large = (value, size = 70) => `if z > 0 then ${work(size, 'n')} else ${value}`;
const twice = (call) => `${call('k')} + ${call('s')}`;

const fibonacci = (base, extra = '') =>
  looping(`fun fib x = if x < 2 then ${base} else fib (x - 1) - fib (x - 2) ${extra}`, 'fib (z + 8)');

const choice = (count, otherwise) =>
  `let val c = k % ${count + 1} in ${times(count, (i) => `if c == ${i} then s / ${i + 2} else`, ' ')} ${otherwise} end`;

const tuple = (width, x) => `(${list(width, (i) => `${x} + ${i}`)})`;
const names = (width, name = 'a') => `(${list(width, (i) => `${name}${i}`)})`;
const total = (width, name = 'a') => sum(width, (i) => `${name}${i}`);
const record = (width, x) => list(width, (i) => `f${i} = ${x} + ${i}`);

/** These thresholds hold for each round, so later rounds would hide them. */
const inOneRound = (text) => [text, { minRounds: 1, maxRounds: 1 }];

/** A text, or a text with other thresholds that must be set for this one to matter. */
export const SHAPES = {
  growthFactor: manyCalls,
  growthBudget: manyCalls,
  copies: inOneRound(manyRows(8, 1600)),
  sizeOfCopies: inOneRound(manyRows(26, 320)),
  minRounds: [nested(1), { work: 0 }],
  maxRounds: nested(10),
  work: nested(5),
  tinyProcedure: looping(`fun f x = ${work(6, 'x')}\nval a = f n\nval b = f z`, 'a * k + b'),
  smallProcedure: looping(
    `fun f x = ${work(26, 'x')}`,
    twice((x) => `f ${x}`),
  ),
  maxCodeBuilderSize: looping(
    `fun f x = let val y = ${work(150, 'x')} in fn u => u * y end`,
    twice((x) => `f ${x} 3`),
  ),
  maxUnrolledSize: fibonacci('x', `+ ${work(12, 'x')}`),
  maxHostSize: looping(
    `fun f0 r = r\n${times(36, (i) => `fun f${i} r = let val t = f${i - 1} r in t where { f1 = t.f2 + ${work(30, 't.f1')} } end`)}`,
    `(f36 { ${record(6, 'k')} }).f1`,
  ),
  maxLifted: looping(
    '',
    `let ${times(24, (i) => `val a${i} = k * ${i + 1}`, ' ')} fun f x = ${large(`x * (${total(24)})`)} in ${twice((x) => `f ${x}`)} end`,
  ),
  maxOpened: inOneRound(
    looping(
      `fun both (f, g) = fn x => f (g x)
     fun repeat (f, i, x) = if i == 0 then x else f (repeat (f, i - 1, x))`,
      `repeat (${times(5, () => 'both (fn x => x * k + 1, ', '')}fn x => x + k${')'.repeat(5)}, z + 4, s)`,
    ),
  ),
  maxLayers: inOneRound(
    looping(
      `val cell = {| rules = cases \`C0 () => 0 ${times(120, (i) => `| \`C${i} () => 0`)} |}
     val terms = if z == 0 then [\`C0 (), \`C60 (), \`C120 ()] else [${list(120, (i) => `\`C${i} ()`)}]`,
      `let val c0 = cases \`C0 () => k
         ${times(120, (i) => `val c${i} = cases \`C${i} () => k + ${i} default: c${i - 1}`)}
     in cell!rules := c120; List.foldl (fn (t, u) => u + (match t with cell!rules)) 0 terms end`,
    ),
  ),
  matchesBeforeTable: looping(
    `fun replace (k, \`{ A = _, ... = rest }) = cases \`A () => k default: rest
     fun pile (k, below) = if k == 0 then below else pile (k - 1, replace (k, below))
     fun ask (i, rules) = if i == 0 then match \`A () with rules else (match \`B i with rules) + ask (i - 1, rules)`,
    'ask (z + 7, pile (z + 20, cases `A () => 0 | `B x => x + k))',
  ),
  ancestorsSearched: inOneRound(
    looping(
      `fun ${times(30, (i) => `f${i} g x = if x <= 0 then g x else f${(i % 30) + 1} ${i === 1 ? '(fn y => g y + x)' : 'g'} (x - 1) * ${large('3', 30)}`, '\nand ')}`,
      'f1 (fn y => y) (z + 70)',
    ),
  ),
  factsSearched: inOneRound(
    looping(
      `val cell = {| r = { ${record(12, 'z')} } |}
     fun f x = ${large('x')}`,
      `let val r = cell!r in ${sum(12, (i) => `r.f${i} / 3`)} + ${twice((x) => `f ${x}`)} + ${sum(12, (i) => `r.f${13 - i} * k`)} end`,
    ),
  ),
  maxTestsSkipped: inOneRound(
    looping(
      `fun f (a, b) = ${times(16, (i) => `if a == 1 andalso b == ${i} then ${i * i} else`, ' ')} b`,
      twice((x) => `f (${x} % 2, k % 16)`),
    ),
  ),
  maxInlineFields: looping(
    'val cell = {| v = `None () |}',
    `cell!v := \`Some { ${record(64, 'k')} }; match cell!v with cases \`None () => 0 | \`Some r => r.f1 + r.f64`,
  ),
  maxUnrolledCopyWidth: looping(
    `val cell = {| r = { ${record(32, 'z')} } |}`,
    'cell!r := cell!r where { f2 = k, f20 = s }; cell!r.f3',
  ),
  maxPromotedFields: looping(
    '',
    `let val m = {| ${record(20, 'k')} |}
         fun go i = if i == 0 then () else (${times(20, (i) => `m!f${i} := m!f${i} + i`, '; ')}; go (i - 1))
     in go (z + 8); ${sum(20, (i) => `m!f${i}`)} end`,
  ),
  maxSplitFields: looping(
    `fun f ${names(30)} = ${large(total(30))}`,
    twice((x) => `f ${tuple(30, x)}`),
  ),
  maxJumpFields: looping(
    '',
    `let val r = if k % 2 == 0 then ${tuple(100, 'k')} else ${tuple(100, 's')} in ${sum(40, (i) => `r.${i}`)} end`,
  ),
  maxParameters: looping(
    `fun f (${names(19)}, ${names(19, 'b')}, (x, (y, (u, v)))) = ${large(`x + y + u + v + ${total(19)} + ${total(19, 'b')}`)}`,
    twice((x) => `f (${tuple(19, x)}, ${tuple(19, x)}, (k, (s, (${x}, ${x}))))`),
  ),
  maxRebuiltWidth: looping(
    `val cell = {| r = { ${record(12, 'z')} } |}
     fun f r = (if r.f1 == 7 then cell!r := r else (); ${large(sum(12, (i) => `r.f${i}`))})`,
    twice((x) => `f { ${record(12, x)} }`),
  ),
  maxHandedOnWidth: looping(
    'fun f (r, d) = if d == 0 then r.f1 + r.f2 + r.f3 else f (r, d - 1) - f (r, d - 1) / 2',
    `f ({ ${record(3, 'k')} }, z + 3)`,
  ),
  maxResults: looping(
    `fun f x = (${large('x')}, x + 1, x + 2, x + 3)`,
    twice((x) => `(let val ${names(4)} = f ${x} in ${total(4)} end)`),
  ),
  maxArguments: looping(
    `val cell = {| f = fn ${names(8)} => ${total(8)} |}
     val _ = if z > 0 then cell!f := (fn ${names(8)} => a1) else ()`,
    `cell!f ${tuple(8, 'k')}`,
  ),
  maxSunkWidth: looping(
    `val cell = {| r = { ${record(12, 'z')} } |}
     fun f x = let val r = { ${record(12, 'x')} } val y = ${large('x')} in if y == 7 then cell!r := r else (); y end`,
    twice((x) => `f ${x}`),
  ),
  maxKnots: looping(
    `fun rules (go, k) = cases \`End () => k | \`More t => 1 + go t
     val term = if z == 0 then \`More (\`More (\`End ())) else \`End ()`,
    `let fun ${times(40, (i) => `go${i} t = match t with c${i}`, ' and ')}
         with cases ${times(40, (i) => `c${i} = rules (go${i}, k)`, ' and ')}
     in ${sum(40, (i) => `go${i} term`)} end`,
  ),
  minIntegerCases: looping('', choice(4, 'k')),
  maxBaseCaseSize: fibonacci('x * 3 + 1'),
  maxBaseCases: looping(
    `fun make d = if d == 0 then \`Leaf d else if d == 1 then \`Empty () else \`Node (make (d - 1), make (d - 2))
     val tree = make (z + 8)
     fun f t = match t with cases \`Leaf x => x | \`Empty () => 1 | \`Node (a, b) => f a - f b / 2`,
    'f tree',
  ),
  maxRecursiveCalls: looping(
    `fun f x = if x < 1 then x else ${times(16, (i) => `f (x - ${i}) / 2`, ' - ')}`,
    'f (z + 4)',
  ),
  maxGuardedCalls: fibonacci('x'),
  maxLoopBuilderSize: looping(
    `fun f xs = case xs of [] => [] | x :: rest => (${large(`x + ${work(40, 'x')}`)}) :: f rest
     val xs = [${list(20, (i) => `z + ${i}`)}]`,
    'List.length (f xs)',
  ),
  maxMoveDistance: looping(
    '',
    `let val y = ${work(8, 'k')} in ${times(8, (i) => `if k % ${i + 1} == 1 then ${i} else`, ' ')} y end`,
  ),
  maxSwitchWidth: looping('', `let val y = ${work(8, 'k')} in ${choice(63, 'y')} end`),
  maxTreeDepth: looping('', `${'('.repeat(4)}k${times(4, (i) => ` * s + ${i})`, '')}`),
  maxTracked: LAYERED['state, updated by each layer'](30).mlpr,
};
