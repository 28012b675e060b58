// For a question that clause learning cannot settle. Whether a tight budget can be met is a question about the least
// cost that the rest allows, which the optimiser answers quickly.
import { valueIn } from '../arithmetic/linear.js';
import type { Cnf, Literal } from '../cnf.js';
import { restricted } from '../inequality.js';
import { breachOf, PricedSearch, type SolverOf } from './lagrange.js';

const MAX_INEQUALITIES_TRIED = 4;
const STEPS_FOR_EACH = 20_000_000;

/** `false` if there is no model with the `facts`; else a model of the clauses that meets what it could of the rest. */
export function settleSums(cnf: Required<Cnf>, facts: readonly Literal[], solverOf: SolverOf): Uint8Array | false {
  const known = new Set(facts);
  const value = (literal: Literal): number => Number(known.has(literal)) - Number(known.has(-literal));
  const open = cnf.inequalities.flatMap((each) => (!each.implied && restricted(each, value)) || []);
  const widest = open.sort((a, b) => b.literals.length - a.literals.length).slice(0, MAX_INEQUALITIES_TRIED);
  const relaxed = { variableCount: cnf.variableCount, clauses: [...facts.map((fact) => [fact]), ...cnf.clauses] };
  const solver = solverOf(relaxed);
  if (!solver.solveNear()) return false;
  let model: Uint8Array = solver.model;
  // Each is met under those before it.
  for (const [index, breach] of widest.map(breachOf).entries()) {
    const problem = { ...relaxed, inequalities: widest.slice(0, index) };
    const search = new PricedSearch(problem, breach, model, { steps: STEPS_FOR_EACH, limit: 0n }, solverOf);
    search.run();
    if (search.bound > 0n) return false;
    if (valueIn(breach, (model = search.best)) > 0n) break;
  }
  return model;
}
