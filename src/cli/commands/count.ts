import { Flags } from '@oclif/core';
import { count, DEFAULT_COUNT_BUDGET } from '../../operations/count.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { filterFlags } from '../flags/filter.js';
import { modelArgument } from '../flags/selection.js';

export default class Count extends PolyrCommand {
  static override summary = 'Count the valid variants of a model, exactly.';
  static override description = `Nothing is listed, so the number may have thousands of digits. A few models are too entangled to count; there it stops at the budget and gives a lower bound.`;
  static override examples = ['<%= config.bin %> count sal', '<%= config.bin %> count shop.uvl --budget 8000'];
  static override args = { model: modelArgument };
  static override flags = {
    ...filterFlags,
    budget: Flags.integer({
      summary: 'Give up after so many million steps. Time and memory grow with it.',
      helpValue: 'N',
      min: 1,
      default: DEFAULT_COUNT_BUDGET,
    }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Count);
    const outcome = await count(workspace, args.model, flags);
    return { ...outcome, text: outcome.data?.count ?? undefined };
  }
}
