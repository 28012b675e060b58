import { Flags } from '@oclif/core';
import { loadModel } from '../build/line-files.js';
import { attempt, error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/words.js';
import type { ModelFile } from '../line/line.js';
import { productVariant } from '../line/named-products.js';
import { voidError } from '../model/anomalies.js';
import { describeSize, sizeOf } from '../model/count.js';
import { Reasoner } from '../model/reasoner.js';
import { variantNamer } from '../model/variant-names.js';
import { allVariants, type Variant } from '../model/variants.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { chosenSample, sampleFlags } from './support/sample.js';
import { modelArgument } from './support/selection.js';
import { writeLines } from './support/write-lines.js';

const MOST_UNASKED = 100_000;
/** Below the longest string that Node can make. */
const LONGEST_JSON = 400_000_000;

type Listed = Variant & { readonly products?: readonly string[] };

/** By the name of a variant, the products that are that variant. Faulty products are left to `validate`. */
function productsByVariant({ model, products }: ModelFile, reasoner: Reasoner): Map<string, string[]> {
  const nameOf = variantNamer(model);
  const found = new Map<string, string[]>();
  for (const product of products) {
    attempt([], () => {
      const name = nameOf(productVariant(reasoner, product).features);
      found.set(name, [...(found.get(name) ?? []), product.name]);
    });
  }
  return found;
}

function tooMany(size: string): Diagnostic {
  const hint = '--limit N lists the first N, and --sample pairwise or --sample random:N lists a sample.';
  return error('too-many-variants', `The model has ${size}: too many to list unasked.`, undefined, { hint });
}

function collect(variants: Iterable<Listed>): Listed[] {
  const collected: Listed[] = [];
  let length = 0;
  for (const variant of variants) {
    collected.push(variant);
    for (const feature of variant.features) length += feature.length + 12;
    if (length <= LONGEST_JSON) continue;
    const hint = 'Lower --limit, or leave out --json to get a line for each variant.';
    throw new Refusal(error('too-many-variants', 'This list is too long for one JSON object.', undefined, { hint }));
  }
  return collected;
}

function* linesOf(variants: Iterable<Listed>): Generator<string> {
  for (const { name, features, products } of variants) {
    yield `${name}${products ? ` (${products.join(', ')})` : ''}: ${features.join(', ')}`;
  }
}

export default class Variants extends PolyrCommand {
  static override summary = 'List the valid variants of a model, or a sample of them.';
  static override description = `Each line has a variant's name, in brackets the products that are this variant, and its features. Order and names are the same in every run.`;
  static override examples = [
    '<%= config.bin %> variants sal',
    '<%= config.bin %> variants shop.uvl --sample pairwise',
    '<%= config.bin %> variants shop.uvl --sample random:20 --seed 7 --json',
  ];
  static override args = { model: modelArgument };
  static override flags = {
    limit: Flags.integer({
      summary: `List only the first N. Needed where there are more than ${grouped(MOST_UNASKED)}.`,
      helpValue: 'N',
      min: 1,
    }),
    ...sampleFlags,
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Variants);
    const file = await loadModel(args.model);
    const { model, diagnostics } = file;
    const reasoner = new Reasoner(model);
    const isVoid = voidError(reasoner);
    if (isVoid) return { diagnostics: [...diagnostics, isVoid] };
    const sample = await chosenSample(model, flags);
    const limit = flags.limit ?? sample?.length ?? MOST_UNASKED;
    const unasked = !sample && flags.limit === undefined;
    // A pipe gets its lines at once, since it may want only the first few.
    if (unasked && (this.jsonEnabled() || process.stdout.isTTY)) {
      const size = sizeOf(model);
      if (size.count > limit) return { diagnostics: [...diagnostics, tooMany(describeSize(size))] };
    }

    const products = productsByVariant(file, reasoner);
    let more = false;
    function* listed(): Generator<Listed> {
      let count = 0;
      for (const variant of sample ?? allVariants(model)) {
        if ((more = ++count > limit)) return;
        yield { ...variant, products: products.get(variant.name) };
      }
    }
    const variants = this.jsonEnabled() ? collect(listed()) : await writeLines(linesOf(listed()));
    const faults = more && unasked ? [tooMany(`more than ${grouped(limit)} variants`)] : [];
    return { diagnostics: [...diagnostics, ...faults], json: { variants, more } };
  }
}
