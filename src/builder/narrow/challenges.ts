// The variants that put a cause to the test: they have it, and differ as much as possible in all else.
import type { Literal } from '../../logic/cnf.js';
import { Random } from '../../logic/random.js';
import type { Trials } from './trials.js';
import { has, hasAll, shuffled, type Assignment, type VariantFinder } from './variant-finder.js';

const MAX_RUNS_FOR_RARE_FEATURES = 12;

/**
 * Rows of literals in which any two of `variables` take all four pairs of values, as few as can be: 10 rows serve 126
 * variables (Kleitman and Spencer). The first row is all off; below it, each column is another half of the rows.
 */
export function pairwiseRows(variables: readonly number[]): Literal[][] {
  for (let height = 3; ; height++) {
    const ones = Math.floor(height / 2) + 1;
    const columns = [...Array(2 ** height).keys()].filter((bits) => bits.toString(2).split('1').length - 1 === ones);
    if (columns.length < variables.length) continue;
    return Array.from({ length: height + 1 }, (_, row) =>
      variables.map((variable, at) => (((columns[at] << 1) >> row) & 1 ? variable : -variable)),
    );
  }
}

/** The opposite of `near`, then all pairs, then what the model has kept out so far. None has one of `avoided`. */
export function* challenges(
  finder: VariantFinder,
  trials: Trials,
  cause: readonly Literal[],
  near: Assignment,
  avoided: readonly Literal[][],
): Generator<Assignment | undefined> {
  const required = [...cause, ...finder.lacking(avoided)];
  // With one seed, a second test of a cause meets variants that have been run.
  const random = new Random(1);
  const opposite = (literals: readonly Literal[]): Literal[] => shuffled(literals, random).map((literal) => -literal);
  yield finder.find(required, opposite(near));
  // In a random order some child nearly always brings its parent. In the model's order, parents decide first.
  for (const [at, row] of pairwiseRows(near.map(Math.abs)).entries())
    yield finder.find(required, at % 2 === 0 ? row : shuffled(row, random));
  for (let count = 0; count < MAX_RUNS_FOR_RARE_FEATURES; count++) {
    const failing = trials.known('fails', cause).filter((variant) => !avoided.some((other) => hasAll(variant, other)));
    const shared = (failing[0] ?? near).filter(
      (each) => failing.every((variant) => has(variant, each)) && finder.isPossible([...required, -each]),
    );
    if (shared.length === 0) return;
    yield finder.find(required, opposite(shared));
  }
}
