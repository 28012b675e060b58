// Exception rows must be equal, not merely included. So code that needs another row than its context has gets just the
// handlers that lead from one to the other.
import { expression } from './expressions.js';
import { arms } from './introductions.js';
import { named, pattern } from './patterns.js';
import { randomRow, randomType } from './random-types.js';
import { adding, raising } from './scope.js';
import * as t from './types.js';

/** The text of `body(scope)`, of `type`, made to run where it raises `wanted`. */
export function within(g, wanted, type, scope, depth, body) {
  return t.sameRow(wanted, scope.raises) ? body(scope) : guard(g, wanted, type, scope, depth, body);
}

/** A `try` of any form around some expression. */
export function attempt(g, type, scope, depth) {
  const { tail } = scope.raises;
  const keeps = g.chance(0.85);
  const added = randomRow(g, scope, 'raises', g.between(1, 2), { tail: keeps ? tail : undefined, least: 1 });
  const dropped = t.labelsOf(scope.raises).filter(() => g.chance(0.15));
  const wanted = keeps ? t.extended(t.without(scope.raises, dropped), added.fields) : added;
  if (g.chance(0.5)) return guard(g, wanted, type, scope, depth, (inner) => expression(g, type, inner, depth - 1));
  const found = randomType(g, scope, 1);
  const bound = pattern(g, found);
  const success = (outer) => [bound.text, expression(g, type, adding(outer, bound.entries), depth - 1)];
  return guard(g, wanted, type, scope, depth, (inner) => expression(g, found, inner, depth - 1), success);
}

function guard(g, wanted, type, scope, depth, body, success) {
  const catchesAll = wanted.tail !== scope.raises.tail || g.chance(0.15);
  const hidden = catchesAll ? [] : t.labelsOf(t.without(scope.raises, t.labelsOf(wanted)));
  const outer = raising(scope, t.without(scope.raises, hidden));
  const [handled, rehandled] = [[], []];
  for (const [label, payload] of wanted.fields) {
    const known = outer.raises.fields.get(label);
    const passes = known && t.same(known, payload);
    if (catchesAll ? g.chance(0.5) : passes && g.chance(0.7)) continue;
    (known && (!catchesAll || g.chance(0.2)) ? rehandled : handled).push([label, payload]);
  }
  const handlerDepth = Math.min(depth - 1, 2);
  const handling = arms(g, handled, type, outer, handlerDepth);
  const rehandling = arms(g, rehandled, type, outer, handlerDepth);
  if (catchesAll) {
    const others = named(
      g,
      t.sumOf(
        t.without(
          wanted,
          [...handled, ...rehandled].map(([label]) => label),
        ),
      ),
    );
    handling.push(`${others.text} => ${expression(g, type, adding(outer, others.entries), handlerDepth)}`);
  }
  const text = spell(g, body(raising(scope, wanted)), success?.(outer), handling.join('\n| '), rehandling.join('\n| '));
  return hidden.reduce((inner, label) => `(${inner} unhandle \`${label})`, text);
}

function spell(g, guarded, success, handling, rehandling) {
  if (!success && !(handling && rehandling) && g.chance(0.6)) {
    if (handling) return `(${guarded}\nhandle ${handling})`;
    return rehandling ? `(${guarded}\nrehandle ${rehandling})` : guarded;
  }
  const [bound, result] = success ?? ['r', 'r'];
  return `(try ${bound} = ${guarded} in ${result}${handling && `\nhandling ${handling}`}${rehandling && `\nrehandling ${rehandling}`} end)`;
}
