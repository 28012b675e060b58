import { voidError } from '../model/anomalies.js';
import { DEFAULT_COUNT_BUDGET, describeSize, sizeOf } from '../model/count.js';
import { Reasoner } from '../model/reasoner.js';
import type { Workspace } from '../workspace/workspace.js';
import { overBudget } from './budget.js';
import { filtered } from './filter.js';
import { requireWhole } from './options.js';
import type { Outcome } from './outcome.js';
import type { CountOptions, CountResult } from './types/models.js';

export { DEFAULT_COUNT_BUDGET };

export async function count(
  workspace: Workspace,
  called?: string,
  { budget = DEFAULT_COUNT_BUDGET, where, concrete }: CountOptions = {},
): Promise<Outcome<CountResult>> {
  requireWhole({ budget });
  const { model, diagnostics } = await filtered(await workspace.loadModel(called), { where, concrete });
  const size = sizeOf(model, budget);
  if (!size.exact) {
    const stopped = { ...overBudget('Counting', budget), notes: [{ message: `The model has ${describeSize(size)}.` }] };
    return { diagnostics: [...diagnostics, stopped], data: { count: null, atLeast: String(size.count) } };
  }
  const why = size.count === 0n ? [{ ...voidError(new Reasoner(model))!, severity: 'warning' as const }] : [];
  return { diagnostics: [...diagnostics, ...why], data: { count: String(size.count) } };
}
