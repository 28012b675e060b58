import { isTrue, type Literal } from './cnf.js';
import type { Solver } from './solver.js';

/**
 * Those of `candidates` that hold in every model with the pushed literals. The solver's model must be one of these.
 * Each counter-example clears all the candidates that it flips.
 */
export function forcedAmong(solver: Solver, candidates: readonly Literal[]): Literal[] {
  const { depth } = solver;
  const flipped = new Uint8Array(solver.variableCount + 1);
  const forced = candidates
    .filter((literal) => isTrue(literal, solver.model))
    .filter((literal) => {
      if (flipped[Math.abs(literal)]) return false;
      if (solver.value(literal) > 0) return true;
      if (!solver.solveNear([-literal])) return solver.push(literal);
      for (const variable of solver.changed) flipped[variable] = 1;
      return false;
    });
  solver.popTo(depth);
  return forced;
}

/** Runs `work` with the literals pushed. Gives nothing if propagation finds that they conflict. */
export function pushing<T>(solver: Solver, literals: readonly Literal[], work: () => T): T | undefined {
  const { depth } = solver;
  const result = literals.every((literal) => solver.push(literal)) && !solver.isRefuted ? work() : undefined;
  solver.popTo(depth);
  return result;
}

/** Runs `work` with the assumptions pushed and a model of them in the solver. Gives nothing if they have no model. */
export function assuming<T>(solver: Solver, assumptions: readonly Literal[], work: () => T): T | undefined {
  return pushing(solver, assumptions, () => (solver.solveNear() ? work() : undefined));
}

/** By variable, up to `variableCount`: 1 if every model with the assumptions has it, -1 if none has, else 0. */
export function backbone(
  solver: Solver,
  variableCount: number,
  assumptions: readonly Literal[] = [],
): Int8Array | undefined {
  return assuming(solver, assumptions, () => {
    const candidates = Array.from({ length: variableCount }, (_, i) => (solver.model[i + 1] ? i + 1 : -i - 1));
    const signs = new Int8Array(variableCount + 1);
    for (const literal of forcedAmong(solver, candidates)) signs[Math.abs(literal)] = Math.sign(literal);
    return signs;
  });
}
