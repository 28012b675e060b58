// Orders and other walks over directed graphs. None recurses, since a graph may be of any depth.

export interface FlowNode {
  /** Distinct indices of blocks. */
  readonly targets: readonly number[];
}

/**
 * The nodes that `roots` reach, each after those that it leads to, cycles apart. Later successors are visited first.
 * `visit` marks a node, and says whether it was unmarked.
 */
export function depthFirst<Node>(
  roots: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
  visit: (node: Node) => boolean,
): Node[] {
  const finished: Node[] = [];
  const path: Node[] = [];
  // A gap stands for the end of the last node on the path.
  const waiting: (Node | undefined)[] = [];
  for (const root of roots) {
    for (waiting.push(root); waiting.length > 0;) {
      const node = waiting.pop();
      if (node === undefined) finished.push(path.pop()!);
      else if (visit(node)) {
        path.push(node);
        waiting.push(undefined);
        for (const successor of successorsOf(node)) waiting.push(successor);
      }
    }
  }
  return finished;
}

/** `depthFirst`, for nodes that are indices of `edges`. */
export function postorder(edges: readonly (readonly number[])[], roots: Iterable<number>): number[] {
  const seen = new Uint8Array(edges.length);
  return depthFirst(
    roots,
    (node) => edges[node],
    (node) => !seen[node] && ++seen[node] > 0,
  );
}

/** In this order only the edges that close loops lead backward. Earlier successors come earlier. */
export function reversePostorder(entry: number, successorsOf: (node: number) => readonly number[]): number[] {
  const seen = new Set<number>();
  return depthFirst([entry], successorsOf, (node) => !seen.has(node) && Boolean(seen.add(node))).reverse();
}

/** The second half of Kosaraju's algorithm for strongly connected components. `order` is a reverse postorder. */
export function componentsOf(reversedEdges: readonly number[][], order: readonly number[]): Int32Array {
  const components = new Int32Array(reversedEdges.length).fill(-1);
  for (const root of order) {
    for (const waiting = [root]; waiting.length > 0;) {
      const node = waiting.pop()!;
      if (components[node] >= 0) continue;
      components[node] = root;
      for (const source of reversedEdges[node]) waiting.push(source);
    }
  }
  return components;
}

/** Each list is in ascending order. */
export function predecessorsOf(blocks: readonly FlowNode[]): number[][] {
  const predecessors = blocks.map((): number[] => []);
  blocks.forEach((block, index) => {
    for (const target of block.targets) {
      // Pushing onto an empty array would make room for many, and most blocks have one.
      if (predecessors[target].length === 0) predecessors[target] = [index];
      else predecessors[target].push(index);
    }
  });
  return predecessors;
}

/** A forest whose nodes are numbered so that ancestry takes two comparisons. */
export class Forest {
  /** A node's descendants, itself included, have the numbers from `first` up to but without `end`. */
  readonly first: number[] = [];
  readonly end: number[] = [];

  /** A parent comes before its children; a root has -1. */
  constructor(parents: readonly number[]) {
    const sizes = parents.map(() => 1);
    for (let node = parents.length - 1; node >= 0; node--) if (parents[node] >= 0) sizes[parents[node]] += sizes[node];
    const nextFree: number[] = [];
    let nextRoot = 0;
    parents.forEach((parent, node) => {
      const first = parent < 0 ? nextRoot : nextFree[parent];
      if (parent < 0) nextRoot += sizes[node];
      else nextFree[parent] += sizes[node];
      this.first.push(first);
      this.end.push(first + sizes[node]);
      nextFree.push(first + 1);
    });
  }

  contains(ancestor: number, node: number): boolean {
    return this.first[ancestor] <= this.first[node] && this.first[node] < this.end[ancestor];
  }
}

/** The extended blocks: trees that begin at the entry and at each join. */
export function extendedBlocks(predecessors: readonly (readonly number[])[]): Forest {
  return new Forest(predecessors.map((sources) => (sources.length === 1 ? sources[0] : -1)));
}

/** The "find" of union-find, with path halving. */
export function representative(parents: number[], member: number): number {
  while (parents[member] !== member) member = parents[member] = parents[parents[member]];
  return member;
}
