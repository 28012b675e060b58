import { Flags } from '@oclif/core';
import { grouped } from '../../diagnostics/words.js';
import type { ListedVariant } from '../../operations/types/models.js';
import { MAX_LISTED_BY_DEFAULT, variants, type VariantReader } from '../../operations/variants.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { filterFlags } from '../flags/filter.js';
import { sampleFlags } from '../flags/sample.js';
import { modelArgument } from '../flags/selection.js';
import { writeLines } from '../write-lines.js';

function* linesOf(listed: Iterable<ListedVariant>): Generator<string> {
  for (const { name, features, products } of listed) {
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
      summary: `List only the first N. Needed where there are more than ${grouped(MAX_LISTED_BY_DEFAULT)}.`,
      helpValue: 'N',
      min: 1,
    }),
    ...filterFlags,
    ...sampleFlags,
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Variants);
    const printer: VariantReader = { read: (found) => writeLines(linesOf(found)), mayStopEarly: !process.stdout.isTTY };
    return variants(workspace, args.model, flags, this.jsonEnabled() ? undefined : printer);
  }
}
