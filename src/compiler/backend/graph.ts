// Walks over control-flow graphs. None recurses, since a procedure may have any number of blocks.

export interface FlowNode {
  /** Distinct indices of blocks. */
  readonly targets: readonly number[];
}

/** In this order only the edges that close loops lead backward. Earlier successors come earlier. */
export function reversePostorder(entry: number, successorsOf: (node: number) => readonly number[]): number[] {
  const finished: number[] = [];
  const seen = new Set([entry]);
  const visit = (node: number): { node: number; successors: readonly number[]; left: number } => {
    const successors = successorsOf(node);
    return { node, successors, left: successors.length };
  };
  const path = [visit(entry)];
  while (path.length > 0) {
    const top = path[path.length - 1];
    if (top.left === 0) {
      finished.push(top.node);
      path.pop();
      continue;
    }
    const next = top.successors[--top.left];
    if (seen.has(next)) continue;
    seen.add(next);
    path.push(visit(next));
  }
  return finished.reverse();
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

/** After Cooper, Harvey and Kennedy, "A simple, fast dominance algorithm". The blocks are in reverse postorder. */
export function dominatorTree(predecessors: readonly (readonly number[])[]): Forest {
  const parents = predecessors.map(() => -1);
  const meet = (a: number, b: number): number => {
    while (a !== b) {
      if (a > b) a = parents[a];
      else b = parents[b];
    }
    return a;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (let block = 1; block < parents.length; block++) {
      // From the last predecessor up, so that a long chain of tests with one join is climbed once.
      const parent = predecessors[block].filter((source) => source === 0 || parents[source] >= 0).reduceRight(meet);
      changed ||= parent !== parents[block];
      parents[block] = parent;
    }
  }
  return new Forest(parents);
}

/** The "find" of union-find, with path halving. */
export function representative(parents: number[], member: number): number {
  while (parents[member] !== member) member = parents[member] = parents[parents[member]];
  return member;
}
