// Sums as clauses alone, for DIMACS and for weights that a double cannot hold. They are small, but propagate little.
import type { Literal } from '../cnf.js';
import type { Gates } from '../gates.js';
import type { Weighted } from './linear.js';

/** The binary digits of a sum, the lowest first, by full adders (Warners, 1998). */
function digitsOf(gates: Gates, terms: readonly Weighted[]): Literal[] {
  const columns: Literal[][] = [];
  for (const [literal, weight] of terms) {
    [...weight.toString(2)].reverse().forEach((bit, place) => bit === '1' && (columns[place] ??= []).push(literal));
  }
  const digits: Literal[] = [];
  for (let place = 0; place < columns.length; place++) {
    const column = columns[place] ?? [gates.or([])];
    for (let at = 0; at + 1 < column.length; at += 3) {
      if (at + 2 === column.length) column.push(gates.or([]));
      const [x, y, z] = column.slice(at, at + 3);
      const differ = -gates.iff(x, y);
      column.push(-gates.iff(differ, z));
      (columns[place + 1] ??= []).push(gates.or([gates.and([x, y]), gates.and([differ, z])]));
    }
    digits.push(column.at(-1)!);
  }
  return digits;
}

/** Holds if the number with these binary digits, the lowest first, is at least `bound`. */
export function reaches(gates: Gates, digits: readonly Literal[], bound: bigint): Literal {
  if (bound >> BigInt(digits.length) > 0n) return gates.or([]);
  const step = (lower: Literal, digit: Literal, place: number): Literal =>
    (bound >> BigInt(place)) & 1n ? gates.and([digit, lower]) : gates.or([digit, lower]);
  return digits.reduce(step, gates.and([]));
}

/** Holds if the weights of the literals that hold come to `bound` or more. */
export function reachesByAdders(gates: Gates, terms: readonly Weighted[], bound: bigint): Literal {
  return reaches(gates, digitsOf(gates, terms), bound);
}
