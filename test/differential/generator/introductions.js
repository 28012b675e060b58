// The forms that make a value of each type.
import { ABSENT, annotated } from './annotations.js';
import { stuck } from './chooser.js';
import { expression } from './expressions.js';
import { braced, pattern } from './patterns.js';
import { bool, count, int, string } from './primitives.js';
import { pickEntry, randomType } from './random-types.js';
import { adding, raising } from './scope.js';
import * as t from './types.js';

export function introduce(g, type, scope, depth) {
  const sub = (subType) => expression(g, subType, scope, depth - 1);
  const make = {
    int,
    count,
    bool,
    string,
    list,
    record,
    mutable: record,
    sum,
    cases,
    function: lambda,
    variable: stuck,
  };
  return make[type.kind](g, { type, scope, depth, sub });
}

function list(g, { type, depth, sub }) {
  const elements = (least, most) => g.times(least, most, () => sub(type.element));
  return g.oneOf({
    nil: [0.5, () => '[]'],
    elements: [4, () => `[${annotated(g, elements(1, depth > 0 ? 4 : 2), ABSENT.element).join(', ')}]`],
    cons: [depth > 0 && 2, () => `(${elements(1, 2).join(' :: ')} :: ${sub(type)})`],
  });
}

function lambda(g, { type, scope, depth }) {
  const { text, entries } = pattern(g, type.parameter);
  return `(fn ${text} => ${expression(g, type.result, raising(adding(scope, entries), type.raises), depth - 1)})`;
}

/** One arm for each of `fields`, for cases or for a handler. */
export function arms(g, fields, result, scope, depth) {
  const arm = ([label, payload]) => {
    const { text, entries } = pattern(g, payload);
    return `\`${label} ${text} => ${expression(g, result, adding(scope, entries), depth)}`;
  };
  return annotated(g, g.shuffled([...fields]).map(arm), ABSENT.arm);
}

/** Takes from a record or cases in scope the labels that `type` does not have, and tells what is then missing. */
function reshaped(g, type, scope) {
  const alike = (found) =>
    found.kind === type.kind &&
    found.row.tail === type.row.tail &&
    (type.kind !== 'cases' || (t.same(found.result, type.result) && t.sameRow(found.raises, type.raises)));
  const source = pickEntry(g, scope, alike);
  const fits = ([label, field]) => type.row.fields.has(label) && t.same(field, type.row.fields.get(label));
  const kept = [...source.type.row.fields].filter((field) => fits(field) && g.chance(0.8)).map(([label]) => label);
  const removed = t.labelsOf(t.without(source.type.row, kept));
  const missing = [...t.without(type.row, kept).fields];
  const rest = g.fresh('x');
  const taken = braced(type.kind, [...removed.map((label) => `${label} = _`), `... = ${rest}`]);
  const base = removed.length ? `(let val ${taken} = ${source.text} in ${rest} end)` : source.text;
  return { source, base, removed, missing };
}

function record(g, { type, scope, depth, sub }) {
  const { kind, row } = type;
  const items = (fields) => g.shuffled(fields).map(([label, field]) => `${label} = ${sub(field)}`);
  const extension = (base, fields) => braced(kind, g.shuffled([`... = ${base}`, ...items(fields)]));
  const some = () => g.some([...row.fields], 1, 2);
  const splits = depth > 0 && row.fields.size ? 1 : 0;
  const literal = () => {
    if (!t.isTuple(type)) return braced(kind, annotated(g, items([...row.fields]), ABSENT.field));
    return `(${[...row.fields].map((_, i) => sub(row.fields.get(String(i + 1)))).join(', ')})`;
  };
  const reshape = () => {
    const { source, base, removed, missing } = reshaped(g, type, scope);
    const replaces =
      removed.length && removed.length === missing.length && missing.every(([label]) => removed.includes(label));
    return replaces ? `(${source.text} where ${braced(kind, items(missing))})` : extension(base, missing);
  };
  const extend = () => {
    const added = some();
    return extension(
      sub({
        kind,
        row: t.without(
          row,
          added.map(([label]) => label),
        ),
      }),
      added,
    );
  };
  const update = () => {
    const changed = some();
    const before = changed.map(([label, field]) => [label, g.chance(0.6) ? field : randomType(g, scope, 0)]);
    return `(${sub({ kind, row: t.extended(row, before) })} where ${braced(kind, items(changed))})`;
  };
  return g.oneOf({
    literal: [!row.tail && 8, literal],
    reshape: [row.tail ? 8 : splits * 1.5, reshape],
    extend: [splits, extend],
    update: [splits, update],
  });
}

function sum(g, { type, scope, depth, sub }) {
  const fields = [...type.row.fields];
  const construct = () => {
    const [label, payload] = type.recursive && depth <= 0 ? fields[0] : g.pick(fields);
    return `(\`${label} ${type.recursive && payload.kind === 'record' ? introduce(g, payload, scope, depth) : sub(payload)})`;
  };
  const widenNew = () => {
    const [label] = g.pick(fields);
    return `${sub(t.sumOf(t.without(type.row, [label])))} ++ ${label}`;
  };
  const widenKnown = () => {
    const inside = ([label, payload]) => type.row.fields.has(label) && t.same(payload, type.row.fields.get(label));
    const narrower = ({ kind, row }) => kind === 'sum' && row.tail === type.row.tail && [...row.fields].every(inside);
    const source = pickEntry(g, scope, narrower);
    return [source.text, ...g.shuffled(t.labelsOf(t.without(type.row, t.labelsOf(source.type.row))))].join(' ++ ');
  };
  const choose = () => `(if ${sub(t.BOOL)} then ${construct()} else ${construct()})`;
  return `(${g.oneOf({
    construct: [6, construct],
    choose: [depth > 0 && 1.5, choose],
    widenNew: [depth > 0 && fields.length > 1 && !type.recursive && 1, widenNew],
    widenKnown: [type.row.tail ? 6 : 1, widenKnown],
  })})`;
}

function cases(g, { type, scope, depth, sub }) {
  const layer = (fields, base) => {
    if (!fields.length) return base ?? 'nocases';
    const own = arms(g, fields, type.result, raising(scope, type.raises), fields.length > 4 ? 0 : depth - 1);
    return `(cases ${own.join('\n| ')}${base ? `\ndefault: ${base}` : ''})`;
  };
  const stack = () => {
    const top = g.some([...type.row.fields], 1, 2);
    return layer(
      top,
      sub({
        ...type,
        row: t.without(
          type.row,
          top.map(([label]) => label),
        ),
      }),
    );
  };
  const reshape = () => {
    const { base, missing } = reshaped(g, type, scope);
    return layer(missing, base);
  };
  const catchAll = () => {
    const top = g.some([...type.row.fields], 0, 2);
    const others = pattern(
      g,
      t.sumOf(
        t.without(
          type.row,
          top.map(([label]) => label),
        ),
      ),
    );
    const inner = raising(scope, type.raises);
    const body = expression(g, type.result, adding(inner, others.entries), depth - 1);
    return `(cases ${[...arms(g, top, type.result, inner, depth - 1), `... = ${others.text} => ${body}`].join('\n| ')})`;
  };
  return g.oneOf({
    catchAll: [depth > 0 && 2, catchAll],
    flat: [!type.row.tail && 5, () => layer([...type.row.fields])],
    stack: [depth > 0 && type.row.fields.size && 2, stack],
    reshapeCases: [4, reshape],
  });
}
