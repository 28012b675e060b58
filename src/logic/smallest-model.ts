// Models with few true variables, by core-guided MaxSAT (OLL: Morgado, Dodaro and Marques-Silva, 2014) on each
// independent part. The result is the smallest there is unless a part outruns its budget; even then, no true variable
// of it can be spared.
import { linear } from './arithmetic/linear.js';
import { pushing } from './backbone.js';
import { countUpTo } from './cardinality.js';
import { Renumbering, type Literal } from './cnf.js';
import { independentParts, type Part } from './components.js';
import { Gates, negate } from './gates.js';
import { minimise } from './optimise/minimise.js';
import { Solver } from './solver.js';

const STEPS_FOR_EACH_PART = 3_000_000;
const CONFLICTS_FOR_EACH_CORE = 1000;

/** The soft constraint that at most `bound` of `literals` hold. */
interface Sum {
  readonly literals: readonly Literal[];
  readonly bound: number;
}

/** Assumptions under which every model has the fewest of `costly`, or nothing if finding them takes too long. */
function tightestBounds(solver: Solver, costly: readonly Literal[]): Literal[] | undefined {
  const gates = new Gates(solver);
  const wishes = new Map<Literal, Sum | undefined>(costly.map((literal) => [-literal, undefined]));
  let postponed: Sum[] = [];
  while (solver.steps < STEPS_FOR_EACH_PART) {
    const assumptions = [...wishes.keys()];
    const found = solver.solveWithin(assumptions, CONFLICTS_FOR_EACH_CORE);
    if (found === undefined) break;
    if (found && postponed.length === 0) return assumptions;
    if (found) {
      // Sums join only once no core is left without them, which keeps cores small.
      for (const sum of postponed) {
        if (sum.bound < sum.literals.length) wishes.set(-countUpTo(gates, sum.literals, sum.bound + 1)[sum.bound], sum);
      }
      postponed = [];
      continue;
    }
    const core = solver.core();
    for (const wish of core) {
      const sum = wishes.get(wish);
      if (sum) postponed.push({ ...sum, bound: sum.bound + 1 });
      wishes.delete(wish);
    }
    postponed.push({ literals: core.map(negate), bound: 1 });
  }
  return undefined;
}

/** As `tightestBounds`. Cores alone are exact where sums do not bind, and take exponential time where they do. */
function boundsUnderSums(solver: Solver, costly: readonly Literal[]): Literal[] {
  const { variableCount, clauses } = solver;
  const relaxed = new Solver({ variableCount, clauses });
  const bounds = tightestBounds(relaxed, costly);
  relaxed.prefer(costly.map(negate));
  relaxed.solve(bounds);
  const unused = costly.filter((variable) => !relaxed.model[variable]).map(negate);
  if (solver.solveWithin(unused, CONFLICTS_FOR_EACH_CORE)) return unused;
  const count = linear(
    0n,
    costly.map((variable) => [variable, 1n]),
  );
  return minimise(solver, count, [], STEPS_FOR_EACH_PART)!.literals.filter((literal) => literal < 0);
}

const isPositive = (literal: Literal): boolean => literal > 0;

/** Most parts need no variable, or just the first of a group, which takes no solver of their own to see. */
function obviousAnswer(solver: Solver, { clauses, inequalities }: Part, counted: number): number[] | undefined {
  if (inequalities.length > 0) return undefined;
  const unmet = clauses.find((clause) => clause.every(isPositive));
  if (!unmet) return [];
  if (unmet.some((variable) => variable > counted)) return undefined;
  const first = unmet.reduce((a, b) => Math.min(a, b));
  const { trailSize } = solver;
  const holds = (literal: Literal): boolean => (solver.value(literal) || -literal) > 0;
  return pushing(solver, [first], () => {
    for (let index = trailSize + 1; index < solver.trailSize; index++) {
      if (solver.trailAt(index) > 0 && solver.trailAt(index) <= counted) return undefined;
    }
    return clauses.every((clause) => clause.some(holds)) ? [first] : undefined;
  });
}

function smallestOfPart({ clauses, inequalities }: Part, counted: number): number[] | undefined {
  const numbering = new Renumbering();
  const solver = new Solver(numbering.cnf(clauses, inequalities));
  const originals = numbering.originals.filter((variable) => variable > 0 && variable <= counted);
  const costly = originals.sort((a, b) => b - a).map((variable) => numbering.literal(variable));
  if (!solver.solve()) return undefined;
  const bounds = inequalities.length > 0 ? boundsUnderSums(solver, costly) : tightestBounds(solver, costly);
  solver.prefer(costly.map(negate));
  solver.solve(bounds);
  return originals.filter((_, index) => solver.model[costly[index]]);
}

/**
 * The true variables up to `counted`, ascending, of a model with the assumptions that has as few of them as it can.
 * Among equals, lower variables win.
 */
export function smallestModel(solver: Solver, counted: number, assumptions: readonly Literal[]): number[] | undefined {
  return pushing(solver, assumptions, () => {
    const chosen: number[] = [];
    for (const part of independentParts(solver, (literal) => solver.value(literal))) {
      const variables = obviousAnswer(solver, part, counted) ?? smallestOfPart(part, counted);
      if (!variables) return undefined;
      for (const variable of variables) chosen.push(variable);
    }
    for (let variable = 1; variable <= counted; variable++) if (solver.value(variable) > 0) chosen.push(variable);
    return chosen.sort((a, b) => a - b);
  });
}
