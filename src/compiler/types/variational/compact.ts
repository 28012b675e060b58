// Nodes that stand in the same place in variants that exclude each other become one. Without that, each optional layer
// would double a type.
import { ALWAYS, include, NEVER, type Presence } from '../presence.js';
import { GENERIC } from '../store.js';
import { shorten } from './context.js';
import { follow, isChoice, isUnbound, newChoice, Node, variableLike } from './node.js';
import type { Extent, VariationalLogic } from './node.js';

/** Conditions that tell two nodes apart. */
type Sides = readonly [Presence, Presence];

function either(logic: VariationalLogic, [first, second]: Sides, a: Presence, b: Presence): Presence {
  return a === b ? a : logic.or(logic.and(first, a), logic.and(second, b));
}

function eitherByKey<Key>(
  logic: VariationalLogic,
  sides: Sides,
  a: ReadonlyMap<Key, Presence> | undefined,
  b: ReadonlyMap<Key, Presence> | undefined,
): Map<Key, Presence> | undefined {
  if (!a && !b) return undefined;
  const both = new Map<Key, Presence>();
  for (const [key, when] of a ?? []) include(logic, both, key, either(logic, sides, when, b?.get(key) ?? NEVER));
  for (const [key, when] of b ?? []) if (!a?.has(key)) include(logic, both, key, logic.and(sides[1], when));
  return both;
}

function sidesOf(logic: VariationalLogic, a: Extent, b: Extent): Sides | undefined {
  if (!logic.overlap(a.scope, b.scope)) return [a.scope, b.scope];
  const whole = ({ scope, domain }: Extent): Presence => (a.scope === b.scope ? domain : logic.and(scope, domain));
  return logic.overlap(whole(a), whole(b)) ? undefined : [whole(a), whole(b)];
}

function areAlike(a: Node, b: Node): boolean {
  if (a.kind !== b.kind || a.kind === 'row') return false;
  if (a.kind !== 'variable') return a.parts.length > 0;
  return a.level === b.level || Math.max(a.level, b.level) < GENERIC;
}

/** One node for both, if no variant has the two. */
function merged(logic: VariationalLogic, a: Node, b: Node): Node | undefined {
  const sides = areAlike(a, b) && sidesOf(logic, a, b);
  if (!sides) return undefined;
  const extent = { scope: logic.or(a.scope, b.scope), domain: either(logic, sides, a.domain, b.domain) };
  const both = new Node(a.kind, a.sort, extent, Math.max(a.ceiling, b.ceiling));
  both.parts = a.parts.map((part, index) => {
    const [first, second] = [follow(part), follow(b.parts[index])];
    return newChoice(extent, new Map([[first, sides[0]]]).set(second, sides[1]));
  });
  if (a.kind === 'variable') {
    both.level = Math.max(a.level, b.level);
    both.lacks = eitherByKey(logic, sides, a.lacks, b.lacks);
    both.lowered = eitherByKey(logic, sides, a.lowered, b.lowered);
    if (a.level !== b.level)
      include(logic, (both.lowered ??= new Map()), Math.min(a.level, b.level), sides[a.level < b.level ? 0 : 1]);
  }
  return (a.forward = b.forward = both);
}

/** If `target` exists only where `variable` is bound to it, `variable` is free there instead. */
function reclaim(logic: VariationalLogic, variable: Node, target: Node, when: Presence): boolean {
  if (isChoice(variable) || !isUnbound(target) || target.level !== variable.level) return false;
  const { scope, domain } = variable;
  const extent = logic.and(target.scope, target.domain);
  if (![when, scope, domain].every((each) => logic.implies(extent, each))) return false;
  const sides: Sides = [when, logic.without(ALWAYS, when)];
  variable.lacks = eitherByKey(logic, sides, target.lacks, variable.lacks);
  variable.lowered = eitherByKey(logic, sides, target.lowered, variable.lowered);
  variable.free = logic.or(variable.free, when);
  target.forward = variable;
  return true;
}

/** A variable for just the variants in which this one is free. */
function freePartOf(logic: VariationalLogic, variable: Node): Node {
  if (!variable.links) return variable;
  const part = variableLike(variable, variable.sort);
  part.domain = logic.and(variable.domain, variable.free);
  part.lacks = variable.lacks;
  return part;
}

/** Of variables that are bound in some variants, the free parts are merged. */
function mergedWhereFree(logic: VariationalLogic, a: Node, b: Node): Node | undefined {
  const both = merged(logic, freePartOf(logic, a), freePartOf(logic, b));
  for (const node of [a, b]) {
    if (!both || !node.links) continue;
    node.links.set(both, node.free);
    node.free = NEVER;
  }
  return both;
}

/** Says whether it merged any. */
function mergeTargets(logic: VariationalLogic, node: Node): boolean {
  shorten(logic, node);
  const { links } = node;
  if (!links || node.forward) return false;
  for (const [target, when] of links) if (reclaim(logic, node, target, when)) links.delete(target);
  if (links.size === 0 && !isChoice(node)) [node.links, node.free] = [undefined, ALWAYS];
  const lastOfKind = new Map<string | number, Node>();
  let hasMerged = false;
  for (const next of [...links.keys(), ...(isChoice(node) ? [] : [node])]) {
    const kind = next.kind === 'variable' ? Math.max(next.level, GENERIC - 1) : next.kind;
    const earlier = lastOfKind.get(kind);
    const both = earlier && mergedWhereFree(logic, earlier, next);
    lastOfKind.set(kind, both ?? next);
    hasMerged ||= both !== undefined;
  }
  return hasMerged;
}

/** Leaves a variable as few links as it can without copying anything. */
export function compactLinks(logic: VariationalLogic, node: Node): void {
  while (mergeTargets(logic, node));
}
