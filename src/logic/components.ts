import type { Clause, Cnf, Literal } from './cnf.js';

/** What is left of the clauses under `value` (1 true, -1 false, 0 open), in parts that share no variable. */
export function independentParts(cnf: Cnf, value: (literal: Literal) => number): Clause[][] {
  const leaders = Int32Array.from({ length: cnf.variableCount + 1 }, (_, variable) => variable);
  const leaderOf = (literal: Literal): number => {
    let variable = Math.abs(literal);
    for (; leaders[variable] !== variable; variable = leaders[variable]) leaders[variable] = leaders[leaders[variable]];
    return variable;
  };
  const holds = (literal: Literal): boolean => value(literal) > 0;
  const isOpen = (literal: Literal): boolean => value(literal) === 0;
  const left = cnf.clauses.filter((clause) => !clause.some(holds)).map((clause) => clause.filter(isOpen));
  for (const clause of left) for (let i = 1; i < clause.length; i++) leaders[leaderOf(clause[i])] = leaderOf(clause[0]);
  const parts = new Map<number, Clause[]>();
  for (const clause of left) {
    const leader = leaderOf(clause[0]);
    if (!parts.get(leader)?.push(clause)) parts.set(leader, [clause]);
  }
  return [...parts.values()];
}
