import { error, usageError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { counted, listed } from '../diagnostics/words.js';
import type { ModelFile } from '../line/line.js';
import { compareModels, type Witness } from '../model/diff.js';
import { productChanges } from '../model/product-changes.js';
import { Reasoner } from '../model/reasoner.js';
import type { Workspace } from '../workspace/workspace.js';
import { requirePath } from './options.js';
import type { Data, Outcome } from './outcome.js';
import type { Change, DiffOptions, DiffResult } from './types/models.js';

const CHANGES: readonly Change[] = ['lost', 'gained', 'broken', 'changed'];

export interface DiffOutcome extends Outcome<DiffResult> {
  readonly data: Required<Data<DiffResult>>;
  /** The examples again, each with the rule of the other model that it breaks. */
  readonly gained?: Witness;
  readonly lost?: Witness;
}

/** A git revision, in place of the old model. */
export interface Base {
  readonly base: string;
}

function changesNamed(words: readonly string[]): Set<Change> {
  const named = [words].flat().flatMap((word) => String(word).split(','));
  return new Set(
    named.map((word) => {
      const change = CHANGES.find((each) => each === word.trim());
      if (change) return change;
      const hint = didYouMean(word, CHANGES) ?? `Use ${listed(CHANGES, 'or')}, or several with commas.`;
      throw usageError(`--fail-on knows no change '${word}'.`, hint);
    }),
  );
}

async function versions(workspace: Workspace, old: string | Base, edited: string | undefined): Promise<ModelFile[]> {
  if (typeof old !== 'object' || old === null) {
    return [await workspace.loadModel(requirePath('old', old)), await workspace.loadModel(requirePath('new', edited))];
  }
  const now = await workspace.loadModel(edited);
  const { loadRevision } = await import('../workspace/revision.js');
  return [await loadRevision(workspace.host, now.source.path, old.base), now];
}

function unwanted(change: Change, { data, lost }: DiffOutcome, file: string): Diagnostic[] {
  const products = (names: readonly string[]): string => `${counted(names.length, 'product')}: ${listed(names)}`;
  const what = {
    lost: data.lost && 'loses variants',
    gained: data.gained && 'gains variants',
    broken: data.broken.length > 0 && `breaks ${products(data.broken)}`,
    changed: data.changed.length > 0 && `changes the features of ${products(data.changed.map(({ name }) => name))}`,
  }[change];
  if (!what) return [];
  // In a pull request, the error then stands at the rule that loses the variant.
  const reason = change === 'lost' ? lost?.reason : undefined;
  const details = { file, notes: reason && [reason], hint: `This is an error because of --fail-on ${change}.` };
  return [error('unwanted-change', `The edit ${what}.`, reason?.span, details)];
}

export async function diff(
  workspace: Workspace,
  old: string | Base,
  edited: string | undefined,
  { failOn = [] }: DiffOptions = {},
): Promise<DiffOutcome> {
  const failing = changesNamed(failOn);
  const files = await versions(workspace, old, edited);
  const [before, after] = files.map(({ model, products }) => ({ reasoner: new Reasoner(model), products }));
  const { kind, gained, lost } = compareModels(before.reasoner, after.reasoner);
  const { broken, changed, warnings } = productChanges(before, after);
  const outcome = {
    diagnostics: [...files.flatMap(({ diagnostics }) => diagnostics), ...warnings],
    data: { kind, gained: gained?.features ?? null, lost: lost?.features ?? null, broken, changed },
    gained,
    lost,
  };
  const errors = [...failing].flatMap((change) => unwanted(change, outcome, files[1].source.path));
  return { ...outcome, diagnostics: [...outcome.diagnostics, ...errors] };
}
