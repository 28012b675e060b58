// Reduced ordered binary decision diagrams (Bryant), with negation on the edges. Equal functions are equal numbers.
import type { Literal } from './cnf.js';

/** Twice a node, plus 1 to negate it. 0 is false. */
export type Diagram = number;

export const TOO_LARGE: Diagram = -1;

const mix = (a: number, b: number, c: number): number => {
  const sum = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return sum ^ (sum >>> 15);
};

/**
 * Variables are ordered by their first mention, the newest on top. Those that are mentioned together then stand
 * together, and adding one to a long condition makes one node.
 */
export class Diagrams {
  size = 1;
  /** The steps that the last operation took. */
  spent = 0;
  private limit = 0;
  private readonly variables: number[] = [];
  private readonly ranks = new Map<number, number>();
  /** Three numbers a node: the rank of its variable, and what holds without and with it. The second is never negated. */
  private nodes = new Int32Array(3 * 1024).fill(-1, 0, 3);
  private table = new Int32Array(2048);
  /** Three numbers an entry: the operands of `and`, and its result. */
  private cache = new Int32Array(3 * 2048);

  literal(literal: Literal): Diagram {
    const variable = Math.abs(literal);
    const rank = this.ranks.get(variable) ?? this.variables.push(variable) - 1;
    this.ranks.set(variable, rank);
    return this.node(rank, 0, 1) ^ (literal < 0 ? 1 : 0);
  }

  /** Gives `TOO_LARGE` if it takes more than `limit` steps. */
  and(a: Diagram, b: Diagram, limit: number): Diagram {
    this.spent = 0;
    this.limit = limit;
    return this.conjoin(a, b);
  }

  /** Literals that make a diagram true, as few of them positive as come easily. It must not be false. */
  path(diagram: Diagram): Literal[] {
    const path: Literal[] = [];
    for (let at = diagram; at > 1;) {
      const rank = this.nodes[3 * (at >> 1)];
      const low = this.side(at, rank, 1);
      path.push(low === 0 ? this.variables[rank] : -this.variables[rank]);
      at = low === 0 ? this.side(at, rank, 2) : low;
    }
    return path;
  }

  private conjoin(a: Diagram, b: Diagram): Diagram {
    if (a > b) return this.conjoin(b, a);
    if (a <= 1) return a === 1 ? b : 0;
    if (a >> 1 === b >> 1) return a === b ? a : 0;
    const hash = mix(a, b, 0);
    let at = 3 * (hash & (this.table.length - 1));
    if (this.cache[at] === a && this.cache[at + 1] === b) return this.cache[at + 2];
    if (++this.spent > this.limit) return TOO_LARGE;
    const rank = Math.max(this.nodes[3 * (a >> 1)], this.nodes[3 * (b >> 1)]);
    const low = this.conjoin(this.side(a, rank, 1), this.side(b, rank, 1));
    const high = low === TOO_LARGE ? low : this.conjoin(this.side(a, rank, 2), this.side(b, rank, 2));
    if (high === TOO_LARGE) return high;
    const result = this.node(rank, low, high);
    at = 3 * (hash & (this.table.length - 1));
    this.cache[at] = a;
    this.cache[at + 1] = b;
    this.cache[at + 2] = result;
    return result;
  }

  private side(diagram: Diagram, rank: number, side: 1 | 2): Diagram {
    const node = 3 * (diagram >> 1);
    return this.nodes[node] === rank ? this.nodes[node + side] ^ (diagram & 1) : diagram;
  }

  /** Where the node stands in the table, or would. */
  private slot(rank: number, low: Diagram, high: Diagram): number {
    const { nodes, table } = this;
    for (let at = mix(rank, low, high) & (table.length - 1); ; at = (at + 1) & (table.length - 1)) {
      const node = 3 * table[at];
      if (node === 0 || (nodes[node] === rank && nodes[node + 1] === low && nodes[node + 2] === high)) return at;
    }
  }

  private node(rank: number, low: Diagram, high: Diagram): Diagram {
    if (low === high) return low;
    if (low & 1) return this.node(rank, low ^ 1, high ^ 1) ^ 1;
    if (3 * this.size === this.nodes.length) this.grow();
    const slot = this.slot(rank, low, high);
    if (this.table[slot] === 0) {
      this.nodes[3 * this.size] = rank;
      this.nodes[3 * this.size + 1] = low;
      this.nodes[3 * this.size + 2] = high;
      this.table[slot] = this.size++;
    }
    return 2 * this.table[slot];
  }

  private grow(): void {
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.table = new Int32Array(2 * this.table.length);
    for (let node = 1; node < this.size; node++)
      this.table[this.slot(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    this.cache = new Int32Array(3 * this.table.length);
  }
}
