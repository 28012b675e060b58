// The members of `Int` that work on bits, in two's complement.
import { effects, type Entry, INLINE } from './entry.js';
import { type Int, wrap } from './integers.js';

/** A shift by this much, or by a negative count, leaves only the sign or nothing. */
export const INT_BITS = 63;

const isSmall = (value: Int): value is number => typeof value === 'number' && (value | 0) === value;

const operation = (name: string, compute: (a: Int, b: Int) => Int): Entry => ({
  member: `Int.${name}`,
  takes: ['int', 'int'],
  gives: 'int',
  effects: effects(),
  interpret: () => compute,
  native: INLINE,
});

const countOf = (count: Int): bigint => BigInt(count >= 0 && count < INT_BITS ? count : INT_BITS);
const lowWord = (value: Int): number => (typeof value === 'number' ? value >>> 0 : Number(BigInt.asUintN(32, value)));

export const BITS = {
  band: operation('band', (a, b) => (isSmall(a) && isSmall(b) ? a & b : wrap(BigInt(a) & BigInt(b)))),
  bor: operation('bor', (a, b) => (isSmall(a) && isSmall(b) ? a | b : wrap(BigInt(a) | BigInt(b)))),
  bxor: operation('bxor', (a, b) => (isSmall(a) && isSmall(b) ? a ^ b : wrap(BigInt(a) ^ BigInt(b)))),
  shl: operation('shl', (a, count) => wrap(BigInt(a) << countOf(count))),
  shr: operation('shr', (a, count) => wrap(BigInt(a) >> countOf(count))),
  // JavaScript takes the counts modulo 32.
  rotr32: operation('rotr32', (a, count) => ((lowWord(a) >>> lowWord(count)) | (lowWord(a) << -lowWord(count))) >>> 0),
} satisfies Record<string, Entry>;
