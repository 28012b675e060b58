import type { Thresholds } from '../../core/thresholds.js';
import type { Procedure } from '../anf.js';
import type { Census } from './census.js';

export function mayCopy(copies: number, size: number, thresholds: Thresholds): boolean {
  return copies < thresholds.copies || copies * size < thresholds.sizeOfCopies;
}

/** Bounds the code that inlining and specialising add: for each procedure, and by `fuel` for the whole program. */
export class Budget {
  private readonly copies: Int32Array;

  constructor(
    private readonly census: Census,
    public fuel: number,
  ) {
    this.copies = new Int32Array(census.summaries.length);
  }

  buy(size: number): boolean {
    if (this.fuel < size) return false;
    this.fuel -= size;
    return true;
  }

  /** Takes the price of one more copy, if it can be paid. The first is free, since it replaces the original. */
  buyCopy({ index }: Procedure): boolean {
    const { size, calls } = this.census.summaries[index];
    const { thresholds } = this.census;
    const copies = this.copies[index];
    const asCheapAsCall = calls === 0 && size <= 4;
    if (copies > 0 && !asCheapAsCall) {
      if (this.fuel < size || (size > thresholds.smallProcedure && !mayCopy(copies, size, thresholds))) return false;
      this.fuel -= size;
    }
    this.copies[index]++;
    return true;
  }
}
