import { compareModels, type Witness } from '../model/diff.js';
import { productChanges } from '../model/product-changes.js';
import { Reasoner } from '../model/reasoner.js';
import type { Workspace } from '../workspace/workspace.js';
import { requirePath } from './options.js';
import type { Data, Outcome } from './outcome.js';
import type { DiffResult } from './types/models.js';

export interface DiffOutcome extends Outcome<DiffResult> {
  readonly data: Required<Data<DiffResult>>;
  /** The examples again, each with the rule of the other model that it breaks. */
  readonly gained?: Witness;
  readonly lost?: Witness;
}

export async function diff(workspace: Workspace, old: string, edited: string): Promise<DiffOutcome> {
  const files = [
    await workspace.loadModel(requirePath('old', old)),
    await workspace.loadModel(requirePath('new', edited)),
  ];
  const [before, after] = files.map(({ model, products }) => ({ reasoner: new Reasoner(model), products }));
  const { kind, gained, lost } = compareModels(before.reasoner, after.reasoner);
  const { broken, changed, warnings } = productChanges(before, after);
  return {
    diagnostics: [...files.flatMap(({ diagnostics }) => diagnostics), ...warnings],
    data: { kind, gained: gained?.features ?? null, lost: lost?.features ?? null, broken, changed },
    gained,
    lost,
  };
}
