import type { Note } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/words.js';
import type { Literal } from '../logic/cnf.js';
import { explainConflict } from './explain.js';
import type { Reasoner } from './reasoner.js';

export interface FeatureStatus {
  readonly feature: string;
  /** A feature that is both core and false optional counts as core here. */
  readonly status: 'dead' | 'core' | 'falseOptional' | 'mandatory' | 'optional';
  readonly message: string;
  /** The fewest rules that make it so. */
  readonly reasons: readonly Note[];
}

/** What a model that is not void says of one feature, and why. */
export function explainFeature(reasoner: Reasoner, index: number): FeatureStatus {
  const { features } = reasoner.model;
  const { name, parent } = features[index];
  const because = (status: FeatureStatus['status'], words: string, given: Literal[]): FeatureStatus | undefined => {
    if (reasoner.solver.solveNear(given)) return undefined;
    const { reasons } = explainConflict(reasoner, [], given)!;
    return { feature: name, status, message: `${quoted(name)} is ${words}.`, reasons };
  };
  const fixed =
    because('dead', 'dead: no valid variant has it', [index + 1]) ??
    because('core', 'core: every valid variant has it', [-index - 1]);
  if (fixed) return fixed;
  const { name: parentName, groups } = features[parent];
  const isMandatory = groups.some(({ kind, members }) => kind === 'mandatory' && members.includes(index));
  const words = `${isMandatory ? 'mandatory' : 'false optional'}: every variant with ${quoted(parentName)} has it`;
  const message = `${quoted(name)} is a free choice: some variants with ${quoted(parentName)} have it, and some do not.`;
  const tied = because(isMandatory ? 'mandatory' : 'falseOptional', words, [parent + 1, -index - 1]);
  return tied ?? { feature: name, status: 'optional', message, reasons: [] };
}
