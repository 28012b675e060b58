import { Flags } from '@oclif/core';
import { loadModel } from '../build/line-files.js';
import { voidError } from '../model/anomalies.js';
import { DEFAULT_COUNT_BUDGET, describeSize, overBudget, sizeOf } from '../model/count.js';
import { Reasoner } from '../model/reasoner.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { modelArgument } from './support/selection.js';

export default class Count extends PolyrCommand {
  static override summary = 'Count the valid variants of a model, exactly.';
  static override description = `Nothing is listed, so the number may have thousands of digits. A few models are too entangled to count; there it stops at the budget and gives a lower bound.`;
  static override examples = ['<%= config.bin %> count sal', '<%= config.bin %> count shop.uvl --budget 8000'];
  static override args = { model: modelArgument };
  static override flags = {
    budget: Flags.integer({
      summary: 'Give up after so many million steps. Time and memory grow with it.',
      helpValue: 'N',
      min: 1,
      default: DEFAULT_COUNT_BUDGET,
    }),
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Count);
    const { model, diagnostics } = await loadModel(args.model);
    const size = sizeOf(model, flags.budget);
    const count = String(size.count);
    if (!size.exact) {
      const notes = [{ message: `The model has ${describeSize(size)}.` }];
      const stopped = { ...overBudget('Counting', flags.budget), notes };
      return { diagnostics: [...diagnostics, stopped], json: { count: null, atLeast: count } };
    }
    const why = size.count === 0n ? [{ ...voidError(new Reasoner(model))!, severity: 'warning' as const }] : [];
    return { diagnostics: [...diagnostics, ...why], json: { count }, text: count };
  }
}
