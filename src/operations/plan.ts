// From a choice of variants, as a user gives it, to the plan of `build` or `each`.
import {
  everyVariant,
  listedVariants,
  namedProducts,
  sampledVariants,
  type Plan,
  type PlannedVariant,
  type Shard,
} from '../builder/plan.js';
import { usageError } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import type { Line } from '../line/line.js';
import { checkedSettings, parameterValues } from '../model/parameters.js';
import { filtered } from './filter.js';
import type { Finding } from './optimum.js';
import { requireWhole } from './options.js';
import { takeSample } from './sample.js';
import { selectVariant, settingsOf } from './selection.js';
import type { ChoiceOptions } from './types/build.js';
import type { Sample } from './types/common.js';

export { DEFAULT_MAX_VARIANTS } from '../builder/plan.js';

/** With what a search for the best variant found. */
type FoundPlan = Plan & { readonly finding?: Finding };

type PlanOptions = ChoiceOptions & { readonly test?: boolean };

async function chosen(
  host: Host,
  line: Line,
  { variants, maxVariants, test, set }: PlanOptions,
  shard?: Shard,
): Promise<FoundPlan> {
  const sampled = async (sample: Sample): Promise<Plan> =>
    sampledVariants(line, await takeSample(line.model, sample), test, shard);
  if (variants === undefined && set && line.products.length === 0 && !line.filteredOut?.length)
    return listedVariants([selectVariant(host, line, { set })], shard);
  if (variants === undefined) return namedProducts(line, shard);
  if (variants === 'all') return everyVariant(line, shard, maxVariants);
  if (variants === '1-wise' || variants === 'pairwise' || variants === '3-wise') return sampled({ sample: variants });
  if (typeof variants === 'string') throw usageError(`'${variants}' is no choice of variants.`);
  if ('sample' in variants) return sampled(variants);
  if (!('random' in variants)) {
    const { finding, ...variant } = selectVariant(host, line, variants);
    return { ...listedVariants([{ ...variant, isProduct: 'product' in variants }], shard), finding };
  }
  requireWhole({ random: variants.random });
  return sampled({ sample: `random:${variants.random}`, seed: variants.seed });
}

/** Each variant takes the values of the parameters that it has. */
function* withValues(line: Line, variants: Plan['variants'], set: Map<string, string>): Generator<PlannedVariant> {
  for (let next = variants.next(); !next.done; next = variants.next()) {
    const has = new Set(Array.from(parameterValues(line.model, next.value).keys(), ({ name }) => name));
    yield { ...next.value, set: new Map([...(next.value.set ?? []), ...[...set].filter(([name]) => has.has(name))]) };
  }
}

export async function planOf(host: Host, whole: Line, options: PlanOptions, shard?: Shard): Promise<FoundPlan> {
  const line = await filtered(whole, options);
  const within = line.model.constraints.find(({ isFilter }) => isFilter)?.formula;
  const set = checkedSettings(line.model, settingsOf(options.set));
  const plan = await chosen(host, line, options, shard);
  return { ...plan, within, ...(set && { variants: withValues(line, plan.variants, set) }) };
}
