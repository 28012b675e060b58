// Graph colouring. The interference graph of an SSA program is chordal, so colouring in the order of definition needs
// no more colours than the spiller left values live (Hack, Grund and Goos, "Register allocation for programs in
// SSA form", 2006). Coalescing comes first, heaviest move first, but its groups are only wishes and cannot block that.
import { representative } from '../../../support/graph.js';
import { buildInterference, type Affinity } from './interference.js';
import type { SpilledProcedure } from './spill.js';

export interface ColouredProcedure extends SpilledProcedure {
  /** The machine register of each virtual one. */
  readonly colours: Int8Array;
}

const NONE = -1;

/** Sets of virtual registers that do not interfere, and would like one colour. Each is known by its representative. */
class Groups {
  private readonly parents: number[];
  /** A group's list grows by the neighbours of those that join it. */
  private readonly neighbours: number[][];
  private readonly merged: Uint8Array;
  private readonly knownToInterfere = new Set<number>();
  readonly wishes: Int8Array;
  /** A bit for each colour that a neighbouring group wishes for. */
  readonly contested: Int32Array;

  constructor(neighbours: readonly number[][]) {
    this.parents = neighbours.map((_, register) => register);
    this.neighbours = neighbours.slice();
    this.merged = new Uint8Array(neighbours.length);
    this.wishes = new Int8Array(neighbours.length).fill(NONE);
    this.contested = new Int32Array(neighbours.length);
  }

  of(register: number): number {
    return representative(this.parents, register);
  }

  private accepts(group: number, colour: number): boolean {
    if (colour === NONE || this.wishes[group] === colour) return true;
    return this.wishes[group] === NONE && (this.contested[group] & (1 << colour)) === 0;
  }

  wish(group: number, colour: number): void {
    if (colour === NONE || this.wishes[group] !== NONE) return;
    this.wishes[group] = colour;
    for (const neighbour of this.neighbours[group]) this.contested[this.of(neighbour)] |= 1 << colour;
  }

  coalesce({ register, partner }: Affinity): void {
    let small = this.of(register);
    if (partner < 0) {
      if (this.accepts(small, ~partner)) this.wish(small, ~partner);
      return;
    }
    let large = this.of(partner);
    if (small === large || !this.accepts(small, this.wishes[large]) || !this.accepts(large, this.wishes[small])) return;
    if (this.neighbours[small].length > this.neighbours[large].length) [small, large] = [large, small];
    const pair = small * this.parents.length + large;
    if (this.knownToInterfere.has(pair) || this.neighbours[small].some((other) => this.of(other) === large)) {
      this.knownToInterfere.add(pair);
      return;
    }
    this.wish(small, this.wishes[large]);
    this.wish(large, this.wishes[small]);
    this.parents[small] = large;
    this.contested[large] |= this.contested[small];
    if (!this.merged[large]) this.neighbours[large] = this.neighbours[large].slice();
    this.merged[large] = 1;
    for (const neighbour of this.neighbours[small]) this.neighbours[large].push(neighbour);
  }
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

export function colourRegisters(procedure: SpilledProcedure, colourCount: number): ColouredProcedure {
  const { neighbours, affinities } = buildInterference(procedure, colourCount);
  const groups = new Groups(neighbours);
  for (const affinity of affinities.sort((a, b) => b.weight - a.weight)) groups.coalesce(affinity);

  const colours = new Int8Array(neighbours.length).fill(NONE);
  neighbours.forEach((others, register) => {
    let free = (1 << colourCount) - 1;
    for (const other of others) if (other < register) free &= ~(1 << colours[other]);
    const group = groups.of(register);
    const wish = groups.wishes[group];
    colours[register] = wish !== NONE && free & (1 << wish) ? wish : lowestBit(free & ~groups.contested[group] || free);
    groups.wish(group, colours[register]);
  });
  return { ...procedure, colours };
}
