// From a choice of variants, as a user gives it, to the plan of `build` or `each`.
import {
  everyVariant,
  listedVariants,
  namedProducts,
  sampledVariants,
  type Plan,
  type Shard,
} from '../builder/plan.js';
import { usageError } from '../diagnostics/diagnostic.js';
import type { Line } from '../line/line.js';
import { filtered } from './filter.js';
import { requireWhole } from './options.js';
import { takeSample } from './sample.js';
import { selectVariant } from './selection.js';
import type { ChoiceOptions } from './types/build.js';
import type { Sample } from './types/common.js';

export { DEFAULT_MAX_VARIANTS } from '../builder/plan.js';

type PlanOptions = ChoiceOptions & { readonly test?: boolean };

async function chosen(line: Line, { variants, maxVariants, test }: PlanOptions, shard?: Shard): Promise<Plan> {
  const sampled = async (sample: Sample): Promise<Plan> =>
    sampledVariants(line, await takeSample(line.model, sample), test, shard);
  if (variants === undefined) return namedProducts(line, shard);
  if (variants === 'all') return everyVariant(line, shard, maxVariants);
  if (variants === '1-wise' || variants === 'pairwise' || variants === '3-wise') return sampled({ sample: variants });
  if (typeof variants === 'string') throw usageError(`'${variants}' is no choice of variants.`);
  if ('sample' in variants) return sampled(variants);
  if (!('random' in variants))
    return listedVariants([{ ...selectVariant(line, variants), isProduct: 'product' in variants }], shard);
  requireWhole({ random: variants.random });
  return sampled({ sample: `random:${variants.random}`, seed: variants.seed });
}

export async function planOf(whole: Line, options: PlanOptions, shard?: Shard): Promise<Plan> {
  const line = await filtered(whole, options);
  const within = line.model.constraints.find(({ isFilter }) => isFilter)?.formula;
  return { ...(await chosen(line, options, shard)), within };
}
