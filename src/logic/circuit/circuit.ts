// Formulas that share their parts, as a graph of `and` gates with negation on the edges (an and-inverter graph).
import { withRoom } from '../cdcl/storage.js';

/** Twice a node, plus 1 to negate it. Node 0 is false, and nodes 1 to `inputs` are the variables. */
export type Edge = number;

export const NONE: Edge = 0;
export const ALL: Edge = 1;

export class OutOfBudget extends Error {}

/** With its witnesses, a gate takes up to 400 bytes. */
export const MAX_GATES = 2_000_000;

export class Circuit {
  /** Work done so far, on the circuit and on questions about it. */
  steps = 0;
  size: number;
  /** The tallest gate made since this was last reset. */
  tallest: Edge = NONE;
  private room = MAX_GATES;
  /** By node. The left operand is the shallower one, and so the cheaper to look at first. */
  left = new Int32Array(0);
  right = new Int32Array(0);
  heights = new Int32Array(0);

  constructor(
    readonly inputs: number,
    public budget: number,
  ) {
    this.size = inputs + 1;
    this.reserve();
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.budget) throw new OutOfBudget();
  }

  isGate(edge: Edge): boolean {
    return edge >> 1 > this.inputs;
  }

  /** A new gate, even if there is one like it. */
  add(a: Edge, b: Edge): Edge {
    if (this.size - this.inputs > this.room) {
      // Whoever gives up on this piece of work can still do smaller ones.
      this.room += MAX_GATES / 50;
      throw new OutOfBudget();
    }
    const node = this.size++;
    this.reserve();
    const { heights } = this;
    const isInOrder = heights[a >> 1] <= heights[b >> 1];
    this.left[node] = isInOrder ? a : b;
    this.right[node] = isInOrder ? b : a;
    heights[node] = heights[this.right[node] >> 1] + 1;
    if (heights[node] > heights[this.tallest >> 1]) this.tallest = 2 * node;
    return 2 * node;
  }

  /** Visits the gates under `edge` that are not done, operands first. `visit` must make its gate done. */
  walk(edge: Edge, isDone: (node: number) => boolean, visit: (node: number) => void): void {
    const { inputs, left, right } = this;
    const isOpen = (node: number): boolean => node > inputs && !isDone(node);
    const path = isOpen(edge >> 1) ? [edge >> 1] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (isOpen(left[node] >> 1)) path.push(left[node] >> 1);
      else if (isOpen(right[node] >> 1)) path.push(right[node] >> 1);
      else {
        visit(node);
        path.pop();
        this.steps++;
      }
    }
  }

  /** The variables that stand under `edge`, ascending. */
  support(edge: Edge): number[] {
    const nodes = new Set([edge >> 1]);
    for (const node of nodes) if (node > this.inputs) nodes.add(this.left[node] >> 1).add(this.right[node] >> 1);
    return [...nodes].filter((node) => node > 0 && node <= this.inputs).sort((a, b) => a - b);
  }

  holds(edge: Edge, isTrue: (variable: number) => boolean): boolean {
    const values = new Map([[0, false]]);
    const valueOf = (part: Edge): boolean => (values.get(part >> 1) ?? isTrue(part >> 1)) !== ((part & 1) === 1);
    this.walk(
      edge,
      (node) => values.has(node),
      (node) => values.set(node, valueOf(this.left[node]) && valueOf(this.right[node])),
    );
    return valueOf(edge);
  }

  private reserve(): void {
    if (this.size <= this.left.length) return;
    this.left = withRoom(this.left, this.size);
    this.right = withRoom(this.right, this.size);
    this.heights = withRoom(this.heights, this.size);
  }
}
