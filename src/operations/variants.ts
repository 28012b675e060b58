import { attempt, error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/words.js';
import type { ModelFile } from '../line/line.js';
import { productVariant } from '../line/named-products.js';
import { voidError } from '../model/anomalies.js';
import { representatives } from '../model/concrete.js';
import { describeSize, sizeOf } from '../model/count.js';
import { Reasoner } from '../model/reasoner.js';
import { variantNamer } from '../model/variant-names.js';
import { allVariants } from '../model/variants.js';
import type { Workspace } from '../workspace/workspace.js';
import { filtered } from './filter.js';
import { requireWhole } from './options.js';
import type { Outcome } from './outcome.js';
import { takeSample } from './sample.js';
import type { ListedVariant, VariantsOptions, VariantsResult } from './types/models.js';

export const MAX_LISTED_BY_DEFAULT = 100_000;
/** Below the longest string that Node can make. */
const MAX_JSON_LENGTH = 400_000_000;

/** Takes the variants as they are found, instead of the result. */
export interface VariantReader {
  read(variants: Iterable<ListedVariant>): Promise<void>;
  /** It may want only the first few, as a pipe may, so a large model is not refused beforehand. */
  readonly mayStopEarly: boolean;
}

/** By the name of a variant, the products that are that variant. Invalid products are left to `validate`. */
function productsByVariant({ model, products }: ModelFile, reasoner: Reasoner): Map<string, string[]> {
  const nameOf = variantNamer(model);
  const found = new Map<string, string[]>();
  if (products.length === 0) return found;
  const standIn = representatives(model);
  for (const product of products) {
    attempt([], () => {
      const name = nameOf(standIn(productVariant(reasoner, product).features));
      found.set(name, [...(found.get(name) ?? []), product.name]);
    });
  }
  return found;
}

function tooMany(size: string): Diagnostic {
  const hint = '--limit N lists the first N, and --sample pairwise or --sample random:N lists a sample.';
  return error('too-many-variants', `The model has ${size}: too many to list unasked.`, undefined, { hint });
}

function collect(variants: Iterable<ListedVariant>): ListedVariant[] {
  const collected: ListedVariant[] = [];
  let length = 0;
  for (const variant of variants) {
    collected.push(variant);
    for (const feature of variant.features) length += feature.length + 12;
    if (length <= MAX_JSON_LENGTH) continue;
    const hint = 'Lower --limit, or leave out --json to get a line for each variant.';
    throw new Refusal(error('too-many-variants', 'This list is too long for one JSON object.', undefined, { hint }));
  }
  return collected;
}

export async function variants(
  workspace: Workspace,
  called?: string,
  options: VariantsOptions = {},
  reader?: VariantReader,
): Promise<Outcome<VariantsResult>> {
  requireWhole({ limit: options.limit });
  const file = await filtered(await workspace.loadModel(called), options);
  const { model, diagnostics } = file;
  const reasoner = new Reasoner(model);
  const isVoid = voidError(reasoner);
  if (isVoid) return { diagnostics: [...diagnostics, isVoid] };
  const sample =
    options.sample === undefined ? undefined : await takeSample(model, { ...options, sample: options.sample });
  const limit = options.limit ?? sample?.length ?? MAX_LISTED_BY_DEFAULT;
  const unasked = !sample && options.limit === undefined;
  if (unasked && !reader?.mayStopEarly) {
    const size = sizeOf(model);
    if (size.count > limit) return { diagnostics: [...diagnostics, tooMany(describeSize(size))] };
  }

  const products = productsByVariant(file, reasoner);
  let more = false;
  function* listed(): Generator<ListedVariant> {
    let count = 0;
    for (const variant of sample ?? allVariants(model)) {
      if ((more = ++count > limit)) return;
      yield { ...variant, products: products.get(variant.name) };
    }
  }
  const collected = reader ? void (await reader.read(listed())) : collect(listed());
  const errors = more && unasked ? [tooMany(`more than ${grouped(limit)} variants`)] : [];
  return { diagnostics: [...diagnostics, ...errors], data: { variants: collected, more } };
}
