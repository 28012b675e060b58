// Using what is in scope. A use is `{ text, type }`: its type follows from the entry, and is not asked for.
import { stuck } from './chooser.js';
import { expression, selected } from './expressions.js';
import { within } from './handlers.js';
import { introduce } from './introductions.js';
import { instantiation, pickEntry } from './random-types.js';
import * as t from './types.js';

/** An entry with types put in for some or all variables of its own or of its template. */
export function specialised(entry, chosen) {
  if (entry.type) return { ...entry, type: t.substitute(entry.type, chosen) };
  return {
    ...entry,
    parameters: entry.parameters.map((parameter) => t.substitute(parameter, chosen)),
    result: t.substitute(entry.result, chosen),
    raises: t.substituteRow(entry.raises, chosen),
  };
}

function instance(g, entry, scope, goal) {
  return specialised(entry, instantiation(g, scope, entry.variables ?? [], entry.type ?? entry.result, goal));
}

function call(g, { text, call: spell, parameters, result, raises }, scope, depth) {
  const saturated = (inner) => {
    const operands = parameters.map((parameter) => expression(g, parameter, inner, depth - 1));
    return `(${spell ? spell(operands) : [text, ...operands].join(' ')})`;
  };
  return { text: within(g, raises, result, scope, depth, saturated), type: result };
}

/** Gives fewer arguments than the function takes, perhaps none. */
function partial(g, { text, parameters, result, raises }, scope, depth) {
  const given = g.between(0, parameters.length - 1);
  const operands = parameters.slice(0, given).map((parameter) => expression(g, parameter, scope, depth - 1));
  const last = t.functionOf(parameters.at(-1), result, raises);
  const type = parameters.slice(given, -1).reduceRight((rest, each) => t.functionOf(each, rest, scope.raises), last);
  return { text: `(${[text, ...operands].join(' ')})`, type };
}

const callable = ({ text, type }) => ({ text, parameters: [type.parameter], result: type.result, raises: type.raises });

/** Gives `proceed` a name for the value, so that it can be mentioned twice, or in another exception context. */
function naming(g, { text, type }, proceed) {
  if (/^[\w.']+$/.test(text)) return proceed({ text, type });
  const name = g.fresh('x');
  const inner = proceed({ text: name, type });
  return { text: `(let val ${name} = ${text} in ${inner.text} end)`, type: inner.type };
}

function matching(g, cases, scope, depth) {
  const { row, result, raises } = cases.type;
  const match = (inner) => `(match ${expression(g, t.sumOf(row), inner, depth - 1)} with ${cases.text})`;
  return { text: within(g, raises, result, scope, depth, match), type: result };
}

/** Calls a function, matches on cases, or selects a field. */
function eliminate(g, value, scope, depth) {
  const { kind, row, raises } = value.type;
  const run =
    kind === 'function'
      ? (named) => call(g, callable(named), scope, depth)
      : (named) => matching(g, named, scope, depth);
  if (raises) return t.sameRow(raises, scope.raises) ? run(value) : naming(g, value, run);
  if ((kind !== 'record' && kind !== 'mutable') || !row.fields.size) return value;
  const [label, type] = g.pick([...row.fields]);
  return { text: selected(value.text, kind, label), type };
}

export function useOf(g, entry, scope, depth) {
  const found = instance(g, entry, scope);
  if (found.parameters) return (found.call || g.chance(0.8) ? call : partial)(g, found, scope, depth);
  return g.chance(0.5) ? eliminate(g, found, scope, depth) : found;
}

export function use(g, scope, depth) {
  const rich = scope.entries.filter(({ type }) => !type || type.row || type.raises || type.element);
  return useOf(g, g.recent(rich), scope, depth);
}

/** A call, or a polymorphic value, that has the type `goal`. */
export function useFor(g, goal, scope, depth, wanted = () => true) {
  const resultOf = (entry) => entry.result ?? (entry.variables ? entry.type : entry.type.result);
  const near = (entry) => resultOf(entry)?.kind === goal.kind || entry.variables?.includes(resultOf(entry));
  const candidates = scope.entries.filter((entry) => wanted(entry) && near(entry));
  for (let tries = Math.min(candidates.length, 3); tries > 0; tries--) {
    const found = instance(g, g.recent(candidates), scope, goal);
    if (!t.same(resultOf(found), goal)) continue;
    if (found.parameters) return call(g, found, scope, depth).text;
    return found.variables ? found.text : eliminate(g, found, scope, depth).text;
  }
  return stuck();
}

const weighted = (ints) =>
  ints.length ? `(${ints.map((int, i) => (i ? `${2 * i + 1} * ${int}` : int)).join(' + ')})` : '0';

/** An int that depends on as much of the value as can be seen. */
export function digest(g, value, scope, depth, folds = new Map()) {
  const { text, type } = value;
  const part = (partText, partType) => digest(g, { text: partText, type: partType }, scope, depth - 1, folds);
  const opaque = () => `(let val _ = ${text} in 1 end)`;
  const whole = (see) => naming(g, value, (named) => ({ text: see(named.text), type: t.INT })).text;
  if (type === t.INT || type === t.COUNT) return text;
  if (type === t.BOOL) return `(if ${text} then 1 else 2)`;
  if (type === t.STRING) return whole((name) => `(String.output ${name}; String.size ${name})`);
  if (folds.has(type)) return `(${folds.get(type)} ${text})`;
  if (type.kind === 'variable' || depth < -3) return opaque();
  if (type.kind === 'list') {
    const [fold, head, tail] = ['fold', 'x', 'x'].map((prefix) => g.fresh(prefix));
    const step = `${fold} (${head} :: ${tail}) = ${part(head, type.element)} + 3 * ${fold} ${tail}`;
    return `(let fun ${fold} [] = 1 | ${step} in ${fold} ${text} end)`;
  }
  if (type.kind === 'record' || type.kind === 'mutable') {
    return whole((name) =>
      weighted([...type.row.fields].map(([label, field]) => part(selected(name, type.kind, label), field))),
    );
  }
  const next = () => {
    const found =
      type.kind === 'sum' ? openMatch(g, value, scope, depth) : eliminate(g, value, scope, Math.min(depth, 1));
    return part(found.text, found.type);
  };
  if (type.kind === 'sum' && !type.row.tail) return closedMatch(g, value, scope, depth, folds);
  return g.oneOf({ look: [1, next], ignore: [1e-6, opaque] });
}

function closedMatch(g, { text, type }, scope, depth, outerFolds) {
  const fold = g.fresh('fold');
  const folds = type.recursive ? new Map([...outerFolds, [type, fold]]) : outerFolds;
  const arms = [...type.row.fields].map(([label, payload], i) => {
    const name = g.fresh('x');
    return `\`${label} ${name} => ${i} + 5 * ${digest(g, { text: name, type: payload }, scope, type.recursive ? 0 : depth - 1, folds)}`;
  });
  const cases = arms.length ? `cases ${arms.join('\n| ')}` : 'nocases';
  return type.recursive
    ? `(let fun ${fold} t = match t with ${cases}\nin ${fold} ${text} end)`
    : `(match ${text} with ${cases})`;
}

/** Only cases that came with a row variable can take a sum that ends in it. */
function openMatch(g, value, scope, depth) {
  const { row } = value.type;
  const { result, raises } = pickEntry(g, scope, (found) => found.kind === 'cases' && found.row.tail === row.tail).type;
  return naming(g, value, ({ text }) => {
    const match = (inner) => `(match ${text} with ${introduce(g, t.casesOf(row, result, raises), inner, 1)})`;
    return { text: within(g, raises, result, scope, depth, match), type: result };
  });
}
