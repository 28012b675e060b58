import { Args } from '@oclif/core';
import { loadModel } from '../build/line-files.js';
import { printable } from '../diagnostics/render.js';
import { listed } from '../diagnostics/words.js';
import { compareModels, type EditKind, type Witness } from '../model/diff.js';
import { productChanges } from '../model/product-changes.js';
import { Reasoner } from '../model/reasoner.js';
import { PolyrCommand, type Outcome } from './support/command.js';

const MOST_FEATURES_SHOWN = 60;

const VERDICTS: Readonly<Record<EditKind, string>> = {
  refactoring: 'A refactoring: both models have the same variants.',
  generalisation: 'A generalisation: variants are gained, and none is lost.',
  specialisation: 'A specialisation: variants are lost, and none is gained.',
  arbitrary: 'Neither a generalisation nor a specialisation: variants are both gained and lost.',
};

const names = (features: readonly string[]): string => listed(features, 'and', MOST_FEATURES_SHOWN) || 'no feature';

function example(title: string, lacking: string, witness: Witness | undefined): string[] {
  if (!witness) return [];
  return [
    `${title}, for example: ${names(witness.features)}\n  Not in the ${lacking} model. ${witness.reason.message}`,
  ];
}

export default class Diff extends PolyrCommand {
  static override summary =
    'Show the variants that an edit of a model gains and loses, and the products that it breaks.';
  static override description =
    'Features are matched by name, so the two models may be in different formats. The exit status is 0 whether they differ or not.';
  static override examples = [
    '<%= config.bin %> diff old/shop.yaml shop.yaml',
    '<%= config.bin %> diff model.xml model.uvl --json',
  ];
  static override args = {
    old: Args.string({ description: 'The model before the edit, in any format.', required: true }),
    new: Args.string({ description: 'The model after it.', required: true }),
  };

  protected async perform(): Promise<Outcome> {
    const { args } = await this.parse(Diff);
    const files = [await loadModel(args.old), await loadModel(args.new)];
    const [before, after] = files.map(({ model, products }) => ({ reasoner: new Reasoner(model), products }));
    const { kind, gained, lost } = compareModels(before.reasoner, after.reasoner);
    const { broken, changed, warnings } = productChanges(before, after);
    const parts = [VERDICTS[kind], ...example('Gained', 'old', gained), ...example('Lost', 'new', lost)];
    if (broken.length > 0) parts.push(`Broken products: ${broken.join(', ')}`);
    for (const { name, added, removed } of changed) {
      parts.push(`The product '${name}' gains ${names(added)}, and loses ${names(removed)}.`);
    }
    return {
      diagnostics: [...files.flatMap(({ diagnostics }) => diagnostics), ...warnings],
      json: { kind, gained: gained?.features ?? null, lost: lost?.features ?? null, broken, changed },
      text: printable(parts.join('\n\n')),
    };
  }
}
