// Rémy's levels, kept on every node, so that a traversal skips whatever cannot hold a variable of interest.
import { childrenInOrder, childrenOf, resolve, type Scheme, type Type, type TypeVariable } from '../../core/type.js';
import { GENERIC, MAX_TYPE_DEPTH, TypeTooLarge } from '../store.js';

/** Lowers `type` to the level of `variable`. False if `variable` occurs in it outside every sum. */
export function admit(variable: TypeVariable, type: Type): boolean {
  const { level } = variable;
  let searched: Set<Type> | undefined;
  let occurs = false;

  const visit = (child: Type, insideSum: boolean, depth: number): number => {
    const node = resolve(child);
    if (node.level < level) return node.level;
    if (node.kind === 'variable') {
      occurs ||= node === variable && !insideSum;
      return (node.level = level);
    }
    const inside = insideSum || (node.kind === 'row' && node.sort === 'sum');
    if (inside ? node.level === level : searched?.has(node)) return node.level;
    if (depth > MAX_TYPE_DEPTH) throw new TypeTooLarge();
    if (!inside && depth > 0) (searched ??= new Set()).add(node);
    node.level = level;
    let deepest = 0;
    for (const part of childrenOf(node)) deepest = Math.max(deepest, visit(part, inside, depth + 1));
    return (node.level = deepest);
  };

  visit(type, false, 0);
  return !occurs;
}

/**
 * Makes generic the variables deeper than `level`, and exactly the nodes that hold a generic one. The order of the
 * variables is a calling convention, so it follows from the types alone and not from how they were found.
 */
export function quantify(schemes: readonly Scheme[], level: number): TypeVariable[] {
  const variables: TypeVariable[] = [];
  const finished = new Map<Type, boolean>();
  const childrenFirst: Type[] = [];
  let cyclic = false;

  const visit = (child: Type, depth: number): number => {
    const node = resolve(child);
    const state = finished.get(node);
    cyclic ||= state === false;
    if (node.level <= level || state !== undefined) return node.level;
    if (node.kind === 'variable') {
      if (node.level !== GENERIC) variables.push(node);
      return (node.level = GENERIC);
    }
    if (depth > MAX_TYPE_DEPTH) throw new TypeTooLarge();
    finished.set(node, false);
    node.level = 0;
    let deepest = 0;
    for (const part of childrenInOrder(node)) deepest = Math.max(deepest, visit(part, depth + 1));
    finished.set(node, true);
    childrenFirst.push(node);
    return (node.level = deepest);
  };

  for (const { type } of schemes) visit(type, 0);
  if (cyclic) raiseUntilStable(childrenFirst);
  return variables;
}

/** A node on a cycle was given its level before all that it holds had one. */
function raiseUntilStable(nodes: readonly Type[]): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const node of nodes) {
      for (const child of childrenOf(node)) {
        const { level } = resolve(child);
        if (level > node.level) [node.level, changed] = [level, true];
      }
    }
  }
}
