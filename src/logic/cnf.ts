import type { Inequality } from './inequality.js';

/** As in DIMACS: variable `v`, counted from 1, is the literal `v`, and its negation is `-v`. */
export type Literal = number;
export type Clause = readonly Literal[];

export interface Cnf {
  readonly variableCount: number;
  readonly clauses: readonly Clause[];
  /** They bind as the clauses do, so whoever copies a CNF copies these too. */
  readonly inequalities?: readonly Inequality[];
}

/** Whatever takes variables and clauses: a solver, or a CNF being written. */
export interface ClauseSink {
  addVariable(): number;
  addClause(clause: Clause): void;
  /** A sink without this gets sums as clauses. */
  addInequality?(inequality: Inequality): void;
}

/** `model` has a 1 for each true variable. */
export function isTrue(literal: Literal, model: Uint8Array): boolean {
  return literal > 0 ? model[literal] === 1 : model[-literal] === 0;
}

/** The clause without repeated literals, or nothing if it always holds. */
export function tidyClause(clause: Clause): Clause | undefined {
  if (clause.length > 12) {
    const literals = new Set(clause);
    return clause.some((literal) => literals.has(-literal)) ? undefined : [...literals];
  }
  let repeats = false;
  for (let i = 1; i < clause.length; i++) {
    for (let j = 0; j < i; j++) {
      if (clause[i] === -clause[j]) return undefined;
      if (clause[i] === clause[j]) repeats = true;
    }
  }
  return repeats ? [...new Set(clause)] : clause;
}

/** Numbers variables densely as they are met, to hand a part of a large CNF to a small solver. */
export class Renumbering {
  private readonly numbers = new Map<number, number>();
  /** The old variable of each new one, from index 1. */
  readonly originals: number[] = [0];

  get variableCount(): number {
    return this.numbers.size;
  }

  literal(old: Literal): Literal {
    const variable = Math.abs(old);
    let number = this.numbers.get(variable);
    if (number === undefined) this.numbers.set(variable, (number = this.originals.push(variable) - 1));
    return old > 0 ? number : -number;
  }

  cnf(clauses: readonly Clause[], given: readonly Inequality[] = []): Required<Cnf> {
    const renumbered = clauses.map((clause) => clause.map((literal) => this.literal(literal)));
    const inequalities = given.map((each) => ({ ...each, literals: each.literals.map((old) => this.literal(old)) }));
    return { variableCount: this.variableCount, clauses: renumbered, inequalities };
  }
}
