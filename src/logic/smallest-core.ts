// Cores that a person can read: first irreducible, by deletion, and then the smallest, by trying without each member
// in turn (Reiter, 1987). Both stop at a budget of work that only very large cores and formulas reach.
import type { Literal } from './cnf.js';
import type { Solver } from './solver.js';

const STEPS_FOR_DELETION = 20_000_000;
const STEPS_FOR_A_SMALLER = 100_000;
/** Under a sum, the last few deletions can each take exponential time. A member is then kept. */
const CONFLICTS_UNDER_SUMS = 300;

function coreAmong(
  solver: Solver,
  soft: readonly Literal[],
  hard: readonly Literal[],
  mustKnow = false,
): Literal[] | undefined {
  const all = hard.concat(soft);
  const isExact = mustKnow || solver.inequalities.length === 0;
  if (isExact ? solver.solveNear(all) : !solver.refutesWithin(all, CONFLICTS_UNDER_SUMS)) return undefined;
  const core = new Set(solver.core());
  return soft.filter((literal) => core.has(literal));
}

function irreducibleCore(
  solver: Solver,
  soft: readonly Literal[],
  hard: readonly Literal[],
  mustKnow = false,
): Literal[] | undefined {
  let core = coreAmong(solver, soft, hard, mustKnow);
  if (!core) return undefined;
  const lastStep = solver.steps + STEPS_FOR_DELETION;
  // What was needed in a core is in all of its subsets, so the members before `next` stay where they are.
  for (let next = 0; next < core.length && solver.steps < lastStep;) {
    const smaller = coreAmong(solver, core.toSpliced(next, 1), hard);
    if (smaller) core = smaller;
    else next++;
  }
  return core;
}

/** The fewest of `soft`, in their order, that cannot hold together with `hard`; or nothing if all can. */
export function smallestCore(
  solver: Solver,
  soft: readonly Literal[],
  hard: readonly Literal[],
): Literal[] | undefined {
  const first = irreducibleCore(solver, soft, hard, true);
  if (!first) return undefined;
  let best = first;
  let work = 0;
  const omissions = first.map((literal) => [literal]);
  const tried = new Set<string>();
  for (const omitted of omissions) {
    if (best.length <= 1 || (work += soft.length) > STEPS_FOR_A_SMALLER) break;
    const { steps } = solver;
    const rest = soft.filter((literal) => !omitted.includes(literal));
    const core = irreducibleCore(solver, rest, hard);
    work += solver.steps - steps;
    if (core && core.length < best.length) best = core;
    for (const literal of core ?? []) {
      const wider = [...omitted, literal].sort((a, b) => a - b);
      if (tried.size < tried.add(wider.join()).size) omissions.push(wider);
    }
  }
  return best;
}
