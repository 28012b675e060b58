// Functions. Every recursion counts down, or goes down a list or a tree, so every program ends.
import { generalised } from './declarations.js';
import { expression } from './expressions.js';
import { pattern } from './patterns.js';
import { quantifiers, randomRaises, randomRow, randomType, rowVariable } from './random-types.js';
import { adding, quantifying, raising } from './scope.js';
import * as t from './types.js';

/** The exceptions of a new function, mostly with a variable of its own at the end. */
export function ownRaises(g, scope) {
  if (g.chance(0.2)) return { variables: [], raises: randomRaises(g, scope) };
  const tail = rowVariable(g, scope, 'raises');
  const raises = g.chance(0.3) ? t.row([], tail) : randomRow(g, scope, 'raises', g.chance(0.8) ? 1 : 2, { tail });
  return { variables: [tail], raises };
}

/** What the functions of one declaration share, and the scope of their bodies. */
function frame(g, scope) {
  const { variables: exceptional, raises } = ownRaises(g, scope);
  const { variables: others, witnesses } = quantifiers(g, scope, raises, g.pick([0, 1, 1, 1, 2]));
  const variables = [...exceptional, ...others];
  const inner = raising(quantifying(scope, variables), raises);
  return { variables: variables.length ? variables : undefined, raises, witnesses, inner };
}

function signature(g, { witnesses, inner }) {
  const inputs = g.shuffled([...witnesses, ...g.times(witnesses.length ? 0 : 1, 2, () => randomType(g, inner, 2))]);
  const parameters = inputs.length > 1 && g.chance(0.5) ? [t.tupleOf(inputs)] : inputs;
  const varied = () => {
    const type = g.pick(witnesses);
    const least = type.kind === 'sum' ? 1 : 0;
    return type.row
      ? { ...type, row: randomRow(g, inner, type.row.tail.sort, 1, { tail: type.row.tail, least }) }
      : type;
  };
  const result = g.oneOf({
    intResult: [3, () => t.INT],
    variedResult: [5, varied],
    anyResult: [3, () => randomType(g, inner, 2)],
  });
  return { parameters, result };
}

function bound(g, parameters) {
  const patterns = parameters.map((parameter) => pattern(g, parameter));
  return { texts: patterns.map(({ text }) => text), entries: patterns.flatMap(({ entries }) => entries) };
}

export function functionDeclaration(g, scope, depth) {
  const shared = frame(g, scope);
  const { parameters, result } = signature(g, shared);
  const { texts, entries } = bound(g, parameters);
  const body = expression(g, result, adding(shared.inner, entries), depth);
  const entry = { variables: shared.variables, parameters, result, raises: shared.raises };
  if (g.chance(0.25)) return generalised(g, `(${texts.map((text) => `fn ${text} => `).join('')}${body})`, entry);
  const text = g.fresh('f');
  return { lines: [`fun ${text} ${texts.join(' ')} =\n${body}`], entries: [{ ...entry, text }] };
}

export function recursiveGroup(g, scope, depth) {
  const shared = frame(g, scope);
  const measure = g.chance(0.6) ? t.COUNT : t.listOf(randomType(g, shared.inner, 1));
  const common = signature(g, shared);
  const members = g.times(1, g.pick([1, 1, 2, 3]), () => {
    const own = g.chance(0.6) ? common : signature(g, shared);
    return { ...own, text: g.fresh('f'), raises: shared.raises, tupled: own.parameters.length === 1 && g.chance(0.6) };
  });
  const head = ({ text, tupled }, first, others) =>
    tupled ? `${text} (${first}, ${others[0]})` : [text, first, ...others].join(' ');
  const define = (member) => {
    const { texts, entries } = bound(g, member.parameters);
    const inner = adding(shared.inner, entries);
    const [name, rest] = [g.fresh('n'), g.fresh('x')];
    const smaller = measure === t.COUNT ? `(${name} - 1)` : rest;
    const calls = members.map((callee) => ({ ...callee, call: (operands) => head(callee, smaller, operands) }));
    const known = measure === t.COUNT ? { text: name, type: t.INT } : { text: name, type: measure.element };
    const base = expression(g, member.result, inner, 1);
    const step = recursiveStep(g, member.result, adding(inner, [known]), calls, depth);
    if (measure === t.COUNT) return `${head(member, name, texts)} =\nif ${name} <= 0 then ${base} else ${step}`;
    return g
      .shuffled([`${head(member, '[]', texts)} = ${base}`, `${head(member, `(${name} :: ${rest})`, texts)} = ${step}`])
      .join('\n| ');
  };
  const entries = members.map(({ text, tupled, parameters, result, raises }) => ({
    text,
    variables: shared.variables,
    parameters: tupled ? [t.tupleOf([measure, ...parameters])] : [measure, ...parameters],
    result,
    raises,
  }));
  return { lines: [`fun ${members.map(define).join('\nand ')}`], entries };
}

/** A body that is sure to use one of `calls`: last, first, or wherever chance puts it. */
export function recursiveStep(g, result, scope, calls, depth) {
  const invoke = ({ call, parameters }) => `(${call(parameters.map((each) => expression(g, each, scope, depth - 1)))})`;
  const last = () => invoke(g.pick(calls.filter((callee) => t.same(callee.result, result))));
  const first = () => {
    const results = g
      .some(calls, 1, 2)
      .map((callee) => ({ text: g.fresh('x'), type: callee.result, from: invoke(callee) }));
    const lines = results.map(({ text, from }) => `val ${text} = ${from}`);
    const rest = expression(g, result, adding(scope, results), depth - 1);
    const ints = results.filter(({ type }) => type === t.INT && result === t.INT).map(({ text }) => text);
    return `(let ${lines.join(' ')} in ${g.shuffled([rest, ...ints]).join(g.pick([' + ', ' + ', ' - ', ' * ']))} end)`;
  };
  const anywhere = () => expression(g, result, adding(scope, calls), depth);
  const branches = () => `(if ${expression(g, t.BOOL, scope, 1)} then ${last()} else ${anywhere()})`;
  return g.oneOf({
    tailCall: [2, last],
    callFirst: [3, first],
    callAnywhere: [3, anywhere],
    callInBranch: [1, branches],
  });
}
