// Ints have 63 bits and wrap. One is a number if it is a safe integer, and else a bigint, so `===` compares them.
export type Int = number | bigint;

const SAFE = Number.MAX_SAFE_INTEGER;

export function wrap(exact: bigint): Int {
  const wrapped = BigInt.asIntN(63, exact);
  const near = Number(wrapped);
  return near >= -SAFE && near <= SAFE ? near : wrapped;
}

export function add(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum >= -SAFE && sum <= SAFE) return sum;
  }
  return wrap(BigInt(a) + BigInt(b));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const difference = a - b;
    if (difference >= -SAFE && difference <= SAFE) return difference;
  }
  return wrap(BigInt(a) - BigInt(b));
}

// Below, adding 0 turns -0 into 0.

export function multiply(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (product >= -SAFE && product <= SAFE) return product + 0;
  }
  return wrap(BigInt(a) * BigInt(b));
}

/** A quotient of safe integers is never so near a whole number that it rounds to it. `b` is not 0. */
export function divide(a: Int, b: Int): Int {
  return typeof a === 'number' && typeof b === 'number' ? Math.trunc(a / b) + 0 : wrap(BigInt(a) / BigInt(b));
}

export function remainder(a: Int, b: Int): Int {
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : wrap(BigInt(a) % BigInt(b));
}

export const lowByte = (value: Int): number => (typeof value === 'number' ? value & 255 : Number(value & 255n));

export function parse(text: string): Int {
  const [, sign, digits] = /^[ \t-\r]*([-+]?)(\d*)/.exec(text) ?? [];
  // 2^63 divides 10^63, so earlier digits wrap away.
  const size = BigInt(digits.slice(-63));
  return wrap(sign === '-' ? -size : size);
}
