// For a question that clause learning cannot settle. Whether a tight budget can be met is a question about the least
// cost that the clauses allow, and cores answer that quickly.
import { linear, valueIn, type Linear, type Weighted } from '../arithmetic/linear.js';
import type { Cnf, Literal } from '../cnf.js';
import { restricted, termsOf, type Inequality } from '../inequality.js';
import type { Solver } from '../solver.js';
import { CoreSearch } from './cores.js';

const MAX_INEQUALITIES_TRIED = 4;
const STEPS_FOR_EACH = 20_000_000;

/** By how much a model breaks the inequality. It is 0 or less if it holds. */
export function breachOf(inequality: Inequality): Linear {
  const terms = termsOf(inequality).map(([literal, weight]): Weighted => [literal, BigInt(-weight)]);
  return linear(BigInt(inequality.bound), terms);
}

/**
 * With the `facts`, which are closed under propagation: `false` if one inequality alone leaves no model, or a model
 * of the clauses that meets as many of the inequalities as any that was seen, or nothing.
 */
export function settleSums(
  { variableCount, clauses, inequalities }: Required<Cnf>,
  facts: readonly Literal[],
  solverOf: (cnf: Cnf) => Solver,
): Uint8Array | false | undefined {
  const known = new Set(facts);
  const value = (literal: Literal): number => Number(known.has(literal)) - Number(known.has(-literal));
  const open = inequalities.flatMap((each) => (!each.implied && restricted(each, value)) || []);
  const breaches = open.sort((a, b) => b.literals.length - a.literals.length).map(breachOf);
  let best: { model: Uint8Array; broken: number } | undefined;
  for (const breach of breaches.slice(0, MAX_INEQUALITIES_TRIED)) {
    const solver = solverOf({ variableCount, clauses: [...facts.map((fact) => [fact]), ...clauses] });
    if (!solver.solveNear()) return false;
    const cores = new CoreSearch(solver, breach, true);
    cores.run(STEPS_FOR_EACH, 0n);
    if (cores.bound > 0n) return false;
    if (!cores.best) continue;
    const { model } = cores.best;
    const broken = breaches.filter((each) => valueIn(each, model) > 0n).length;
    if (!best || broken < best.broken) best = { model, broken };
    if (broken === 0) break;
  }
  return best?.model;
}
