// Reduced ordered binary decision diagrams (Bryant). Equal functions are equal numbers.

export type Diagram = number;

export const NONE: Diagram = 0;
export const ALL: Diagram = 1;

export class OutOfBudget extends Error {}

const MAX_NODES = 2 ** 24;
const MAX_CACHED = 2 ** 21;

const mix = (a: number, b: number, c: number): number => {
  const sum = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return sum ^ (sum >>> 15);
};

/**
 * Variables are ordered by their first mention, the newest on top. Features that are mentioned together then stand
 * together, and adding a feature to a long condition makes one node.
 */
export class Diagrams {
  /** Work done so far. Beyond `budget`, every operation throws `OutOfBudget`. */
  steps = 0;
  private readonly names: string[] = [];
  private readonly ranks = new Map<string, number>();
  private count = 2;
  /** Three numbers a node: the rank of its variable, and what holds without and with it. */
  private nodes = new Int32Array(3 * 1024).fill(-1, 0, 6);
  private table = new Int32Array(2048);
  /** Four numbers an entry: the operands of `choose`, and its result. */
  private cache = new Int32Array(4 * 2048);

  constructor(public budget = Infinity) {}

  variable(name: string): Diagram {
    const rank = this.ranks.get(name) ?? this.names.push(name) - 1;
    this.ranks.set(name, rank);
    return this.node(rank, NONE, ALL);
  }

  and(a: Diagram, b: Diagram): Diagram {
    return a < b ? this.choose(a, b, NONE) : this.choose(b, a, NONE);
  }

  or(a: Diagram, b: Diagram): Diagram {
    return a < b ? this.choose(a, ALL, b) : this.choose(b, ALL, a);
  }

  without(a: Diagram, b: Diagram): Diagram {
    return this.choose(b, NONE, a);
  }

  not(a: Diagram): Diagram {
    return this.choose(a, NONE, ALL);
  }

  /** `then` where `test` holds, else `otherwise`. */
  choose(test: Diagram, ifTrue: Diagram, ifFalse: Diagram): Diagram {
    if (++this.steps > this.budget) throw new OutOfBudget();
    if (test <= ALL) return test === ALL ? ifTrue : ifFalse;
    const then = ifTrue === test ? ALL : ifTrue;
    const otherwise = ifFalse === test ? NONE : ifFalse;
    if (then === otherwise) return then;
    if (then === ALL && otherwise === NONE) return test;

    const hash = mix(test, then, otherwise);
    let { cache } = this;
    let at = 4 * (hash & (cache.length / 4 - 1));
    if (cache[at] === test && cache[at + 1] === then && cache[at + 2] === otherwise) return cache[at + 3];
    const rank = Math.max(this.nodes[3 * test], this.nodes[3 * then], this.nodes[3 * otherwise]);
    const low = this.choose(this.side(test, rank, 1), this.side(then, rank, 1), this.side(otherwise, rank, 1));
    const high = this.choose(this.side(test, rank, 2), this.side(then, rank, 2), this.side(otherwise, rank, 2));
    const result = this.node(rank, low, high);
    cache = this.cache;
    at = 4 * (hash & (cache.length / 4 - 1));
    cache[at] = test;
    cache[at + 1] = then;
    cache[at + 2] = otherwise;
    cache[at + 3] = result;
    return result;
  }

  /** The first decision of a diagram that is no constant. */
  top(diagram: Diagram): { name: string; low: Diagram; high: Diagram } {
    return {
      name: this.names[this.nodes[3 * diagram]],
      low: this.nodes[3 * diagram + 1],
      high: this.nodes[3 * diagram + 2],
    };
  }

  /** Evaluates a diagram bottom up, each node once. */
  fold<T>(diagram: Diagram, known: Map<Diagram, T>, combine: (name: string, low: T, high: T) => T): T {
    const result = known.get(diagram);
    if (result !== undefined) return result;
    const { name, low, high } = this.top(diagram);
    const combined = combine(name, this.fold(low, known, combine), this.fold(high, known, combine));
    known.set(diagram, combined);
    return combined;
  }

  /** What is left of a diagram once a variable is decided. */
  given(diagram: Diagram, variable: string, value: boolean): Diagram {
    const known = new Map([NONE, ALL].map((constant) => [constant, constant]));
    return this.fold(diagram, known, (name, low, high) =>
      name !== variable ? this.choose(this.variable(name), high, low) : value ? high : low,
    );
  }

  /** The variables on which a diagram depends, oldest first. */
  support(diagram: Diagram): string[] {
    const found = new Set<string>();
    this.fold(diagram, new Map([NONE, ALL].map((constant) => [constant, found])), (name) => found.add(name));
    return this.names.filter((name) => found.has(name));
  }

  private side(diagram: Diagram, rank: number, side: 1 | 2): Diagram {
    return this.nodes[3 * diagram] === rank ? this.nodes[3 * diagram + side] : diagram;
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
    if (3 * this.count === this.nodes.length) this.grow();
    const slot = this.slot(rank, low, high);
    if (this.table[slot] === 0) {
      this.nodes[3 * this.count] = rank;
      this.nodes[3 * this.count + 1] = low;
      this.nodes[3 * this.count + 2] = high;
      this.table[slot] = this.count++;
    }
    return this.table[slot];
  }

  private grow(): void {
    if (this.count >= MAX_NODES) throw new OutOfBudget();
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.table = new Int32Array(2 * this.table.length);
    for (let node = 2; node < this.count; node++)
      this.table[this.slot(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    if (this.table.length <= MAX_CACHED) this.cache = new Int32Array(4 * this.table.length);
  }
}
