// Programs that build much and keep little. One pointer that is kept too long makes their live heap many times larger.
import { hidden, mixed, nearThreshold, numbered, UNKNOWN } from './sizes.js';

const LENGTH = 500;

/** Each defines `source n`, and `next s`, which gives an int and the rest. A source points to all that came from it. */
const SOURCES = [
  `fun source n = {| state = \`Later (fn () => (n, source (n + 1))) |}
fun next s = match s!state with cases \`Now v => v | \`Later f => let val v = f () in s!state := \`Now v; v end`,
  `fun source n = {| item = n, rest = \`Unknown () |}
fun next s = match s!rest with cases \`Known rest => (s!item, rest)
| \`Unknown () => let val rest = source (s!item + 1) in s!rest := \`Known rest; (s!item, rest) end`,
  `fun delay f = let val cell = {| known = [] |}
in \`Delayed (fn () => case cell!known of v :: _ => v | [] => let val v = f () in cell!known := [v]; v end) end
fun source n = delay (fn () => (n, source (n + 1)))
fun next s = match s with cases \`Delayed force => force ()`,
];

/** Each defines `drain (k, s, sum)`. */
const CONSUMERS = [
  'fun drain (k, s, sum) = if k == 0 then sum else let val (x, rest) = next s in drain (k - 1, rest, sum + x) end',
  `fun drain (k, s, sum) = if k <= 0 then sum else skip (k - 1, (next s).2, sum)
and skip (k, s, sum) = let val (x, rest) = next s in drain (k - 1, rest, sum + x) end`,
  `fun turn r = if r.k == 0 then r.sum else let val (x, s) = next r.s in turn (r where { k = r.k - 1, s, sum = r.sum + x }) end
fun drain (k, s, sum) = turn { k, s, sum }`,
  `fun fold f k s sum = if k == 0 then sum else let val (x, rest) = next s in fold f (k - 1) rest (f (x, sum)) end
fun drain (k, s, sum) = fold (fn (x, sum) => sum + x % k) k s sum`,
  `fun drain (k, s, sum) = let val cursor = {| s, sum |}
fun turn k = if k == 0 then cursor!sum else let val (x, rest) = next cursor!s in cursor!s := rest; cursor!sum := cursor!sum + x; turn (k - 1) end
in turn k end`,
];

/** Functions that keep of a record `{ s, n, ... }` anything but `s`, each with an int from what it has `kept`. */
const KEEPERS = [
  ['{ s = _, ... = rest } = rest', 'kept.n'],
  ['r = r where { s = 0 }', 'kept.n + kept.s'],
  ['r = (r.n, [r.n])', 'kept.1 + (if isnull kept.2 then 0 else 1)'],
  ['r = let val n = r.n in fn k => n + k end', 'kept sum'],
  ['{ n, ... } k = n + k', 'kept sum'],
  ['{ n, ... } = cases `Add k => n + k', '(match `Add sum with kept)'],
  ['r = `Kept r.n', '(match kept with cases `Kept n => n)'],
];

/** Ways to hold the source `start` that end before `drained` runs, while something near it stays live. */
function holders(g, start, drained) {
  const names = numbered('v', nearThreshold(g));
  const unknown = (name) => (g.chance(0.4) ? hidden(name, 'u') : name);
  return {
    direct: [3, () => drained(start)],
    named: [1, () => `let val s = ${start} val first = (next s).1 in ${drained('s')} + first end`],
    besideField: [
      2,
      () => `let fun pair n = if n > 99 then pair (n - 1) else { s = ${start}, n }
val both = ${unknown('pair')} u val n = both.n val sum = ${drained('both.s')} in if sum > 0 then sum + n else 0 end`,
    ],
    besideRest: [
      3,
      () => {
        const [keep, see] = g.pick(KEEPERS);
        const others = g.chance(0.3) ? names.map((name) => `, ${name} = n`).join('') : '';
        return `let fun pair n = if n > 99 then pair (n - 1) else { s = ${start}, n${others} }
fun keep ${keep}
val both = ${unknown('pair')} u val kept = ${unknown('keep')} both val sum = ${drained('both.s')}
in if sum > 0 then sum + ${see} else 0 end`;
      },
    ],
    inPattern: [
      2,
      () =>
        `let fun use (s, n) = ${drained('s')} + n in ${unknown('use')} (${start}, u) + ${unknown('use')} (${start}, 1) end`,
    ],
    curried: [1, () => `let fun use s n = ${drained('s')} + n in ${unknown('use')} (${start}) u end`],
    inClosure: [2, () => `let val s = ${start} fun use n = ${drained('s')} + n in ${unknown('use')} u end`],
    inPayload: [
      1,
      () => `let fun use e = match e with cases \`Held (s, n) => ${drained('s')} + n | \`Lost n => n
in ${unknown('use')} (if u > 0 then \`Held (${start}, u) else \`Lost 1) end`,
    ],
    underHandler: [
      1,
      () => `let val n = u + 1 in (let val s = ${start} in if ${drained('s')} > 0 then raise \`Done n else n end)
handle e => match e with cases \`Done k => k + n end`,
    ],
    overwritten: [
      2,
      () => `let val box = {| s = ${start}, n = u |} fun take () = let val s = box!s in box!s := source 0; s end
in ${drained(`${unknown('take')} ()`)} + box!n end`,
    ],
    sameTwice: [
      1,
      () => `let fun wrap s = [(s, u)] fun size l = case l of [] => 0 | p :: rest => p.2 + size rest
val s = ${start} val later = (next s).1 :: [size (wrap s)] val sum = ${drained('s')}
in if sum > 0 then case later of [] => 0 | n :: _ => n + sum else 0 end`,
    ],
    amongMany: [
      2,
      () => `let val s = ${start}
${names.map((name, i) => `val ${name} = String.size (String.fromInt (u * ${i + 1}))`).join('\n')}
in ${drained('s')} + ${mixed(names)} end`,
    ],
  };
}

/** Runs the code once, or as a function that is called twice, so that its variables do not belong to `main`. */
const placed = (g, code) =>
  g.pick([`in ${code} end`, `fun once u = ${code}\nin once u end`, `fun twice u = ${code}\nin twice u + twice 1 end`]);

export function lazyStream(g) {
  const drain = g.chance(0.2) ? hidden('drain', 'u') : 'drain';
  const drained = (source) => `${drain} (${LENGTH}, ${source}, 0)`;
  return `let val u = ${UNKNOWN}
${g.pick(SOURCES)}
${g.pick(CONSUMERS)}
${placed(g, g.oneOf(holders(g, `source ${g.pick(['0', 'u'])}`, drained)))}`;
}

/** Long lists, each dead before the next is built. Only something small that was taken from each lives on. */
export function phases(g) {
  const summary = g.pick([
    'let val n = count (big, 0) in fn () => n end',
    'case big of [] => (fn () => 0) | first :: _ => (fn () => first)',
    'let val both = { big, n = count (big, 0) } val n = both.n in fn () => n end',
    'let fun walk k = if k == 0 then count (big, 0) else walk (k - 1) + 1 val n = walk 2 in fn () => n end',
    'let val {| n, ... |} = {| big, n = count (big, 0) |} in fn () => n end',
  ]);
  const names = numbered('kept', 6);
  const phase = (size) => `(let val big = build (${size}, []) in ${summary} end)`;
  const code = g.pick([
    `let ${names.map((name, i) => `val ${name} = ${phase(`u + ${200 + i}`)}`).join('\n')}\nin ${mixed(names.map((name) => `${name} ()`))} end`,
    `let fun all k = if k == 0 then 0 else let val kept = ${phase('k + 200')} val rest = all (k - 1) in kept () - rest end in all (u % 2 + 6) end`,
    `let fun all (k, kept) = if k == 0 then kept else all (k - 1, ${phase('k + 200')} :: kept)
fun each [] = 0 | each (f :: rest) = f () + each rest in each (all (u % 2 + 6, [])) end`,
  ]);
  return `let val u = ${UNKNOWN}
fun build (n, l) = if n == 0 then l else build (n - 1, n :: l)
fun count (l, n) = case l of [] => n | _ :: rest => count (rest, n + 1)
${placed(g, code)}`;
}

/** Long strings that are each made twice, far apart. Sharing the two, or measuring one late, keeps them all. */
export function repeatedStrings(g) {
  const made = numbered('', 12).map((i) =>
    g.pick([`String.concat [long, "${i}"]`, `String.substring (long, ${i}, 1900)`]),
  );
  const measure = g.pick([(text) => `String.size (${text})`, (text) => `String.sub (${text}, u)`]);
  const names = numbered('n', made.length);
  const code = `let val long = double (7, String.concat ["sixteen letters", String.fromInt u])
${names.map((name, i) => `val ${name} = ${measure(made[i])}`).join('\n')}
in if u > 0 then ${mixed(names)}${g.chance(0.6) ? ` - ${mixed(made.map(measure))}` : ''} else 0 end`;
  return `let val u = ${UNKNOWN}
fun double (n, s) = if n == 0 then s else double (n - 1, String.concat [s, s])
${placed(g, code)}`;
}
