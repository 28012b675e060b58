// Types as JSON. The graph is made minimal and numbered in a fixed order, and places are left out, so that equal
// types give equal JSON however inference came to them.
import { childrenOf, compareLabels, rowContents, type RowSort, type Type, type TypeVariable } from '../core/type.js';
import type { Label } from '../syntax/ast.js';
import { minimise } from '../types/minimise.js';
import { newConstructed, newRow, newVariable } from '../types/plain/nodes.js';
import { GENERIC, TOP_LEVEL } from '../types/store.js';

interface StoredNode {
  readonly kind: Type['kind'];
  level: number;
  readonly sort?: TypeVariable['sort'];
  /** Those that a row has, or that a variable lacks. */
  readonly labels?: readonly Label[];
  /** Of a row: a type for each label, then its tail if it is open. */
  readonly children: readonly number[];
}

export type TypeGraph = readonly StoredNode[];

export function isUngeneralised(type: Type): type is TypeVariable {
  return type.kind === 'variable' && type.level !== GENERIC;
}

/** `nodes` are the types that the nodes of `graph` stand for, and `roots` says which of them were asked for. */
export function storeTypes(types: readonly Type[]): { graph: TypeGraph; roots: number[]; nodes: Type[] } {
  const representative = minimise(types);
  const numbers = new Map<Type, number>();
  const numberOf = (type: Type): number => {
    const node = representative(type);
    if (!numbers.has(node)) numbers.set(node, numbers.size);
    return numbers.get(node)!;
  };
  const roots = types.map(numberOf);
  const graph: StoredNode[] = [];
  // The map grows while it is read.
  for (const node of numbers.keys()) graph.push(storeNode(node, numberOf));
  spreadLevels(graph);
  return { graph, roots, nodes: [...numbers.keys()] };
}

function storeNode(node: Type, numberOf: (type: Type) => number): StoredNode {
  const { kind } = node;
  if (kind === 'variable') {
    const labels = [...(node.lacks?.keys() ?? [])].sort(compareLabels);
    return { kind, level: isUngeneralised(node) ? TOP_LEVEL : GENERIC, sort: node.sort, labels, children: [] };
  }
  if (kind !== 'row') return { kind, level: 0, children: childrenOf(node).map(numberOf) };
  const { fields, tail } = rowContents(node);
  const labels = [...fields.keys()].sort(compareLabels);
  const children = labels.map((label) => numberOf(fields.get(label)!.type));
  return { kind, level: 0, sort: node.sort, labels, children: tail ? [...children, numberOf(tail)] : children };
}

/** Gives each node the highest level of the variables in it. */
function spreadLevels(graph: StoredNode[]): void {
  const parents = graph.map((): StoredNode[] => []);
  for (const node of graph) for (const child of node.children) parents[child].push(node);
  const parentsOf = new Map(graph.map((node, number) => [node, parents[number]]));
  const pending = graph.filter(({ level }) => level > 0);
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const parent of parentsOf.get(node)!) {
      if (parent.level >= node.level) continue;
      parent.level = node.level;
      pending.push(parent);
    }
  }
}

/** Fresh types, one for each node. */
export function restoreTypes(graph: TypeGraph): Type[] {
  const types = graph.map(({ kind, level, sort, labels = [] }): Type => {
    if (kind === 'row') return newRow(sort as RowSort, level, new Map(), undefined, undefined);
    if (kind !== 'variable') return newConstructed(kind, level, [], undefined);
    return newVariable(
      sort!,
      level,
      labels.length > 0 ? new Map(labels.map((label) => [label, undefined])) : undefined,
    );
  });
  graph.forEach(({ labels = [], children }, number) => {
    const type = types[number];
    children.forEach((child, position) => {
      if (type.kind === 'variable') return;
      if (type.kind !== 'row') (type.parts as Type[]).push(types[child]);
      else if (position === labels.length) type.tail = types[child];
      else type.fields.set(labels[position], { type: types[child], origin: undefined });
    });
  });
  return types;
}
