import type { Note } from '../../diagnostics/diagnostic.js';
import { quoted } from '../../diagnostics/words.js';
import type { Literal } from '../../logic/cnf.js';
import { featuresMatching, type Choice } from '../feature-names.js';
import type { Reasoner } from '../reasoner.js';

/** As many of the names as some variant has together, so that a product which has gone stale can be mended. */
export function startingChoices(
  { model, solver }: Reasoner,
  wanted: readonly Choice[],
  refused: readonly Choice[] = [],
): { choices: Literal[]; errors: Note[] } {
  const choices: Literal[] = [];
  const errors: Note[] = [];
  [...wanted, ...refused].forEach(({ name, span }, place) => {
    const matches = featuresMatching(model, name);
    const choice = (place < wanted.length ? 1 : -1) * (matches[0] + 1);
    if (matches.length !== 1) errors.push({ message: `The model has no feature ${quoted(name)}.`, span });
    else if (!solver.solveNear([...choices, choice]))
      errors.push({ message: `No variant has ${quoted(name)} with the others.`, span });
    else if (!choices.includes(choice)) choices.push(choice);
  });
  return { choices, errors };
}
