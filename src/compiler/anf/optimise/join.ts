import { TreeNode } from '../../../support/dominators.js';
import type { Atom, Block } from '../anf.js';
import { jump, newBlock } from '../operations.js';
import type { Emitter } from './emitter.js';

interface Edge {
  /** It has no exit yet. */
  readonly from: Block;
  readonly operands: Atom[];
  scope: TreeNode;
}

/** The ways by which the simplifier's output reaches a block of its input. They are all known before it is copied. */
export class Join {
  private edges: Edge[] = [];
  /** The copy of a loop's header, to which later edges go at once. */
  private header: Block | undefined;
  private landingEdge: Edge | undefined;

  get isReached(): boolean {
    return this.edges.length > 0;
  }

  get isShared(): boolean {
    return this.edges.length > 1;
  }

  /** What each way passes for a parameter. */
  valuesAt(position: number): Atom[] {
    return this.edges.map(({ operands }) => operands[position]);
  }

  /** Moves the emitter back to the end of one way. What it learns there holds nowhere else. */
  resume(way: number, emitter: Emitter): void {
    emitter.block = this.edges[way].from;
    emitter.scope = new TreeNode(this.edges[way].scope);
  }

  /** Adds a parameter, given what each way passes for it, and gives its position. */
  addValues(values: readonly Atom[]): number {
    this.edges.forEach(({ operands }, way) => operands.push(values[way]));
    return this.edges[0].operands.length - 1;
  }

  add(from: Block, operands: Atom[], scope: TreeNode): void {
    if (this.header) from.exit = jump(this.header, operands);
    else if (this.isReached) this.edges.push({ from, operands, scope });
    else this.edges = [{ from, operands, scope }];
  }

  latestFrom(block: Block): readonly Atom[] | undefined {
    const edge = this.edges.at(-1);
    return edge?.from === block ? edge.operands : undefined;
  }

  /** The handler, for a call at the emitter's place, whose exception comes here. */
  landing(emitter: Emitter): Block {
    if (!this.landingEdge) {
      const from = newBlock(emitter.fresh(1));
      this.landingEdge = { from, operands: from.parameters.slice(), scope: emitter.scope };
      this.edges.push(this.landingEdge);
    }
    // A call ends its block, so all that the caller's scope holds is done by then.
    this.landingEdge.scope = this.landingEdge.scope.meet(emitter.scope);
    return this.landingEdge.from;
  }

  /** Moves the emitter here, and gives the values of the parameters. With one way in, it goes on in that block. */
  open(emitter: Emitter, isHeader: boolean): readonly Atom[] {
    const { edges } = this;
    const [first] = edges;
    if (edges.length === 1 && !isHeader) {
      emitter.block = first.from;
      emitter.scope = first === this.landingEdge ? new TreeNode(first.scope) : first.scope;
      return first.operands;
    }
    const block = newBlock(emitter.fresh(first.operands.length));
    let { scope } = first;
    for (const edge of edges) {
      edge.from.exit = jump(block, edge.operands);
      scope = scope.meet(edge.scope);
    }
    if (isHeader) this.header = block;
    else if (emitter.once)
      block.parameters.forEach((parameter, at) =>
        emitter.knowledge.defineJoin(
          parameter,
          edges.map(({ operands }) => operands[at]),
        ),
      );
    emitter.block = block;
    emitter.scope = new TreeNode(scope);
    const agreed = (atom: Atom, position: number): boolean =>
      !isHeader && edges.every(({ operands }) => operands[position] === atom);
    return first.operands.map((atom, position) => (agreed(atom, position) ? atom : block.parameters[position]));
  }
}
