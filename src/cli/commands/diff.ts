import { Args, Flags } from '@oclif/core';
import { usageError } from '../../diagnostics/diagnostic.js';
import { printable } from '../../diagnostics/render.js';
import { listed } from '../../diagnostics/words.js';
import type { EditKind, Witness } from '../../model/diff.js';
import { diff } from '../../operations/diff.js';
import type { Change } from '../../operations/types/models.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';

const MAX_FEATURES_SHOWN = 60;

const VERDICTS: Readonly<Record<EditKind, string>> = {
  refactoring: 'A refactoring: both models have the same variants.',
  generalisation: 'A generalisation: variants are gained, and none is lost.',
  specialisation: 'A specialisation: variants are lost, and none is gained.',
  arbitrary: 'Neither a generalisation nor a specialisation: variants are both gained and lost.',
};

const names = (features: readonly string[]): string => listed(features, 'and', MAX_FEATURES_SHOWN) || 'no feature';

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
    'Features are matched by name, so the two models may be in different formats. Without --fail-on, the exit status is 0 whether they differ or not.';
  static override usage = 'diff (OLD NEW | --base REVISION [MODEL]) [--fail-on CHANGES]';
  static override examples = [
    '<%= config.bin %> diff old/shop.yaml shop.yaml',
    '<%= config.bin %> diff model.xml model.uvl --json',
    '<%= config.bin %> diff --base origin/main shop.yaml --fail-on lost,broken',
  ];
  static override args = {
    old: Args.string({ description: 'The model before the edit, in any format. With --base, the model as it is now.' }),
    new: Args.string({ description: 'The model after it.' }),
  };
  static override flags = {
    base: Flags.string({
      summary: 'Compare with the model, and all that it imports, in this git revision.',
      helpValue: 'REVISION',
    }),
    'fail-on': Flags.string({
      summary: 'Exit with 1 if variants are lost or gained, or if a product is broken or changed.',
      helpValue: 'lost,gained,broken,changed',
      multiple: true,
    }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Diff);
    const { base } = flags;
    if ((base === undefined) === (args.new === undefined))
      throw usageError(
        'diff compares two models, or one with --base.',
        'Write diff OLD NEW, or diff --base HEAD MODEL.',
      );
    const options = { failOn: flags['fail-on'] as Change[] | undefined };
    const outcome = await (base === undefined
      ? diff(workspace, args.old!, args.new, options)
      : diff(workspace, { base }, args.old, options));
    const { kind, broken, changed } = outcome.data;
    const parts = [
      VERDICTS[kind],
      ...example('Gained', 'old', outcome.gained),
      ...example('Lost', 'new', outcome.lost),
    ];
    if (broken.length > 0) parts.push(`Broken products: ${broken.join(', ')}`);
    for (const { name, added, removed } of changed) {
      parts.push(`The product '${name}' gains ${names(added)}, and loses ${names(removed)}.`);
    }
    return { ...outcome, text: printable(parts.join('\n\n')) };
  }
}
