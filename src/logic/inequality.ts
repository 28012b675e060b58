// Pseudo-Boolean constraints, which the solver keeps beside its clauses. As clauses, a budget over a few hundred
// features would be too large, or would not propagate.
import type { Literal } from './cnf.js';

/** The weights of the literals that hold add up to `bound` or more. */
export interface Inequality {
  /** Of different variables, the heaviest first. */
  readonly literals: readonly Literal[];
  /** Whole, above 0, and with a sum that a double holds exactly. */
  readonly weights: readonly number[];
  readonly bound: number;
  /** It follows from the rest, and only helps the search. */
  readonly implied?: boolean;
}

/** Literals may repeat, and weights be negative. Gives nothing if it always holds. */
export function inequalityOf(
  terms: Iterable<readonly [Literal, number]>,
  bound: number,
  implied?: boolean,
): Inequality | undefined {
  const amounts = new Map<number, number>();
  for (const [literal, weight] of terms) {
    if (literal < 0) bound -= weight;
    amounts.set(Math.abs(literal), (amounts.get(Math.abs(literal)) ?? 0) + Math.sign(literal) * weight);
  }
  for (const amount of amounts.values()) if (amount < 0) bound -= amount;
  if (bound <= 0) return undefined;
  const sorted = [...amounts].filter(([, amount]) => amount !== 0).sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  const literals = sorted.map(([variable, amount]) => Math.sign(amount) * variable);
  return { literals, weights: sorted.map(([, amount]) => Math.abs(amount)), bound, implied };
}

export function termsOf({ literals, weights }: Inequality): [Literal, number][] {
  return literals.map((literal, index) => [literal, weights[index]]);
}

/** What is left of it under `value` (1 true, -1 false, 0 open), or nothing if it holds already. */
export function restricted(inequality: Inequality, value: (literal: Literal) => number): Inequality | undefined {
  const literals: Literal[] = [];
  const weights: number[] = [];
  let { bound } = inequality;
  inequality.literals.forEach((literal, index) => {
    const sign = value(literal);
    if (sign > 0) bound -= inequality.weights[index];
    if (sign !== 0) return;
    literals.push(literal);
    weights.push(inequality.weights[index]);
  });
  return bound > 0 ? { literals, weights, bound, implied: inequality.implied } : undefined;
}

/** What it lacks of its bound if just the literals that pass the test hold. */
export function shortfall({ literals, weights, bound }: Inequality, holds: (literal: Literal) => boolean): number {
  for (let i = 0; i < literals.length && bound > 0; i++) if (holds(literals[i])) bound -= weights[i];
  return Math.max(bound, 0);
}
