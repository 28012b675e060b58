// A declaration is `{ lines, entries }`. The text of each entry starts with the name that it declares.
import { effect, expression, show } from './expressions.js';
import { functionDeclaration, recursiveGroup } from './functions.js';
import { idiom } from './idioms.js';
import { layeredEvaluator } from './layers.js';
import { pattern } from './patterns.js';
import { randomRow, randomType, rowVariable } from './random-types.js';
import { adding, quantifying, raising } from './scope.js';
import { arms } from './introductions.js';
import * as t from './types.js';
import { digest, use, useOf } from './uses.js';

export function declarations(g, scope, depth, count, make = declaration) {
  const [lines, entries] = [[], []];
  for (let i = 0; i < count; i++) {
    const next = make(g, adding(scope, entries), depth);
    lines.push(...next.lines);
    entries.push(...next.entries);
  }
  return { lines, entries };
}

export function declaration(g, scope, depth) {
  const large = depth >= 3 ? 1 : 0;
  const computed = () => {
    const type = randomType(g, scope, 2);
    return binding(g, { text: expression(g, type, scope, depth), type });
  };
  return g.oneOf({
    value: [5, computed],
    result: [4, () => binding(g, use(g, scope, depth))],
    effect: [0.5, () => ({ lines: [`val () = ${effect(g, scope, depth)}`], entries: [] })],
    polymorphicValue: [1, () => polymorphicValue(g, scope, depth)],
    functionDeclaration: [2 + 6 * large, () => functionDeclaration(g, scope, depth)],
    recursiveGroup: [1 + 3 * large, () => recursiveGroup(g, scope, depth)],
    layers: [1.5 * large, () => layeredEvaluator(g, scope, depth)],
    idiom: [6 * large, () => idiom(g, scope)],
  });
}

function binding(g, { text, type }) {
  const bound = pattern(g, type);
  return { lines: [`val ${bound.text} = ${text}`], entries: bound.entries };
}

/** Prints what can be seen of an entry; of a polymorphic one, at more than one type. */
export function observations(g, entry, scope) {
  const observe = (inner) => {
    g.fuel = Math.max(g.fuel, 4);
    const value = entry.type && !entry.variables ? entry : useOf(g, entry, inner, 2);
    return show(digest(g, value, inner, 1));
  };
  // In a loop, so that the function sees several arguments that are no constants.
  const repeat = () => {
    const [loop, counter] = [g.fresh('again'), g.fresh('i')];
    const body = observe(adding(scope, [{ text: counter, type: t.INT }]));
    return `let fun ${loop} ${counter} = if ${counter} > 2 then () else (${body}; ${loop} (${counter} + 1)) in ${loop} (-1) end`;
  };
  const count = entry.variables ? 2 : 1;
  const ways = {
    once: [2, () => observe(scope)],
    repeatedly: [entry.parameters && 1, repeat],
    never: [1e-6, () => '()'],
  };
  return g.times(1, count, () => `val _ = ${g.oneOf(ways)}`);
}

/** Binds the value `text` so that it is generalised, in one of the ways that the value restriction allows. */
export function generalised(g, text, entry) {
  const name = g.fresh('p');
  const other = g.fresh('p');
  const label = g.pick(['a', 'm', 'z']);
  const [line, path = name] = g.pick([
    [`val ${name} = ${text}`],
    [`val ${name} = ${text}`],
    [`val ${name} = { ${label} = ${text}, k = [] }`, `${name}.${label}`],
    [`val (_, ${name}) = (\`A [], ${text})`],
    [`val { ${label} = _, ... = ${name} } = { ${label} = 1, k = ${text} }`, `${name}.k`],
    [`val ${name} = ({ k = 1, ${label} = 2 } where { k = ${text} }).k`],
    [`val ${name} = let val ${other} = ${text} in if 1 < 2 andalso true then ${other} else ${other} end`],
    [`val ${name} = let val ${other} = ${text} in case [${other}] of [] => ${other} | h :: _ => h end`],
  ]);
  return { lines: [line], entries: [{ ...entry, text: path }] };
}

function polymorphicValue(g, scope, depth) {
  const sum = () => {
    const tail = rowVariable(g, scope, 'sum');
    const label = g.pick(tail.lacks);
    const [text, payload] = g.pick([
      ['()', t.UNIT],
      ['7', t.INT],
      ['("s", 2)', t.tupleOf([t.STRING, t.INT])],
    ]);
    const widened = tail.lacks.filter((other) => other !== label && g.chance(0.3));
    const type = t.sumOf(t.row([[label, payload], ...widened.map((other) => [other, t.INT])], tail));
    return generalised(g, [`(\`${label} ${text})`, ...widened].join(' ++ '), { variables: [tail], type });
  };
  const cases = () => {
    const tail = rowVariable(g, scope, 'raises');
    const raises = randomRow(g, scope, 'raises', 1, { tail });
    const type = t.casesOf(randomRow(g, scope, 'sum', 1, { least: 1 }), randomType(g, scope, 1), raises);
    const own = arms(g, type.row.fields, type.result, raising(quantifying(scope, [tail]), raises), depth - 1);
    return generalised(g, `(cases ${own.join('\n| ')})`, { variables: [tail], type });
  };
  const alias = () => {
    const entry = g.recent(scope.entries.filter(({ variables }) => variables));
    return generalised(g, entry.text, entry);
  };
  const nil = () => {
    const element = t.variable('type');
    return generalised(g, '[]', { variables: [element], type: t.listOf(element) });
  };
  return g.oneOf({ openSum: [2, sum], openCases: [2, cases], alias: [3, alias], anyNil: [0.3, nil] });
}
