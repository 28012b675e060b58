import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/words.js';

/** For work, such as `Counting`, that ran out of its budget. */
export function overBudget(work: string, budget: number, otherWay = ''): Diagnostic {
  const message = `${work} was stopped at its budget of ${grouped(budget)} million steps.`;
  const hint = `--budget ${budget * 4} allows four times the work and memory. ${otherWay}`.trim();
  return error('over-budget', message, undefined, { hint });
}
