import { linear, valueIn, type Linear, type Weighted } from '../arithmetic/linear.js';
import { assuming } from '../backbone.js';
import { Renumbering, type Literal } from '../cnf.js';
import { independentParts } from '../components.js';
import { Solver } from '../solver.js';
import { PricedSearch } from './lagrange.js';

export interface Minimum {
  /** The variables of the cost, as the cheapest model found has them. */
  readonly literals: readonly Literal[];
  readonly cost: bigint;
  /** No model costs less. It equals `cost` unless the steps ran out. */
  readonly bound: bigint;
}

/** The least cost of a model with the assumptions, sought for `budget` steps; or nothing if there is no such model. */
export function minimise(
  solver: Solver,
  cost: Linear,
  assumptions: readonly Literal[],
  budget: number,
): Minimum | undefined {
  return assuming(solver, assumptions, () => {
    const model = solver.model.slice();
    // This stands for the variables that nothing binds.
    for (const [variable, amount] of cost.amounts)
      if (solver.value(variable) === 0) model[variable] = Number(amount < 0n);
    let gap = 0n;
    const parts = independentParts(solver, (literal) => solver.value(literal));
    for (const { clauses, inequalities } of parts.sort((a, b) => a.clauses.length - b.clauses.length)) {
      const numbering = new Renumbering();
      const cnf = numbering.cnf(clauses, inequalities);
      const { originals } = numbering;
      const own = linear(
        0n,
        originals.map((variable, index): Weighted => [index, cost.amounts.get(variable) ?? 0n]),
      );
      if (own.amounts.size === 0) continue;
      const start = Uint8Array.from(originals, (variable) => solver.model[variable]);
      const search = new PricedSearch(cnf, own, start, { steps: budget }, (part) => new Solver(part));
      search.run();
      budget -= search.steps;
      gap += valueIn(own, search.best) - search.bound;
      originals.forEach((variable, index) => (model[variable] = search.best[index]));
    }
    const literals = [...cost.amounts.keys()].map((variable) => (model[variable] ? variable : -variable));
    return { literals, cost: valueIn(cost, model), bound: valueIn(cost, model) - gap };
  });
}
