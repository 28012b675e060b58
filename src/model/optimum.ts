// The variant in which an attribute has the best sum.
import { scaled, type Term } from '../logic/arithmetic/expression.js';
import { linear, type Weighted } from '../logic/arithmetic/linear.js';
import type { Literal } from '../logic/cnf.js';
import { minimise } from '../logic/optimise/minimise.js';
import type { Solver } from '../logic/solver.js';
import { rational, type Rational } from '../support/rational.js';
import { STEPS_PER_UNIT } from './count.js';
import { variableOf } from './encode.js';
import type { FeatureModel } from './feature-model.js';

/** In millions of steps. */
export const DEFAULT_OPTIMUM_BUDGET = 100;

export interface Goal {
  readonly attribute: string;
  readonly direction: 'minimise' | 'maximise';
  readonly budget?: number;
}

export interface Optimum {
  /** Select or refuse each feature that adds to the sum. */
  readonly choices: readonly Literal[];
  readonly total: Rational;
  /** No variant is better than this. */
  readonly bound: Rational;
  /** Whether `total` is the bound. */
  readonly proved: boolean;
}

/** Among the variants with the assumptions, if there is one. The solver's first variables are the model's features. */
export function bestSum(
  { model, solver }: { readonly model: FeatureModel; readonly solver: Solver },
  terms: readonly Term[],
  { direction, budget = DEFAULT_OPTIMUM_BUDGET }: Omit<Goal, 'attribute'>,
  assumptions: readonly Literal[],
): Optimum | undefined {
  const { amounts, scale } = scaled(terms);
  const sign = direction === 'minimise' ? 1n : -1n;
  const weighted = terms.map(({ name }, index): Weighted => [variableOf(model, name), sign * amounts[index]]);
  const minimum = minimise(solver, linear(0n, weighted), assumptions, budget * STEPS_PER_UNIT);
  if (!minimum) return undefined;
  const { literals, cost, bound } = minimum;
  const [total, limit] = [cost, bound].map((amount) => rational(sign * amount, scale));
  return { choices: literals, total, bound: limit, proved: cost === bound };
}
