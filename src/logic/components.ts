import type { Clause, Cnf, Literal } from './cnf.js';

/** What is left of the clauses under `value` (1 true, -1 false, 0 open), in parts that share no variable. */
export function independentParts(cnf: Cnf, value: (literal: Literal) => number): Clause[][] {
  const leaders = new Int32Array(cnf.variableCount + 1).map((_, variable) => variable);
  const leaderOf = (literal: Literal): number => {
    let variable = Math.abs(literal);
    for (; leaders[variable] !== variable; variable = leaders[variable]) leaders[variable] = leaders[leaders[variable]];
    return variable;
  };
  const left: Clause[] = [];
  const isOpen = (literal: Literal): boolean => value(literal) === 0;
  cnf.clauses.forEach((clause) => {
    let open = 0;
    for (let i = 0; i < clause.length; i++) {
      const sign = value(clause[i]);
      if (sign > 0) return;
      if (sign === 0) open++;
    }
    const rest = open === clause.length ? clause : clause.filter(isOpen);
    for (let i = 1; i < rest.length; i++) leaders[leaderOf(rest[i])] = leaderOf(rest[0]);
    left.push(rest);
  });
  const parts = new Map<number, Clause[]>();
  for (const clause of left) {
    const leader = leaderOf(clause[0]);
    if (!parts.get(leader)?.push(clause)) parts.set(leader, [clause]);
  }
  return [...parts.values()];
}
