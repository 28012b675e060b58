// Node A dominates node B if every path from the entry to B passes through A.

/** A node of a tree that grows at its leaves. Ancestors are found in logarithmic time (Myers's jump pointers). */
export class TreeNode {
  readonly depth: number;
  readonly parent: TreeNode;
  private readonly far: TreeNode;

  constructor(
    parent?: TreeNode,
    readonly index = 0,
  ) {
    this.parent = parent ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
    if (!parent) this.far = this;
    else
      this.far = parent.depth - parent.far.depth === parent.far.depth - parent.far.far.depth ? parent.far.far : parent;
  }

  /** Whether it is `other` or an ancestor of it. */
  covers(other: TreeNode): boolean {
    return TreeNode.climb(other, this.depth) === this;
  }

  ancestorAt(depth: number): TreeNode {
    return TreeNode.climb(this, depth);
  }

  /** The lowest node that covers both. They are of one tree. */
  meet(other: TreeNode): TreeNode {
    let left = TreeNode.climb(this, other.depth);
    let right = TreeNode.climb(other, this.depth);
    while (left !== right) {
      const farApart = left.far !== right.far;
      left = farApart ? left.far : left.parent;
      right = farApart ? right.far : right.parent;
    }
    return left;
  }

  private static climb(from: TreeNode, depth: number): TreeNode {
    let node = from;
    while (node.depth > depth) node = node.far.depth >= depth ? node.far : node.parent;
    return node;
  }
}

/**
 * A tree node for each of `count` graph nodes, which are numbered in reverse postorder. After Cooper, Harvey and
 * Kennedy, "A simple, fast dominance algorithm". One round is enough unless a loop has two entries.
 */
export function findDominators(count: number, successorsOf: (node: number) => readonly number[]): TreeNode[] {
  // What earlier rounds learnt from edges that lead backward: they count as edges from these earlier nodes.
  const extraEdges = new Map<number, number[]>();
  for (;;) {
    const nodes: TreeNode[] = [];
    const parents = new Array<TreeNode | undefined>(count);
    let settled = true;
    for (let index = 0; index < count; index++) {
      const node = new TreeNode(parents[index], index);
      nodes.push(node);
      const extra = extraEdges.size > 0 ? extraEdges.get(index) : undefined;
      for (const target of extra ? extra.concat(successorsOf(index)) : successorsOf(index)) {
        if (target > index) parents[target] = parents[target]?.meet(node) ?? node;
        else if (!nodes[target].parent.covers(node)) {
          const source = nodes[target].parent.meet(node).index;
          if (!extraEdges.get(source)?.push(target)) extraEdges.set(source, [target]);
          settled = false;
        }
      }
    }
    if (settled) return nodes;
  }
}
