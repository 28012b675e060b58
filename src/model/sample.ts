import { Refusal } from '../diagnostics/diagnostic.js';
import { Random } from '../logic/random.js';
import { reduce } from '../logic/reduce.js';
import { voidError } from './anomalies.js';
import { representatives } from './concrete.js';
import { DEFAULT_COUNT_BUDGET, STEPS_PER_UNIT, VariantCounter } from './count.js';
import { OverBudget } from './over-budget.js';
import { encodeModel } from './encode.js';
import type { FeatureModel } from './feature-model.js';
import { Reasoner } from './reasoner.js';
import { coveringSample } from './sampling/t-wise.js';
import { variantNamer } from './variant-names.js';
import { allVariants, type Variant } from './variants.js';

export const DEFAULT_COVERING_BUDGET = 20_000;

export type SampleKind =
  /** Every possible on/off combination of `strength` non-abstract features is in some variant. 1 has all. */
  | { readonly kind: 'covering'; readonly strength: 1 | 2 | 3 }
  /** `size` different variants, or all if there are no more. Each such set is equally likely. */
  | { readonly kind: 'random'; readonly size: number };

export interface SampleOptions {
  readonly seed?: number;
  /** Millions of steps, in which to count the variants or to complete the coverage. */
  readonly budget?: number;
  /** Multiplies the work spent on making a covering sample smaller. */
  readonly effort?: number;
}

function randomSample(
  model: FeatureModel,
  size: number,
  { seed = 1, budget = DEFAULT_COUNT_BUDGET }: SampleOptions,
): (readonly string[])[] {
  const counter = new VariantCounter(model);
  const count = counter.count([], budget);
  if (count === undefined) throw new OverBudget('Counting, which a uniform sample needs,', budget);
  if (count <= size) return Array.from(allVariants(model), ({ features }) => features);
  // A shuffle of all the ranks that stores only those it has moved, so a longer sample starts with the shorter one.
  // The keys are text, since a Map hashes only the lowest digits of a big integer.
  const random = new Random(seed);
  const moved = new Map<string, bigint>();
  const rankAt = (place: bigint): bigint => moved.get(place.toString(32)) ?? place;
  return Array.from({ length: size }, (_, index) => {
    const place = BigInt(index) + random.bigBelow(count - BigInt(index));
    const rank = rankAt(place);
    moved.set(place.toString(32), rankAt(BigInt(index)));
    return counter.variantAt(rank);
  });
}

function covering(model: FeatureModel, strength: number, options: SampleOptions): string[][] {
  const { seed = 1, budget = DEFAULT_COVERING_BUDGET, effort = 1 } = options;
  const reduced = reduce(encodeModel(model));
  if (!reduced) return [];
  const sample = coveringSample(model, reduced, strength, { steps: budget * STEPS_PER_UNIT, effort, seed });
  if (sample) return sample;
  throw new OverBudget(`Covering every ${['feature', 'pair of features', 'triple of features'][strength - 1]}`, budget);
}

/**
 * The same model and options give the same sample on every machine. Refuses a void model, and may throw `OverBudget`.
 */
export function sampleVariants(model: FeatureModel, kind: SampleKind, options: SampleOptions = {}): Variant[] {
  const sample =
    kind.kind === 'random' ? randomSample(model, kind.size, options) : covering(model, kind.strength, options);
  if (sample.length === 0) throw new Refusal(voidError(new Reasoner(model))!);
  const nameOf = variantNamer(model);
  const standing = sample.map(representatives(model));
  return [...new Map(standing.map((features) => [nameOf(features), features]))].map(([name, features]) => ({
    name,
    features,
  }));
}
