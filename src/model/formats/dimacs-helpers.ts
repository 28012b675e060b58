// Helper variables in the DIMACS files that polyr writes. A comment gives the first; the reader checks their
// definitions against the clauses, and then puts each back into the formulas that use it.
import type { Clause } from '../../logic/cnf.js';
import { MAX_FORMULA_DEPTH } from '../../logic/formula-builder.js';

export const HELPERS_COMMENT = 'c polyr: helper variables start at';
const MAX_MENTIONS = 5_000_000;

export interface Helpers {
  /** For each helper in turn, the literals whose disjunction it is. */
  readonly inputs: readonly Clause[];
  /** The indices of the clauses that say so. */
  readonly definitions: ReadonlySet<number>;
}

/** Gives nothing unless every variable from `first` on is a disjunction of earlier ones, and all are small enough. */
export function findHelpers(clauses: readonly Clause[], first: number, variableCount: number): Helpers | undefined {
  const inputs: Clause[] = [];
  const definitions = new Set<number>();
  const sizes: number[] = [];
  const depths: number[] = [];
  const sizeOf = (clause: Clause): number => clause.reduce((sum, l) => sum + (sizes[Math.abs(l) - first] ?? 1), 0);
  const depthOf = (clause: Clause): number =>
    clause.reduce((most, l) => Math.max(most, depths[Math.abs(l) - first] ?? 0), 0);
  let added = 0;
  for (let at = 0; at < clauses.length; at++) {
    const clause = clauses[at];
    const next = first + inputs.length;
    if (clause.every((literal) => Math.abs(literal) < next)) {
      added += sizeOf(clause) - clause.length;
      if (added > MAX_MENTIONS || depthOf(clause) > MAX_FORMULA_DEPTH - 3) return undefined;
      continue;
    }
    const own = clause.slice(1);
    const isInput = (input: number, index: number): boolean =>
      Math.abs(input) < next && clauses[at + 1 + index]?.join() === `${next},${-input}`;
    if (clause[0] !== -next || !own.every(isInput)) return undefined;
    inputs.push(own);
    sizes.push(sizeOf(own) + 1);
    depths.push(depthOf(own) + 2);
    for (let index = 0; index <= own.length; index++) definitions.add(at + index);
    at += own.length;
  }
  return first + inputs.length === variableCount + 1 ? { inputs, definitions } : undefined;
}
