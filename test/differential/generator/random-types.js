import { stuck } from './chooser.js';
import * as t from './types.js';

/** A row of `sort`, which ends in `tail` if there is one. */
export function randomRow(g, scope, sort, depth, { tail, least = 0, avoid = [] } = {}) {
  const pool = (tail?.lacks ?? t.LABELS[sort]).filter((label) => !avoid.includes(label));
  const labels = g.some(pool, least, g.chance(0.04) && sort !== 'raises' ? 12 : sort === 'raises' ? 2 : 3);
  const field = () =>
    sort === 'sum' && g.chance(0.25) ? t.UNIT : randomType(g, scope, labels.length > 3 ? 0 : depth - 1);
  return t.row(
    labels.map((label) => [label, field()]),
    tail,
  );
}

function structure(g, scope, kind, depth) {
  const tails = scope.variables.filter(({ sort }) => sort === kind);
  const tail = tails.length && g.chance(0.6) ? g.pick(tails) : undefined;
  return { kind, row: randomRow(g, scope, kind, depth, { tail, least: kind === 'record' ? 0 : 1 }) };
}

/** The exceptions of a function type: mostly the context's, so that calls need no handler. */
export function randomRaises(g, scope) {
  if (g.chance(0.7)) return scope.raises;
  return randomRow(g, scope, 'raises', 1, { tail: g.chance(0.7) ? scope.raises.tail : undefined });
}

/** A recursive sum. Its first label ends the recursion. */
export function randomTree(g, size = g.between(2, 4)) {
  const tree = { kind: 'sum', recursive: true, row: t.row() };
  const data = () => g.pick([t.INT, t.INT, t.STRING, t.BOOL, t.listOf(t.INT), t.tupleOf([t.INT, t.INT])]);
  g.some(t.LABELS.sum, size, size).forEach((label, i) => {
    const leaves = [t.UNIT, data(), data()];
    const nodes = [tree, t.tupleOf([tree, tree]), t.tupleOf([data(), tree]), t.tupleOf([tree, data(), tree])];
    tree.row.fields.set(label, g.pick(i === 0 ? leaves : i === 1 ? nodes : [...leaves, ...nodes]));
  });
  return tree;
}

export function randomType(g, scope, depth) {
  const deep = depth > 0 ? 1 : 0;
  const inner = () => randomType(g, scope, depth - 1);
  const variables = scope.variables.filter(({ sort }) => sort === 'type');
  return g.oneOf({
    int: [6, () => t.INT],
    bool: [0.7, () => t.BOOL],
    string: [1.5, () => t.STRING],
    variable: [variables.length && 3, () => g.pick(variables)],
    knownType: [deep * 4, () => g.recent(scope.entries.filter((entry) => entry.type && !entry.variables)).type],
    list: [deep * 1.5, () => t.listOf(inner())],
    tuple: [deep * 1.5, () => t.tupleOf(g.times(2, 3, inner))],
    record: [deep * 3, () => structure(g, scope, 'record', depth)],
    mutable: [deep * 1.5, () => structure(g, scope, 'mutable', depth)],
    sum: [deep * 3, () => structure(g, scope, 'sum', depth)],
    tree: [deep * 0.4, () => randomTree(g)],
    function: [deep * 2, () => t.functionOf(inner(), inner(), randomRaises(g, scope))],
    cases: [deep, () => t.casesOf(randomRow(g, scope, 'sum', depth), inner(), randomRaises(g, scope))],
  });
}

/** A new row variable. It often lacks all that an earlier one does, so that one function can call the other. */
export function rowVariable(g, scope, sort) {
  const earlier = scope.entries.flatMap((entry) => entry.variables ?? []).filter((each) => each.sort === sort);
  const inherited = earlier.length && g.chance(0.7) ? g.recent(earlier).lacks : [];
  const own = sort === 'raises' ? g.some(t.LABELS.raises, 0, 2) : g.some(t.LABELS[sort], 1, 3);
  return t.variable(sort, [...new Set([...inherited, ...own])]);
}

const covers = (tail, labels) => labels.every((label) => tail.lacks.includes(label));

/** As much of the row `goal` as `variable` can stand for. */
function rest(variable, goal) {
  const fits = !goal.tail || covers(goal.tail, variable.lacks);
  return t.row(t.without(goal, variable.lacks).fields, fits ? goal.tail : undefined);
}

/** Types for the variables of a scheme, chosen so that its `result` has a chance to be `goal`. */
export function instantiation(g, scope, variables, result, goal) {
  const chosen = new Map();
  for (const each of variables) {
    if (each === result && goal) chosen.set(each, goal);
    else if (each === result?.row?.tail && goal?.kind === result.kind) chosen.set(each, rest(each, goal.row));
    else if (each.sort === 'type') chosen.set(each, randomType(g, scope, 1));
    else if (each.sort === 'raises') chosen.set(each, rest(each, scope.raises));
    else {
      const tails = scope.variables.filter((tail) => tail.sort === each.sort && covers(tail, each.lacks));
      const tail = tails.length && g.chance(0.8) ? g.pick(tails) : undefined;
      chosen.set(each, randomRow(g, scope, each.sort, 1, { tail, avoid: each.lacks }));
    }
  }
  return chosen;
}

/** Variables to quantify, with types of parameters that give a body a value of each to work with. */
export function quantifiers(g, scope, raises, count) {
  const variables = [];
  const witnesses = [];
  for (let i = 0; i < count; i++) {
    const sort = g.pick(['type', 'record', 'record', 'record', 'mutable', 'sum', 'sum']);
    const each = sort === 'type' ? t.variable(sort) : rowVariable(g, scope, sort);
    const known = (least) => randomRow(g, scope, sort, 1, { tail: each, least });
    variables.push(each);
    if (sort === 'type') witnesses.push(each);
    else if (sort !== 'sum') witnesses.push({ kind: sort, row: known(g.between(0, 1)) });
    else {
      const [hasCases, hasSum] = g.pick([
        [true, true],
        [true, false],
        [false, true],
      ]);
      if (hasCases) witnesses.push(t.casesOf(known(0), g.chance(0.7) ? t.INT : randomType(g, scope, 1), raises));
      if (hasSum) witnesses.push(t.sumOf(known(1)));
    }
  }
  return { variables, witnesses };
}

export function pickEntry(g, scope, test) {
  const found = scope.entries.filter((entry) => entry.type && !entry.variables && test(entry.type));
  return found.length ? g.recent(found) : stuck();
}
