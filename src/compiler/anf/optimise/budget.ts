import type { Procedure } from '../anf.js';
import { type Census, SMALL } from './census.js';

/** A procedure of any size may be copied this often in a round, */
const COPIES = 4;
/** and more often while its copies together are no larger than this. */
const SIZE_OF_COPIES = 3000;

export function mayCopy(copies: number, size: number): boolean {
  return copies < COPIES || copies * size < SIZE_OF_COPIES;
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

  /** Takes the price of one more copy, if it can be paid. The first is free, since it replaces the original. */
  buyCopy({ index }: Procedure): boolean {
    const { size, calls } = this.census.summaries[index];
    const copies = this.copies[index];
    const asCheapAsCall = calls === 0 && size <= 4;
    if (copies > 0 && !asCheapAsCall) {
      if (this.fuel < size || (size > SMALL && !mayCopy(copies, size))) return false;
      this.fuel -= size;
    }
    this.copies[index]++;
    return true;
  }
}
