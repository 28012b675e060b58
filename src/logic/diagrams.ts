// Reduced ordered binary decision diagrams, with negation on the edges (Brace, Rudell and Bryant, 1990). Variables are
// ordered as they are first used. Adding the topmost to a count or a sum takes only one node for each value.
import { withRoom } from './cdcl/storage.js';
import { ALL, NONE, OutOfBudget, type Edge } from './circuit/circuit.js';
import type { Literal } from './cnf.js';
import { scramble } from './random.js';

export interface Layout {
  /** With its share of the tables, a node takes about 40 bytes. None is ever freed. */
  readonly maxNodes: number;
  /** Which of the variables is on top: the one that was used first, or the latest. */
  readonly top: 'first' | 'latest';
}

const HIGHEST_LEVEL = 2 ** 30;

export class Diagrams {
  steps = 0;
  budget = Infinity;
  size = 1;
  /** By node. Node 0 is false, at level 0. A low edge is never negated. */
  private levels = new Int32Array(1024);
  private lows = new Int32Array(1024);
  private highs = new Int32Array(1024);
  private unique = new Int32Array(4096);
  /** Three numbers a slot: two edges and their conjunction. A later pair takes the slot. */
  private conjunctions = new Int32Array(3 * 2048);
  /** In the order of their first use, from 1. */
  private readonly variables: number[] = [0];
  private readonly levelOf = new Map<number, number>();

  constructor(private readonly layout: Layout) {}

  /** The share of the room for nodes that is taken. */
  get load(): number {
    return this.size / this.layout.maxNodes;
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.budget) throw new OutOfBudget();
  }

  literal(literal: Literal): Edge {
    const variable = Math.abs(literal);
    if (!this.levelOf.has(variable)) this.levelOf.set(variable, this.flipped(this.variables.push(variable) - 1));
    return this.node(this.levelOf.get(variable)!, NONE, ALL) ^ (literal < 0 ? 1 : 0);
  }

  cube(literals: readonly Literal[]): Edge {
    const edges = literals.map((literal) => this.literal(literal));
    return edges.sort((a, b) => this.level(a) - this.level(b)).reduce((all, edge) => this.and(all, edge), ALL);
  }

  level(edge: Edge): number {
    return this.levels[edge >> 1];
  }

  variable(edge: Edge): number {
    return this.variables[this.flipped(this.level(edge))];
  }

  /** What is left if the top variable is false, or true. */
  low(edge: Edge): Edge {
    return this.lows[edge >> 1] ^ (edge & 1);
  }

  high(edge: Edge): Edge {
    return this.highs[edge >> 1] ^ (edge & 1);
  }

  and(a: Edge, b: Edge): Edge {
    if (a > b) return this.and(b, a);
    if (a <= ALL) return a === ALL ? b : NONE;
    if (a >> 1 === b >> 1) return a === b ? a : NONE;
    let at = this.slotOf(a, b);
    if (this.conjunctions[at] === a && this.conjunctions[at + 1] === b) return this.conjunctions[at + 2];
    this.spend(2);
    const level = Math.max(this.level(a), this.level(b));
    const splitsA = this.level(a) === level;
    const splitsB = this.level(b) === level;
    const low = this.and(splitsA ? this.low(a) : a, splitsB ? this.low(b) : b);
    const both = this.node(level, low, this.and(splitsA ? this.high(a) : a, splitsB ? this.high(b) : b));
    at = this.slotOf(a, b);
    this.conjunctions[at] = a;
    this.conjunctions[at + 1] = b;
    return (this.conjunctions[at + 2] = both);
  }

  holds(edge: Edge, isTrue: (variable: number) => boolean): boolean {
    let rest = edge;
    while (rest > ALL) rest = isTrue(this.variable(rest)) ? this.high(rest) : this.low(rest);
    return rest === ALL;
  }

  /** Computes a value for each edge from those of its two sides, once. */
  fold<Value>(edge: Edge, leaves: [Value, Value], combine: (edge: Edge, low: Value, high: Value) => Value): Value {
    const known = new Map<Edge, Value>(leaves.entries());
    const of = (part: Edge): Value => {
      if (!known.has(part)) known.set(part, combine(part, of(this.low(part)), of(this.high(part))));
      return known.get(part)!;
    };
    return of(edge);
  }

  /** The share of all assignments that are in the set, as a multiple of 2 to the minus number of variables so far. */
  share(edge: Edge): bigint {
    return this.fold(edge, [0n, 1n << BigInt(this.variables.length)], (_, low, high) => (low + high) >> 1n);
  }

  /** From a variable's place to its level, and back. */
  private flipped(number: number): number {
    return this.layout.top === 'latest' ? number : HIGHEST_LEVEL - number;
  }

  private slotOf(a: Edge, b: Edge): number {
    return 3 * (scramble(Math.imul(a, 0x9e3779b1) + b) & ((this.unique.length >> 1) - 1));
  }

  private node(level: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    if (low & 1) return this.node(level, low ^ 1, high ^ 1) ^ 1;
    const at = this.placeOf(level, low, high);
    if (this.unique[at] !== 0) return 2 * this.unique[at];
    if (this.size >= this.layout.maxNodes) throw new OutOfBudget();
    const node = (this.unique[at] = this.size++);
    if (node >= this.levels.length)
      [this.levels, this.lows, this.highs] = [this.levels, this.lows, this.highs].map((each) =>
        withRoom(each, node + 1),
      );
    this.levels[node] = level;
    this.lows[node] = low;
    this.highs[node] = high;
    if (2 * this.size > this.unique.length) this.grow();
    return 2 * node;
  }

  private placeOf(level: number, low: Edge, high: Edge): number {
    const { unique, levels, lows, highs } = this;
    const mask = unique.length - 1;
    for (
      let at = scramble(Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b) + level) & mask;
      ;
      at = (at + 1) & mask
    ) {
      const node = unique[at];
      if (node === 0 || (lows[node] === low && highs[node] === high && levels[node] === level)) return at;
    }
  }

  private grow(): void {
    this.unique = new Int32Array(2 * this.unique.length);
    this.conjunctions = new Int32Array(3 * (this.unique.length >> 1));
    for (let node = 1; node < this.size; node++)
      this.unique[this.placeOf(this.levels[node], this.lows[node], this.highs[node])] = node;
  }
}
