import { grouped } from '../diagnostics/words.js';
import type { Literal } from '../logic/cnf.js';
import { Counter } from '../logic/count.js';
import { hiddenVariables } from '../logic/projection.js';
import { imageOf, reduce, type Reduced } from '../logic/reduce.js';
import { Solver } from '../logic/solver.js';
import { tellingVariables } from './concrete.js';
import { encodeForCounting } from './count-encoding.js';
import { encodeModel } from './encode.js';
import type { FeatureModel } from './feature-model.js';
import { featuresOf } from './sampling/features.js';

/** Budgets are in millions of steps, which are the same on any machine. */
export const STEPS_PER_UNIT = 1_000_000;
export const DEFAULT_COUNT_BUDGET = 2000;
/** For a count that is wanted only if it is quick. */
export const QUICK_COUNT_BUDGET = 300;
const BUDGET_FOR_A_BOUND = 30;

function hiddenIn(model: FeatureModel, reduced: Reduced): Set<number> | undefined {
  const { telling, rest } = tellingVariables(model);
  if (rest.length === 0) return undefined;
  return hiddenVariables(reduced, new Set(telling.map((variable) => Math.abs(imageOf(reduced, variable)))));
}

/** Counts the variants of one model, again and again under other choices. Each count speeds up the next. */
export class VariantCounter {
  private readonly space?: { readonly reduced: Reduced; readonly counter: Counter };

  constructor(private readonly model: FeatureModel) {
    const reduced = reduce(encodeForCounting(model));
    this.space = reduced && { reduced, counter: new Counter(reduced, hiddenIn(model, reduced)) };
  }

  /** A choice is `i + 1` to have feature `i`, or its negation to refuse it. Gives nothing if the budget runs out. */
  count(choices: readonly Literal[] = [], budget = DEFAULT_COUNT_BUDGET): bigint | undefined {
    if (!this.space) return 0n;
    const { reduced, counter } = this.space;
    const assumptions = choices.map((choice) => imageOf(reduced, choice));
    return counter.count(assumptions, budget * STEPS_PER_UNIT);
  }

  /**
   * Where counting them all is out of reach: counts the variants that share ever more features with one fixed variant.
   */
  lowerBound(): bigint {
    const { features } = this.model;
    const solver = new Solver(encodeModel(this.model));
    // Selected features leave their children open.
    features.forEach((_, index) => solver.setPhase(index + 1));
    if (!solver.solve()) return 0n;
    const choices = features.map((_, index) => (solver.model[index + 1] ? index + 1 : -index - 1));
    for (let open = features.length >> 1; open > 0; open >>= 1) {
      const count = this.count(choices.slice(0, -open), BUDGET_FOR_A_BOUND);
      if (count !== undefined) return count;
    }
    return 1n;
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

export interface Size {
  readonly count: bigint;
  /** If not, there are at least `count` variants. */
  readonly exact: boolean;
}

/** The number of variants, or a lower bound if the budget runs out. */
export function sizeOf(model: FeatureModel, budget = QUICK_COUNT_BUDGET): Size {
  const counter = new VariantCounter(model);
  const count = counter.count([], budget);
  return count === undefined ? { count: counter.lowerBound(), exact: false } : { count, exact: true };
}

/**
 * For people: `12 variants`, `about 1.15 × 10^18 variants`, `at least 4,096 variants`. Long numbers are rounded down.
 */
export function describeSize({ count, exact }: Size): string {
  const digits = String(count);
  const whole = digits.length <= 15;
  const number = whole ? grouped(count) : `${digits[0]}.${digits.slice(1, 3)} × 10^${digits.length - 1}`;
  return `${exact ? (whole ? '' : 'about ') : 'at least '}${number} variant${count === 1n ? '' : 's'}`;
}

/** As `describeSize`, for a number in decimal, or null for one that is too hard to count. */
export function describeCount(count: string | null): string {
  return count === null ? 'uncounted variants' : describeSize({ count: BigInt(count), exact: true });
}
