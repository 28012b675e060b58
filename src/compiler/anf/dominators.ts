import type { Block } from './anf.js';
import { successors } from './graph.js';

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

/** A node for each block. Loops have one entry, so the edges that go back change nothing. */
export function dominatorTree(blocks: readonly Block[]): TreeNode[] {
  const nodes: TreeNode[] = [];
  const parents = new Array<TreeNode | undefined>(blocks.length);
  for (const block of blocks) {
    const node = new TreeNode(parents[block.index], block.index);
    nodes.push(node);
    for (const { index } of successors(block.exit))
      if (index > block.index) parents[index] = parents[index]?.meet(node) ?? node;
  }
  return nodes;
}
