// Expressions of a given type. Every text is closed by brackets of its own, so that it can stand anywhere.
import { ABSENT, annotated, choice } from './annotations.js';
import { stuck } from './chooser.js';
import { constantCase } from './constants.js';
import { declarations } from './declarations.js';
import { attempt } from './handlers.js';
import { introduce } from './introductions.js';
import { pattern } from './patterns.js';
import { PRELUDE } from './prelude.js';
import { pickEntry, randomRow, randomType } from './random-types.js';
import { adding } from './scope.js';
import * as t from './types.js';
import { digest, use, useFor, useOf } from './uses.js';
import { typed } from './written-types.js';

export function expression(g, type, scope, depth) {
  if (depth <= 0 || g.fuel-- <= 0) return leaf(g, type, scope);
  const sub = (subType, inner = scope) => expression(g, subType, inner, depth - 1);
  const raises = scope.raises.fields.size ? 1 : 0;
  return g.oneOf({
    introduce: [9, () => introduce(g, type, scope, depth)],
    mention: [2, () => mention(g, type, scope)],
    useFor: [8, () => useFor(g, type, scope, depth)],
    digest: [type === t.INT && 9, () => digest(g, use(g, scope, depth - 1), scope, depth - 1)],
    prelude: [
      g.usesPrelude && 4,
      () => useFor(g, type, adding(scope, g.shuffled(PRELUDE)), depth, (entry) => PRELUDE.includes(entry)),
    ],
    preludeDigest: [
      g.usesPrelude && type === t.INT && 4,
      () => digest(g, useOf(g, g.pick(PRELUDE), scope, depth), scope, depth - 1),
    ],
    choice: [g.annotates && 3, () => choice(g, expression(g, type, scope, depth))],
    if: [
      2,
      () =>
        `(${g.times(1, g.chance(0.2) ? 3 : 1, () => `if ${sub(t.BOOL)} then ${sub(type)} else `).join('')}${sub(type)})`,
    ],
    let: [3, () => block(g, type, scope, depth)],
    sequence: [
      2,
      () =>
        `(${annotated(
          g,
          g.times(1, 2, () => effect(g, scope, depth - 1)),
          ABSENT.element,
        ).join('; ')}; ${sub(type)})`,
    ],
    match: [2.5, () => match(g, type, scope, depth)],
    listCase: [0.8, () => listCase(g, type, scope, depth)],
    constantCase: [1.5, () => constantCase(g, type, scope, depth)],
    typed: [1, () => typed(g, type, sub(type))],
    try: [2, () => attempt(g, type, scope, depth)],
    raise: [raises * 0.7, () => `(raise ${sub(t.sumOf(scope.raises))})`],
    raiseIf: [raises * 3, () => `(if ${sub(t.BOOL)} then raise ${sub(t.sumOf(scope.raises))} else ${sub(type)})`],
    reraise: [3, () => `(raise ${pickEntry(g, scope, (found) => t.same(found, t.sumOf(scope.raises))).text})`],
    apply: [0.8, () => application(g, type, scope, depth)],
    select: [0.6, () => selection(g, type, scope, depth)],
  });
}

function mention(g, type, scope) {
  const paths = [];
  for (const { text, type: found, variables } of scope.entries) {
    if (!found || variables) continue;
    if (t.same(found, type) || (found === t.COUNT && type === t.INT)) paths.push(text);
    else if (found.kind === 'record' || found.kind === 'mutable') {
      for (const [label, field] of found.row.fields)
        if (t.same(field, type)) paths.push(selected(text, found.kind, label));
    }
  }
  return g.recent(paths);
}

export const selected = (text, kind, label) => `${text}${kind === 'mutable' ? '!' : '.'}${label}`;

function leaf(g, type, scope) {
  return g.oneOf({
    leafName: [8, () => mention(g, type, scope)],
    leafCall: [g.fuel > -20 && 4, () => (g.fuel--, useFor(g, type, scope, 0, (entry) => entry.call))],
    leafValue: [2, () => introduce(g, type, scope, 0)],
  });
}

function block(g, type, scope, depth) {
  const { lines, entries } = declarations(g, scope, depth - 1, g.between(1, 2));
  return `(let ${annotated(g, lines, ABSENT.declaration).join('\n')}\nin ${expression(g, type, adding(scope, entries), depth - 1)} end)`;
}

/** Each file starts with this. */
export const SHOW = 'fun show n = String.output (String.concat [String.fromInt n, " "])';

export const show = (int) => `(show ${int})`;

/** An expression of the type `()` that leaves a trace. */
export function effect(g, scope, depth) {
  return g.oneOf({
    mark: [3, () => `(String.output "${g.fresh('t')} ")`],
    show: [2, () => show(expression(g, t.INT, scope, depth))],
    write: [1, () => `(String.output ${expression(g, t.STRING, scope, depth)})`],
    assign: [8, () => assignment(g, scope, depth)],
  });
}

function assignment(g, scope, depth) {
  const { text, type } = pickEntry(g, scope, ({ kind }) => kind === 'mutable');
  const [label, field] = g.pick([...type.row.fields].filter(([, each]) => t.isData(each)));
  return `(${text}!${label} := ${expression(g, field, scope, depth)})`;
}

function match(g, type, scope, depth) {
  const sum = g.oneOf({
    knownSum: [3, () => pickEntry(g, scope, (found) => found.kind === 'sum').type],
    newSum: [1, () => t.sumOf(randomRow(g, scope, 'sum', 2, { least: 1 }))],
  });
  const subject = expression(g, sum, scope, depth - 1);
  const cases = t.casesOf(sum.row, type, scope.raises);
  return `(match ${subject} with ${g.chance(0.7) ? introduce(g, cases, scope, depth) : expression(g, cases, scope, depth - 1)})`;
}

function listCase(g, type, scope, depth) {
  const list = g.oneOf({
    knownList: [3, () => pickEntry(g, scope, (found) => found.kind === 'list').type],
    newList: [1, () => t.listOf(randomType(g, scope, 1))],
  });
  const [head, tail] = [pattern(g, list.element), pattern(g, list)];
  const arms = g.shuffled([
    `[] => ${expression(g, type, scope, depth - 1)}`,
    `${head.text} :: ${tail.text} => ${expression(g, type, adding(scope, [...tail.entries, ...head.entries]), depth - 1)}`,
  ]);
  return `(case ${expression(g, list, scope, depth - 1)} of ${arms.join(' | ')})`;
}

function application(g, type, scope, depth) {
  const parameter = randomType(g, scope, 1);
  const callee = expression(g, t.functionOf(parameter, type, scope.raises), scope, depth - 1);
  return `(${callee} ${expression(g, parameter, scope, depth - 1)})`;
}

function selection(g, type, scope, depth) {
  const kind = g.pick(['record', 'mutable']);
  const label = g.pick(t.LABELS[kind]);
  const others = randomRow(g, scope, kind, 1, { avoid: [label] });
  if (others.fields.size > 3) stuck();
  return selected(expression(g, { kind, row: t.extended(others, [[label, type]]) }, scope, depth - 1), kind, label);
}
