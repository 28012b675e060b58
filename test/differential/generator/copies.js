// Records copied by functions that do not know their shape, among assignments to the original and to the copies.
import { hidden, mixed, numbered, recordWidth, UNKNOWN } from './sizes.js';

/** Each keeps the fields `a` and `m`. */
const COPIERS = [
  (o, c) => `r = ${o} ... = r ${c}`,
  (o, c) => `r = ${o} ... = r ${c}`,
  (o, c) => `r = r where ${o} a = 5 ${c}`,
  (o, c) => `${o} ... = rest ${c} = rest`,
  (o, c) => `${o} m, ... = rest ${c} = ${o} m = m + 1, ... = rest ${c}`,
  (o, c) => `r = let val ${o} k = _, ... = rest ${c} = ${o} k = "s", ... = r ${c} in rest end`,
  (o, c) => `${o} a, m, ... = rest ${c} = ${o} a = m, m = a, ... = rest ${c}`,
];

/** These change the shape, so their results mix with no other record. */
const RESHAPERS = [
  (o, c) => `r = ${o} k = 1, ... = r ${c}`,
  (o, c) => `r = ${o} 1 = "s", z = 2, ... = r ${c}`,
  (o, c) => `${o} f1 = _, ... = rest ${c} = rest`,
];

function literal(g, [open, close], others, hole) {
  const fields = [
    `a = ${hole()}`,
    'm = u',
    ...others.map((label, i) => `${label} = ${g.chance(0.2) ? `u + ${i}` : i}`),
  ];
  return `${open} ${fields.join(', ')} ${close}`;
}

const otherLabels = (g) => numbered('f', g.chance(0.5) ? 1 : Math.max(1, recordWidth(g) - 2));

/** A copy of a mutable record reads it, and gives a record of its own: it may be neither moved nor shared. */
export function mutableCopies(g, scope, hole) {
  const others = otherLabels(g);
  const copiers = g.some(COPIERS, 2, 3).map((make, i) => ({ name: `copy${i}`, text: make('{|', '|}') }));
  const reshaper = g.pick(RESHAPERS)('{|', '|}');
  const [alike, all] = [['state'], ['state']];
  const label = () => g.pick(['a', 'a', 'm']);
  const read = () => `${g.recent(all)}!${label()}`;
  const target = () => (g.chance(0.6) ? 'state' : g.pick(all));
  const assign = () => `${target()}!${label()} := ${g.pick([`state!${label()} - n`, `${read()} + 7`, 'n'])}`;
  const copy = () => {
    const [name, source] = [`c${all.length}`, g.chance(0.7) ? 'state' : g.pick(alike)];
    const reshapes = g.chance(0.2);
    const copier = reshapes ? 'reshape' : g.pick(copiers).name;
    if (!reshapes) alike.push(name);
    all.push(name);
    return `val ${name} = ${g.chance(0.15) ? hidden(copier, 'u') : copier} ${source}`;
  };
  const test = () => g.pick(['n > 1', 'n % 2 == 0', 'state!a < n', 'n <> 2']);
  const step = () =>
    g.oneOf({
      copyAgain: [2, copy],
      assignField: [6, () => `val _ = ${assign()}`],
      assignInCall: [2, () => `val _ = ${g.pick(['bump', hidden('bump', 'u')])} n`],
      assignInBranch: [1, () => `val _ = if ${test()} then ${assign()} else ()`],
      assignInLoop: [1, () => `fun turn i = if i <= 0 then () else (${assign()}; turn (i - 1)) val _ = turn n`],
      assignAndRaise: [
        1,
        () => `val _ = (${assign()}; if ${test()} then raise \`Out () else ()) handle \`Out () => ()`,
      ],
    });
  // A copy that only one branch reads is tempting to move into that branch, past what lies between.
  const episode = () => {
    const [made, name] = [copy(), all.at(-1)];
    const seen = mixed([`${name}!a`, `${name}!m`, ...g.times(0, 1, read)]);
    const use = g.pick([
      seen,
      ...Array(3).fill(`if ${test()} then ${seen} else 0`),
      `if ${test()} then peek ${name} else 1`,
    ]);
    const lines = [made, ...g.times(1, g.pick([1, 1, 3]), step), `val seen${name} = ${use}`];
    return { lines, seen: `seen${name}` };
  };
  const episodes = g.times(1, 3, episode);
  const steps = episodes.flatMap(({ lines }) => lines);
  const result = mixed([
    ...episodes.map(({ seen }) => seen),
    `${g.pick(g.chance(0.3) ? alike : ['state'])}!${g.pick(others)}`,
  ]);
  const state = `val state = ${literal(g, ['{|', '|}'], others, hole)}
fun bump n = if n <= 0 then () else (state!a := state!a + n; state!m := state!m - 1; bump (n - 1))`;
  const isLocal = g.chance(0.3);
  return `let val u = ${UNKNOWN}
${copiers.map(({ name, text }) => `fun ${name} ${text}`).join('\n')}
fun reshape ${reshaper}
fun peek r = r!a - 3 * r!m
${isLocal ? '' : state}
fun work n = let ${isLocal ? state : ''}\n${steps.join('\n')}\nin ${result} end
fun each [] = 0 | each (n :: rest) = work n + 31 * each rest
in each [1, u, 2, 3]${isLocal ? '' : ' + peek state'} end`;
}

/** The same copiers at several widths, so that some versions know the shape and others do not. */
export function immutableCopies(g, scope, hole) {
  const copiers = g.some(COPIERS, 1, 3).map((make, i) => `fun copy${i} ${make('{', '}')}`);
  const copied = (text) => copiers.reduce((inner, _, i) => (g.chance(0.7) ? `(copy${i} ${inner})` : inner), text);
  const use = () => {
    const others = otherLabels(g);
    const record = `${g.chance(0.3) ? hidden('again', 'u') : 'again'} (u % 3, ${literal(g, ['{', '}'], others, hole)})`;
    const labels = ['a', 'm', ...g.some(others.slice(1), 3, 3)];
    return `(let val r = reshape (${record}) in ${mixed(labels.map((label) => `r.${label}`))} end)`;
  };
  return `let val u = ${UNKNOWN}
${copiers.join('\n')}
fun reshape ${g.pick(RESHAPERS)('{', '}')}
fun again (n, r) = if n <= 0 then ${copied('r')} else again (n - 1, ${copied('r')})
in ${g.times(1, 2, use).join(' - ')} end`;
}
