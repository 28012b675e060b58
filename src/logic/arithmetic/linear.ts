// Whole numbers that depend on variables: a constant, and an amount for each variable that is true.
import { isTrue, type Literal } from '../cnf.js';

export interface Linear {
  readonly constant: bigint;
  /** By variable. None is 0. */
  readonly amounts: ReadonlyMap<number, bigint>;
}

export type Weighted = readonly [Literal, bigint];

/** The constant, and the weight of each literal that holds. Literals may repeat. */
export function linear(constant: bigint, terms: Iterable<Weighted> = []): Linear {
  const amounts = new Map<number, bigint>();
  for (const [literal, weight] of terms) {
    const variable = Math.abs(literal);
    if (literal < 0) constant += weight;
    const amount = (amounts.get(variable) ?? 0n) + (literal < 0 ? -weight : weight);
    if (amount === 0n) amounts.delete(variable);
    else amounts.set(variable, amount);
  }
  return { constant, amounts };
}

/** The sum of the numbers, each times its factor. */
export function combine(parts: readonly (readonly [Linear, bigint])[]): Linear {
  const constant = parts.reduce((sum, [part, factor]) => sum + part.constant * factor, 0n);
  return linear(
    constant,
    parts.flatMap(([{ amounts }, factor]) => Array.from(amounts, ([v, amount]): Weighted => [v, amount * factor])),
  );
}

export const times = (number: Linear, factor: bigint): Linear => combine([[number, factor]]);
export const plus = (number: Linear, constant: bigint): Linear => ({ ...number, constant: number.constant + constant });

export function add(a: Linear, b: Linear, factorOfB = 1n): Linear {
  return combine([
    [a, 1n],
    [b, factorOfB],
  ]);
}

export function leastOf({ constant, amounts }: Linear): bigint {
  for (const amount of amounts.values()) if (amount < 0n) constant += amount;
  return constant;
}

export function greatestOf({ constant, amounts }: Linear): bigint {
  for (const amount of amounts.values()) if (amount > 0n) constant += amount;
  return constant;
}

/** Weights above 0, which add up to what the number has above its least. */
export function weightsOf({ amounts }: Linear): Weighted[] {
  return Array.from(amounts, ([variable, amount]) => (amount > 0n ? [variable, amount] : [-variable, -amount]));
}

export function valueIn({ constant, amounts }: Linear, model: Uint8Array): bigint {
  for (const [variable, amount] of amounts) if (isTrue(variable, model)) constant += amount;
  return constant;
}
