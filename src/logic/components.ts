import type { Clause, Cnf, Literal } from './cnf.js';
import { restricted, type Inequality } from './inequality.js';

export interface Part {
  readonly clauses: Clause[];
  readonly inequalities: Inequality[];
}

/** What is left of the CNF under `value` (1 true, -1 false, 0 open), in parts that share no variable. */
export function independentParts(cnf: Cnf, value: (literal: Literal) => number): Part[] {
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
  const inequalities = (cnf.inequalities ?? []).flatMap((inequality) => restricted(inequality, value) ?? []);
  for (const { literals, implied } of inequalities) {
    if (!implied) for (const literal of literals) leaders[leaderOf(literal)] = leaderOf(literals[0]);
  }
  const parts = new Map<number, Part>();
  const partOf = (literal: Literal): Part => {
    const leader = leaderOf(literal);
    if (!parts.has(leader)) parts.set(leader, { clauses: [], inequalities: [] });
    return parts.get(leader)!;
  };
  for (const clause of left) partOf(clause[0]).clauses.push(clause);
  for (const inequality of inequalities) {
    // An implied one is not worth joining parts for.
    const [first] = inequality.literals;
    const isWithin = inequality.literals.every((literal) => leaderOf(literal) === leaderOf(first));
    if (isWithin) partOf(first).inequalities.push(inequality);
  }
  return [...parts.values()];
}
