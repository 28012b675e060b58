import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Literal } from '../logic/cnf.js';
import { Counter } from '../logic/count.js';
import { imageOf, reduce, type Reduced } from '../logic/reduce.js';
import { encodeModel } from './encode.js';
import type { FeatureModel } from './feature-model.js';
import { featuresOf } from './sampling/features.js';

/** Budgets are in millions of steps, which are the same on any machine. */
export const STEPS_PER_UNIT = 1_000_000;
export const DEFAULT_COUNT_BUDGET = 2000;

/** Counts the variants of one model, again and again under other choices. Each count speeds up the next. */
export class VariantCounter {
  private readonly space?: { readonly reduced: Reduced; readonly counter: Counter };

  constructor(private readonly model: FeatureModel) {
    const reduced = reduce(encodeModel(model));
    this.space = reduced && { reduced, counter: new Counter(reduced) };
  }

  /** A choice is `i + 1` to have feature `i`, or its negation to refuse it. Gives nothing if the budget runs out. */
  count(choices: readonly Literal[] = [], budget = DEFAULT_COUNT_BUDGET): bigint | undefined {
    if (!this.space) return 0n;
    const { reduced, counter } = this.space;
    const assumptions = choices.map((choice) => imageOf(reduced, choice));
    return counter.count(assumptions, budget * STEPS_PER_UNIT);
  }

  /** The features of another variant for each rank below the count. The last count must have had no choices. */
  variantAt(rank: bigint): string[] {
    if (!this.space) throw new RangeError('The model has no variant.');
    return featuresOf(this.model, this.space.reduced, this.space.counter.modelAt(rank));
  }
}

/** The exact number of variants, or nothing if the budget runs out. */
export function countVariants(model: FeatureModel, budget = DEFAULT_COUNT_BUDGET): bigint | undefined {
  return new VariantCounter(model).count([], budget);
}

/** For work, such as `Counting the variants`, that ran out of its budget. */
export function overBudget(work: string, budget: number, otherWay = ''): Diagnostic {
  const message = `${work} was stopped at its budget of ${budget.toLocaleString('en-US')} million steps.`;
  const hint = `--budget ${budget * 4} allows four times the work and memory. ${otherWay}`.trim();
  return error('over-budget', message, undefined, { hint });
}

/** A count for people: whole up to 15 digits, then rounded down, as in `about 1.15 × 10^18`. */
export function describeCount(count: bigint): string {
  const digits = String(count);
  if (digits.length <= 15) return count.toLocaleString('en-US');
  return `about ${digits[0]}.${digits.slice(1, 3)} × 10^${digits.length - 1}`;
}
