// Records, parameter lists, results, closures and payloads on both sides of each size threshold.
import { DEFAULT_THRESHOLDS } from '../../../src/compiler/core/thresholds.ts';
import { hidden, mixed, nearThreshold, numbered, recordWidth, UNKNOWN } from './sizes.js';

/** Every fifth value is a string, which the collector must find and move. */
const isString = (i) => i % 5 === 3;
const valueAt = (i, int) => (isString(i) ? `(String.fromInt (${int} + ${i}))` : `(${int} + ${i})`);
const values = (count, int) => Array.from({ length: count }, (_, i) => valueAt(i, int));
const asInt = (text, i) => (isString(i) ? `String.toInt ${text}` : text);
const fieldsOf = (labels, texts) => labels.map((label, i) => `${label} = ${texts[i]}`).join(', ');

/** All the values, or a few and the last, as what is not read need not be passed. */
function total(g, texts) {
  const share = texts.length < 100 && g.chance(0.6) ? 1 : 4 / texts.length;
  return mixed(texts.map(asInt).filter((_, i) => i === texts.length - 1 || g.chance(share)));
}

const perhapsHidden = (g, name) => (g.chance(0.35) ? hidden(name, 'u') : name);

/** A record that goes round a loop, and gets a few new fields each time. */
export function wideState(g, scope, hole) {
  const labels = numbered('f', recordWidth(g));
  const isMutable = g.chance(0.4);
  const [open, close, dot] = isMutable ? ['{|', '|}', '!'] : ['{', '}', '.'];
  const read = (i) => `s${dot}${labels[i]}`;
  const anyInt = () => {
    const i = g.between(0, labels.length - 1);
    return asInt(read(i), i);
  };
  const changed = [...new Set([labels.length - 1, ...g.times(0, 3, () => g.between(0, labels.length - 1))])];
  const next = changed.map((i) => valueAt(i, `${anyInt()} * n`));
  const step =
    isMutable && g.chance(0.7)
      ? `(${changed.map((i, at) => `${read(i)} := ${next[at]}`).join('; ')}; s)`
      : `s where ${open} ${fieldsOf(
          changed.map((i) => labels[i]),
          next,
        )} ${close}`;
  const stepped = `${perhapsHidden(g, 'step')} (n, s)`;
  const sum = total(g, [...labels.keys()].map(read));
  const isReturned = g.chance(0.5);
  return `let val u = ${UNKNOWN}
fun step (n, s) = ${step}
fun loop (n, s) = if n <= 0 then ${isReturned ? 's' : sum} else loop (n - 1, ${g.chance(0.3) ? `if n == 2 then s else ${stepped}` : stepped})
val s = loop (u, ${open} ${fieldsOf(labels, values(labels.length, g.pick(['u', '1'])))} ${close})
in ${hole()} + ${isReturned ? sum : 's'} end`;
}

/** A recursion that takes many values, as a tuple or one by one, and may give many back. */
export function wideCalls(g, scope, hole) {
  const names = numbered('p', nearThreshold(g));
  const isCurried = names.length < 18 && g.chance(0.4);
  const call = (name, items) => (isCurried ? [name, ...items].join(' ') : `${name} (${items.join(', ')})`);
  const turned = names.map((name, i) => (i % 5 ? name : `(${names[i + 5] ?? names[0]} + n)`));
  const results = names.slice(0, g.pick([1, 3, 4, 5, names.length]));
  const back = numbered('r', results.length);
  const again = call('go', ['(n - 1)', ...turned]);
  const rest = g.chance(0.5)
    ? again
    : `let val (${back}) = ${again} in (${[`r1 * 3 + ${total(g, names)}`, ...back.slice(1)]}) end`;
  return `let val u = ${UNKNOWN}
fun ${call('go', ['n', ...names])} = if n <= 0 then (${[total(g, names), ...results.slice(1)]}) else ${rest}
val (${back}) = ${call(perhapsHidden(g, 'go'), ['(u % 4 + 1)', ...values(names.length, 'u')])}
in ${hole()} + ${total(g, back)} end`;
}

/** A closure of many values, which may be lifted out of it. */
export function wideClosure(g, scope, hole) {
  const names = numbered('v', nearThreshold(g));
  const made = values(names.length, 'n');
  const use = g.pick(['inner 2 + inner n', `${hidden('inner', 'u')} 2`, 'twice (inner, 1)']);
  return `let val u = ${UNKNOWN}
fun twice (f, n) = f n - f (n + 1)
fun outer n = let ${names.map((name, i) => `val ${name} = ${made[i]}`).join(' ')}
fun inner k = if k <= 0 then ${mixed(names.map(asInt))} else ${g.pick(['', 'v1 - '])}inner (k - 1)
in ${use} end
in outer u - outer (${hole()} % 3) end`;
}

/** A constructor or an exception whose payload has many fields. */
export function widePayload(g, scope, hole) {
  const labels = numbered('f', recordWidth(g));
  const [wide, narrow] = [g.fresh('Wide'), g.fresh('Narrow')];
  const sum = total(
    g,
    labels.map((label) => `r.${label}`),
  );
  const arms = `cases \`${wide} r => ${g.chance(0.3) ? `let val r = { extra = 1, ... = r } in ${sum} end` : sum} | \`${narrow} n => n`;
  const made = `${perhapsHidden(g, 'make')} n`;
  return `let val u = ${UNKNOWN}
fun make n = if n % 3 == 0 then \`${narrow} n else \`${wide} { ${fieldsOf(labels, values(labels.length, 'n'))} }
fun see e = match e with ${arms}
fun each n = if n <= 0 then 0 else 7 * each (n - 1) + ${g.chance(0.3) ? `((raise (${made})) handle e => see e)` : `see (${made})`}
in each (u % 2 + 3) + ${hole()} end`;
}

/** Many layers of cases, of which some are chosen at run time. */
export function manyLayers(g, scope, hole) {
  const labels = numbered('L', g.chance(0.01) ? DEFAULT_THRESHOLDS.maxLayers + g.between(-1, 2) : nearThreshold(g));
  const layer = (label, i) => {
    const over = (step) => `(cases \`${label} n => n * ${step} default: layer${i})`;
    return `val layer${i + 1} = ${g.chance(2 / labels.length) ? `if u > 2 then ${over(i)} else ${over(0)}` : over(i + 2)}`;
  };
  const terms = ['Base', labels.at(-1), ...g.some(labels, 2, 4)].map((label, i) => `\`${label} ${i + 1}`);
  return `let val u = ${UNKNOWN}
val layer0 = cases \`Base n => n + u
${labels.map(layer).join('\n')}
fun each [] = 0 | each (e :: rest) = (match e with layer${labels.length}) + 31 * each rest
in each [${terms.join(', ')}] + ${hole()} end`;
}
