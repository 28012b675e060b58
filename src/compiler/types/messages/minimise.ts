import { childrenInOrder, resolve, rowContents, sortedFields, type Type } from '../../core/type.js';

/** The children of a node in an order that equal nodes share, and what else tells it from others. */
function signature(node: Type): { head: string; children: readonly Type[] } {
  const head =
    node.kind === 'row'
      ? `${node.sort} ${sortedFields(node)
          .map(([label]) => label)
          .join()}`
      : node.kind;
  return { head, children: childrenInOrder(node).map(normal) };
}

/** A row of no fields is its tail. */
function normal(type: Type): Type {
  const node = resolve(type);
  if (node.kind !== 'row') return node;
  const { fields, tail } = rowContents(node);
  return fields.size === 0 && tail ? tail : node;
}

const MOST_WORK = 2_000_000;

/**
 * Maps each type under `roots` to one node that stands for all that unfold to the same tree, by refining a partition
 * until it is stable. Huge types are left as they are.
 */
export function minimise(roots: readonly Type[]): (type: Type) => Type {
  const nodes = new Map(roots.map(normal).map((node) => [node, signature(node)]));
  for (const { children } of nodes.values())
    for (const child of children) if (!nodes.has(child)) nodes.set(child, signature(child));

  let classes = new Map<Type, number>();
  let count = 0;
  for (let work = 0; work < MOST_WORK; work += nodes.size + 1) {
    const numbers = new Map<string | Type, number>();
    const members: Type[] = [];
    const refined = new Map<Type, number>();
    for (const [node, { head, children }] of nodes) {
      const key =
        node.kind === 'variable'
          ? node
          : `${classes.get(node) ?? head} ${children.map((child) => classes.get(child)).join()}`;
      const number = numbers.get(key) ?? members.push(node) - 1;
      numbers.set(key, number);
      refined.set(node, number);
    }
    if (members.length === count) return (type) => members[refined.get(normal(type)) ?? -1] ?? normal(type);
    [classes, count] = [refined, members.length];
  }
  return normal;
}
