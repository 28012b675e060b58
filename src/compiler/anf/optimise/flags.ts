import type { Atom, Variable } from '../anf.js';
import { isConstant } from '../constants.js';

/** Up to 31 bits for each variable, which spread along implications. Constants are ignored. */
export class Flags {
  private readonly bits: Int32Array;
  /** Linked lists of implications, in arrays. Positions count from 1. */
  private readonly first: Int32Array;
  private readonly next: number[] = [0];
  private readonly implied: Variable[] = [0];
  private readonly changed: Variable[] = [];

  constructor(variableCount: number) {
    this.bits = new Int32Array(variableCount);
    this.first = new Int32Array(variableCount);
  }

  has(variable: Variable): boolean {
    return this.bits[variable] !== 0;
  }

  get(variable: Variable): number {
    return this.bits[variable];
  }

  set(atom: Atom, bits = 1): void {
    if (isConstant(atom) || (bits & ~this.bits[atom]) === 0) return;
    this.bits[atom] |= bits;
    this.changed.push(atom);
  }

  /** After `spread`, `to` has all the bits of `from`. */
  imply(from: Atom, to: Atom): void {
    if (isConstant(from) || isConstant(to) || from === to) return;
    this.next.push(this.first[from]);
    this.first[from] = this.implied.push(to) - 1;
  }

  spread(): void {
    while (this.changed.length > 0) {
      const from = this.changed.pop()!;
      for (let link = this.first[from]; link !== 0; link = this.next[link])
        this.set(this.implied[link], this.bits[from]);
    }
  }
}
