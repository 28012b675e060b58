// Completing a selection to the variant with the best sum, and telling how good that is.
import { usageError, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { printQuantity } from '../logic/print-formula.js';
import type { Goal, Optimum } from '../model/optimum.js';
import { printRational } from '../support/rational.js';
import { requireWhole } from './options.js';
import type { Outcome } from './outcome.js';
import type { Best, Selection } from './types/common.js';

/** What a search for the best variant adds to an outcome. */
export interface Finding {
  readonly data: Required<Best>;
  readonly warnings: readonly Diagnostic[];
  /** For people, with every digit. */
  readonly text: string;
}

export function goalOf(selection: Selection | undefined): Goal | undefined {
  const { minimise, maximise, budget } = (selection ?? {}) as Exclude<Selection, { product: string }>;
  const attribute = minimise ?? maximise;
  if (attribute === undefined) return undefined;
  if (minimise !== undefined && maximise !== undefined) {
    const hint = "Bound the other sum by a constraint, such as 'sum(cost) <= 60'.";
    throw usageError('A selection has one goal: --minimise or --maximise.', hint);
  }
  if ('product' in selection!) throw usageError('A product leaves nothing open to minimise or maximise.');
  if (typeof attribute !== 'string' || attribute === '') throw usageError('A goal names an attribute, such as cost.');
  requireWhole({ budget });
  return { attribute: attribute.normalize(), direction: minimise === undefined ? 'maximise' : 'minimise', budget };
}

export function findingOf({ attribute, direction }: Goal, optimum: Optimum): Finding {
  const [total, bound] = [optimum.total, optimum.bound].map(printRational);
  const [best, beyond] = direction === 'minimise' ? ['least', 'less'] : ['most', 'more'];
  const sum = `${printQuantity({ kind: 'sum', attribute, terms: [] })} is ${total}`;
  const data = { total: Number(total), bound: Number(bound), optimal: optimum.proved };
  if (optimum.proved) return { data, warnings: [], text: `${sum}, the ${best} that these choices allow.` };
  const message = `The search for the best variant ran out of its budget: ${sum}, and no variant has ${beyond} than ${bound}.`;
  const hint = 'Raise --budget, or decide more features.';
  return { data, warnings: [warning('not-optimal', message, undefined, { hint })], text: `${sum}, the ${best} found.` };
}

export function withFinding<O extends Outcome>(outcome: O, finding: Finding | undefined): O {
  if (!finding) return outcome;
  const diagnostics = [...outcome.diagnostics, ...finding.warnings];
  return { ...outcome, diagnostics, data: { ...outcome.data, ...finding.data } };
}
