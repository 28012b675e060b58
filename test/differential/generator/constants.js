// `case` and clauses that test for constants, at any depth.
import { annotated } from './annotations.js';
import { expression } from './expressions.js';
import { named } from './patterns.js';
import { literal, spell, TEXTS } from './primitives.js';
import { adding } from './scope.js';
import * as t from './types.js';

function testedType(g, depth) {
  return g.oneOf({
    testedInt: [5, () => t.INT],
    testedString: [2, () => t.STRING],
    testedBool: [1, () => t.BOOL],
    testedTuple: [depth * 2, () => t.tupleOf(g.times(2, 3, () => testedType(g, depth - 1)))],
    testedList: [depth, () => t.listOf(testedType(g, depth - 1))],
  });
}

/** Adds the names that it binds to `entries`. */
function refutable(g, type, entries, isWhole = false) {
  if (!isWhole && g.chance(0.3)) {
    const { text, entries: bound } = named(g, type);
    entries.push(...bound);
    return text;
  }
  if (type === t.INT) return spell(g.chance(0.7) ? BigInt(g.between(-2, 9)) : literal(g), g);
  if (type === t.STRING) return `"${g.pick(TEXTS)}"`;
  if (type === t.BOOL) return g.pick(['true', 'false']);
  if (type.kind === 'record')
    return `(${[...type.row.fields.values()].map((each) => refutable(g, each, entries)).join(', ')})`;
  // One element and any tail could end a `case` after `[]`.
  const elements = g.times(0, 3, () => refutable(g, type.element, entries));
  return elements.length > 1 && g.chance(0.5) ? `(${elements.join(' :: ')} :: _)` : `[${elements.join(', ')}]`;
}

export function constantCase(g, type, scope, depth) {
  const tested = testedType(g, 2);
  const many = tested === t.INT && g.chance(0.3);
  const arms = g.times(1, many ? 14 : 4, () => {
    const entries = [];
    const text = refutable(g, tested, entries, true);
    return [text, expression(g, type, adding(scope, entries), many ? 0 : depth - 1)];
  });
  const last = named(g, tested);
  const otherwise = expression(g, type, adding(scope, last.entries), depth - 1);
  const any = expression(g, tested, scope, depth - 1);
  const subject = tested === t.INT && g.chance(0.7) ? `(${any} % 10)` : any;
  if (g.chance(0.3)) {
    const name = g.fresh('test');
    const clauses = [...arms, [last.text, otherwise]].map(([text, body]) => `${name} ${text} = ${body}`);
    return `(let fun ${clauses.join('\n| ')} in ${name} ${subject} end)`;
  }
  const written = annotated(
    g,
    arms.map(([text, body]) => `${text} => ${body}`),
    '_ => unboundName',
  );
  return `(case ${subject} of ${written.join('\n| ')}\n| ${last.text} => ${otherwise})`;
}
