// Compares types side by side without forming a condition, to spare the work that would form many.
import { ALWAYS, type Guarded } from '../presence.js';
import { Context } from './context.js';
import { absorbTail } from './flat-rows.js';
import { follow, type Node, type VariationalLogic } from './node.js';

const MAX_PAIRS = 100;

/** Whether two types are plainly the same, if the pairs of `isAssumed` are. If not, they may still be. */
export function areSame(x: Node, y: Node, isAssumed: (a: Node, b: Node) => boolean): boolean {
  let left = MAX_PAIRS;
  const same = (first: Node, second: Node): boolean => {
    const a = follow(first);
    const b = follow(second);
    if (a === b) return true;
    if (a.kind !== b.kind || a.parts.length === 0 || a.fields?.size !== b.fields?.size) return false;
    if (isAssumed(a, b)) return true;
    if ((left -= 1 + (a.fields?.size ?? 0)) < 0) return false;
    for (const [label, { when, value }] of a.fields ?? []) {
      const other = b.fields?.get(label);
      if (other?.when !== when || !same(value, other.value)) return false;
    }
    return a.parts.every((part, index) => same(part, b.parts[index]));
  };
  return same(x, y);
}

/** The nodes that stand in the same place in two alternatives that follow each other. */
export function commonParts(logic: VariationalLogic, alternatives: readonly Guarded<Node>[]): Set<Node> {
  const common = new Set<Node>();
  for (let at = 1; at < alternatives.length; at++) {
    const [first, second] = [alternatives[at - 1], alternatives[at]];
    const [left, right] = [new Context(logic, first.when), new Context(logic, second.when)];
    const pairs = new Map<Node, Node>();
    const meet = (x: Node, y: Node): void => {
      if (follow(x) === follow(y)) return void common.add(follow(x));
      const [a, b] = [left.resolve(x, ALWAYS), right.resolve(y, ALWAYS)];
      if (a === b) common.add(a);
      else if (a.kind === b.kind && !pairs.has(a)) pairs.set(a, b);
    };
    meet(first.value, second.value);
    for (const [a, b] of pairs) {
      if (a.fields) for (const row of [a, b]) absorbTail(logic, row);
      logic.spend(1 + (a.fields?.size ?? 0));
      a.parts.forEach((part, index) => meet(part, b.parts[index]));
      for (const [label, { value }] of a.fields ?? []) {
        const other = b.fields?.get(label);
        if (other) meet(value, other.value);
      }
    }
  }
  return common;
}
