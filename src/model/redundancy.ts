import { negate } from '../logic/gates.js';
import { DEFINITION } from './encode.js';
import { switchedSolver } from './explain.js';
import type { Constraint } from './feature-model.js';
import type { Reasoner } from './reasoner.js';

/**
 * Constraints that can all be removed together without changing the variants. Of two that say the same, it is the
 * later one. A void model has none.
 */
export function redundantConstraints(reasoner: Reasoner): Constraint[] {
  const { encoding, model } = reasoner;
  if (model.constraints.length === 0 || !reasoner.isPossible()) return [];
  const { solver, switches } = switchedSolver(reasoner);
  const clausesOf = switches.map((): number[] => []);
  encoding.ruleOf.forEach((rule, clause) => rule !== DEFINITION && clausesOf[rule].push(clause));
  const redundant = new Set<number>();
  const switchOn = (from: number, to: number): void => {
    for (let rule = from; rule < to; rule++) if (!redundant.has(rule)) solver.push(switches[rule]);
  };
  const follows = (clause: number): boolean => !solver.solveNear(encoding.clauses[clause].map(negate));
  // Each constraint is tried with all the others on. Halving switches each on log n times, not n.
  const examine = (from: number, to: number): void => {
    if (to - from === 1) {
      if (clausesOf[from].every(follows)) redundant.add(from);
      return;
    }
    const middle = (from + to) >> 1;
    const { depth } = solver;
    switchOn(from, middle);
    examine(middle, to);
    solver.popTo(depth);
    switchOn(middle, to);
    examine(from, middle);
    solver.popTo(depth);
  };
  const first = switches.length - model.constraints.length;
  for (const ofTree of switches.slice(0, first)) solver.addClause([ofTree]);
  examine(first, switches.length);
  return model.constraints.filter((_, index) => redundant.has(first + index));
}
