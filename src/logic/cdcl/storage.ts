import type { Literal } from '../cnf.js';

/** Inside the solver a literal is a code, fit to index arrays: `2v`, or `2v + 1` for the negation. */
export function codeOf(literal: Literal): number {
  return literal > 0 ? literal << 1 : (-literal << 1) | 1;
}

export function literalOf(code: number): Literal {
  return code & 1 ? -(code >> 1) : code >> 1;
}

/** The array itself if it has `length` places, or else a longer copy. */
export function withRoom<T extends Int8Array | Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  if (array.length >= length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  longer.set(array);
  return longer;
}

/** Growing lists of integer pairs in one array. A full list moves to the end; the others keep their offsets. */
export class PairLists {
  data = new Int32Array(0);
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  private limits = new Int32Array(0);
  private used = 0;

  reserve(listCount: number): void {
    this.starts = withRoom(this.starts, listCount);
    this.ends = withRoom(this.ends, listCount);
    this.limits = withRoom(this.limits, listCount);
  }

  expectPairs(count: number): void {
    this.data = withRoom(this.data, 6 * count);
  }

  push(list: number, first: number, second: number): void {
    if (this.ends[list] === this.limits[list]) this.move(list);
    const end = this.ends[list];
    this.data[end] = first;
    this.data[end + 1] = second;
    this.ends[list] = end + 2;
  }

  clear(): void {
    this.ends.set(this.starts);
  }

  private move(list: number): void {
    const start = this.starts[list];
    const size = this.ends[list] - start;
    const target = this.used;
    this.used += Math.max(4, size * 2);
    if (this.used > this.data.length) this.data = withRoom(this.data, this.used);
    const { data } = this;
    for (let i = 0; i < size; i++) data[target + i] = data[start + i];
    this.starts[list] = target;
    this.ends[list] = target + size;
    this.limits[list] = this.used;
  }
}
