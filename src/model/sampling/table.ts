// A sample that is being built. Literals are the solver's codes. Variables 1 to `width` are those to be covered.
import { withRoom } from '../../logic/cdcl/storage.js';

/** A whole valid assignment. */
export interface Row {
  /** By variable, a bit: 1 for true. */
  readonly bits: Int32Array;
  /** By variable, what the sample would lose if this row had the other value. */
  readonly prices: Int32Array;
}

export const wordsFor = (bits: number): number => (bits + 31) >> 5;

/** The place of the lowest bit that is set. */
export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

export function setBit(bits: Int32Array, place: number): void {
  bits[place >> 5] |= 1 << place;
}

export function toggleBit(bits: Int32Array, place: number): void {
  bits[place >> 5] ^= 1 << place;
}

export function bitAt(bits: Int32Array, place: number): number {
  return (bits[place >> 5] >>> place) & 1;
}

/** The literal of this variable that holds in the row. */
export function codeIn(bits: Int32Array, variable: number): number {
  return 2 * variable + 1 - bitAt(bits, variable);
}

export function holdsIn(bits: Int32Array, code: number): boolean {
  return bitAt(bits, code >> 1) !== (code & 1);
}

/** For each literal, a set of rows. */
export class Columns {
  /** Word `w` of a code's set is at `w * stride + code`. */
  data = new Int32Array(0);
  words = 0;
  readonly stride: number;

  constructor(width: number) {
    this.stride = 2 * width + 2;
  }

  reserve(rowCount: number): void {
    this.words = wordsFor(rowCount);
    this.data = withRoom(this.data, this.words * this.stride);
  }

  toggle(code: number, row: number): void {
    this.data[(row >> 5) * this.stride + code] ^= 1 << row;
  }

  /** Of the rows that a word holds, those with all the codes. */
  withAll(codes: readonly number[], word: number): number {
    let rows = -1;
    for (let index = 0; index < codes.length; index++) rows &= this.data[word * this.stride + codes[index]];
    return rows;
  }
}
