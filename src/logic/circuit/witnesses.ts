// Models of the clauses, and for each node the bits that say in which of them it holds. One shared bit shows that two
// sets meet, so most questions never reach the solver. Every model that the solver has to find is kept for next time.
import { withRoom } from '../cdcl/storage.js';
import { Random, scramble } from '../random.js';
import type { Solver } from '../solver.js';
import { ALL, type Circuit, type Edge } from './circuit.js';

/** The first words hold random models, and never change. The others are a ring of the latest that were found. */
const FIXED_WORDS = 4;
const MAX_WORDS = 80;
const NODES_A_PAGE = 1024;
const STEPS_FOR_RANDOM_MODELS = 400_000;
const CONFLICTS_FOR_A_RANDOM_MODEL = 100;
/** How many variables in eight a random model would like to be true. */
const DENSITIES = [4, 4, 7, 1];

export class Witnesses {
  private readonly width: number;
  private readonly pages: Int32Array[] = [];
  private count = 0;
  /** By gate, how many models there were when its bits were last brought up to date. */
  private seen = new Int32Array(0);

  /** `solver` has just found a model. */
  constructor(
    private readonly circuit: Circuit,
    solver: Solver,
  ) {
    this.width = Math.min(MAX_WORDS, 16 + (circuit.inputs >> 4));
    this.reserve();
    const random = new Random(1);
    const wishes = Array.from({ length: circuit.inputs }, (_, index) => index + 1);
    const lastStep = solver.steps + STEPS_FOR_RANDOM_MODELS;
    while (this.count < 32 * FIXED_WORDS) {
      if (solver.steps < lastStep) {
        const density = DENSITIES[this.count % DENSITIES.length];
        for (let index = 0; index < wishes.length; index++) {
          const bits = random.next();
          const [other, variable] = [(bits >>> 3) % (index + 1), Math.abs(wishes[index])];
          wishes[index] = wishes[other];
          wishes[other] = (bits & 7) < density ? variable : -variable;
        }
        solver.prefer(wishes);
        solver.solveWithin([], CONFLICTS_FOR_A_RANDOM_MODEL);
      }
      this.add(solver.model);
    }
    solver.prefer([]);
  }

  add(model: Uint8Array): void {
    const word = this.placeOf(this.count >> 5);
    // The model also fills the rest of its word, so that no bit is ever without one.
    const bits = -1 << (this.count++ & 31);
    for (let variable = 1; variable <= this.circuit.inputs; variable++) {
      const page = this.pageOf(variable);
      const at = this.rowOf(variable) + word;
      page[at] = model[variable] ? page[at] | bits : page[at] & ~bits;
    }
  }

  /** Whether some known model is in both sets. */
  meet(a: Edge, b: Edge): boolean {
    this.refresh(a);
    this.refresh(b);
    const x = this.pageOf(a >> 1);
    const y = this.pageOf(b >> 1);
    const inX = this.rowOf(a >> 1);
    const inY = this.rowOf(b >> 1);
    const words = Math.min(this.width, (this.count + 31) >> 5);
    for (let word = 0; word < words; word++) if ((x[inX + word] ^ -(a & 1)) & (y[inY + word] ^ -(b & 1))) return true;
    return false;
  }

  /** The edge or its negation: the one that the first model lacks. */
  normal(edge: Edge): Edge {
    this.refresh(edge);
    return (edge & ~ALL) | (this.pageOf(edge >> 1)[this.rowOf(edge >> 1)] & 1);
  }

  /** The same for equal sets, now and later. */
  hash(edge: Edge): number {
    this.refresh(edge);
    const page = this.pageOf(edge >> 1);
    const row = this.rowOf(edge >> 1);
    let hash = 0;
    for (let word = 0; word < FIXED_WORDS; word++) hash = scramble(hash + (page[row + word] ^ -(edge & 1)));
    return hash >> 2;
  }

  private pageOf(node: number): Int32Array {
    return this.pages[(node / NODES_A_PAGE) | 0];
  }

  private rowOf(node: number): number {
    return (node % NODES_A_PAGE) * this.width;
  }

  private placeOf(word: number): number {
    return word < this.width ? word : FIXED_WORDS + ((word - FIXED_WORDS) % (this.width - FIXED_WORDS));
  }

  private reserve(): void {
    const { size } = this.circuit;
    while (this.pages.length * NODES_A_PAGE < size) this.pages.push(new Int32Array(NODES_A_PAGE * this.width));
    this.seen = withRoom(this.seen, size);
  }

  private refresh(edge: Edge): void {
    if (!this.circuit.isGate(edge) || this.seen[edge >> 1] === this.count) return;
    this.reserve();
    this.circuit.walk(edge, this.isFresh, this.compute);
  }

  private readonly isFresh = (node: number): boolean => this.seen[node] === this.count;

  private readonly compute = (node: number): void => {
    const a = this.circuit.left[node];
    const b = this.circuit.right[node];
    const page = this.pageOf(node);
    const x = this.pageOf(a >> 1);
    const y = this.pageOf(b >> 1);
    const row = this.rowOf(node);
    const inX = this.rowOf(a >> 1);
    const inY = this.rowOf(b >> 1);
    let first = this.seen[node] >> 5;
    let end = (this.count + 31) >> 5;
    if (end - first > this.width - FIXED_WORDS) [first, end] = [0, Math.min(end, this.width)];
    for (let word = first; word < end; word++) {
      const at = this.placeOf(word);
      page[row + at] = (x[inX + at] ^ -(a & 1)) & (y[inY + at] ^ -(b & 1));
    }
    this.seen[node] = this.count;
    this.circuit.steps += (end - first) >> 3;
  };
}
