// To count only what some variables can be, the others are hidden. One that the shown variables define need not be,
// and the counter is then free to branch on it. Padoa's test finds these: two copies of the clauses share the shown
// variables, and a variable is defined if it cannot differ between the copies.
import type { Cnf, Literal } from './cnf.js';
import { Solver } from './solver.js';

/** Hiding a variable that is defined only slows the count. */
const STEPS_FOR_DEFINITIONS = 200_000_000;

/** The variables that may differ between two models that agree on `shown`. */
export function hiddenVariables({ variableCount, clauses }: Cnf, shown: ReadonlySet<number>): Set<number> {
  const twin = (literal: Literal): Literal =>
    shown.has(Math.abs(literal)) ? literal : literal + Math.sign(literal) * variableCount;
  const copies = clauses.filter((clause) => clause.some((l) => twin(l) !== l)).map((clause) => clause.map(twin));
  const solver = new Solver({ variableCount: 2 * variableCount, clauses: [...clauses, ...copies] });
  const hidden = new Set<number>();
  for (let variable = 1; variable <= variableCount; variable++) {
    const other = twin(variable);
    if (other === variable) continue;
    if (solver.steps > STEPS_FOR_DEFINITIONS || solver.solveNear([variable, -other])) hidden.add(variable);
    else for (const sign of [1, -1]) solver.addClause([sign * variable, -sign * other]);
  }
  return hidden;
}
