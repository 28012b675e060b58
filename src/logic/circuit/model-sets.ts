// Sets of the models of some clauses, as edges of a circuit that is kept functionally reduced (Mishchenko, Chatterjee,
// Jiang and Brayton, 2005). An operation adds at most a few gates, so no order of variables can blow a set up.
// Whether two sets meet is asked of known models first, then of plain implication, then of diagrams if they are small,
// and only then of the solver.
import type { Cnf } from '../cnf.js';
import type { Formula } from '../formula.js';
import { Solver } from '../solver.js';
import { ALL, Circuit, NONE, type Edge } from './circuit.js';
import { Implications } from './implications.js';
import { PairTable } from './pair-table.js';
import { Search } from './search.js';
import { SmallSets } from './small-sets.js';
import { Witnesses } from './witnesses.js';

/** How many earlier sets with the same hash a new one is held against. */
const MAX_LOOKALIKES = 4;
const MAX_REWRITES = 8;
const STEPS_A_QUESTION = 4;

/** The empty set is always `NONE`, and the full one `ALL`. Other equal sets are mostly equal numbers. */
export class ModelSets {
  readonly circuit: Circuit;
  private readonly witnesses: Witnesses;
  private readonly implications: Implications;
  private readonly small: SmallSets;
  private readonly search: Search;
  private readonly conjunctions = new PairTable();
  private readonly byHash = new Map<number, Edge[]>();
  private readonly variables = new Map<number, Edge>();

  /** The clauses must have a model. Sets can name the first `inputs` variables. */
  constructor(cnf: Cnf, inputs: number, budget = Infinity) {
    const solver = new Solver(cnf);
    if (!solver.solve()) throw new RangeError('The clauses have no model.');
    this.circuit = new Circuit(inputs, budget);
    this.witnesses = new Witnesses(this.circuit, solver);
    this.implications = new Implications(this.circuit, solver);
    this.small = new SmallSets(this.circuit, cnf);
    this.search = new Search(this.circuit, cnf);
  }

  variable(variable: number): Edge {
    let edge = this.variables.get(variable);
    if (edge === undefined) {
      edge = 2 * variable;
      if (!this.decide(edge, ALL)) edge = NONE;
      else if (!this.decide(edge ^ 1, ALL)) edge = ALL;
      else this.remember(this.witnesses.normal(edge));
      this.variables.set(variable, edge);
    }
    return edge;
  }

  /** The variables that `variable` has been asked for, in that order. */
  get mentioned(): number[] {
    return [...this.variables.keys()];
  }

  and(a: Edge, b: Edge, rewrites = 0): Edge {
    if (a > b) return this.and(b, a, rewrites);
    this.circuit.spend(1);
    if (a <= ALL) return a === ALL ? b : NONE;
    if (a >> 1 === b >> 1) return a === b ? a : NONE;
    let both = this.conjunctions.get(a, b);
    if (both < 0) this.conjunctions.set(a, b, (both = this.conjoin(a, b, rewrites)));
    return both;
  }

  or(a: Edge, b: Edge): Edge {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  /** Cheaper than `and`, since it makes no set. */
  meet(a: Edge, b: Edge): boolean {
    if (a > b) return this.meet(b, a);
    this.circuit.spend(1);
    if (a <= ALL || a >> 1 === b >> 1) return a === ALL || (a === b && a !== NONE);
    const both = this.conjunctions.get(a, b);
    if (both >= 0) return both !== NONE;
    if (this.decide(a, b)) return true;
    this.conjunctions.set(a, b, NONE);
    return false;
  }

  of(formula: Formula, variableOf: (name: string) => number): Edge {
    return formulaAsSet(formula, this, (name) => this.variable(variableOf(name)));
  }

  private decide(a: Edge, b: Edge): boolean {
    this.circuit.spend(STEPS_A_QUESTION);
    if (this.witnesses.meet(a, b)) return true;
    const isQuick = b === ALL || (this.small.isKnown(a) && this.small.isKnown(b));
    if (!isQuick && this.implications.exclude(a, b)) return false;
    const model = this.small.find(a, b) ?? this.search.find([a, b]);
    if (model) this.witnesses.add(model);
    return !!model;
  }

  private conjoin(a: Edge, b: Edge, rewrites: number): Edge {
    if (!this.decide(a, b)) return NONE;
    if (!this.meet(a, b ^ 1)) return a;
    if (!this.meet(a ^ 1, b)) return b;
    const simpler =
      rewrites < MAX_REWRITES ? (this.rewrite(a, b, rewrites) ?? this.rewrite(b, a, rewrites)) : undefined;
    return simpler ?? this.reduced(this.circuit.add(a, b));
  }

  /** Splitting a set and joining the parts is so common that it must not take a search to undo. */
  private rewrite(a: Edge, b: Edge, rewrites: number): Edge | undefined {
    const { circuit } = this;
    if (!(a & 1) || !circuit.isGate(a)) return undefined;
    const and = (x: Edge, y: Edge): Edge => this.and(x, y, rewrites + 1);
    const [left, right] = [circuit.left[a >> 1], circuit.right[a >> 1]];
    if (left === b || right === b) return and((left === b ? right : left) ^ 1, b);
    if (!(b & 1) || !circuit.isGate(b)) return undefined;
    const [first, second] = [circuit.left[b >> 1], circuit.right[b >> 1]];
    const common = left === first || left === second ? left : right === first || right === second ? right : undefined;
    if (common === undefined) return undefined;
    const neither = and((common === left ? right : left) ^ 1, (common === first ? second : first) ^ 1);
    return and(common, neither ^ 1) ^ 1;
  }

  /** An earlier edge for the same set, if one is found. */
  private reduced(gate: Edge): Edge {
    const { witnesses } = this;
    const edge = witnesses.normal(gate);
    for (const other of this.byHash.get(witnesses.hash(edge)) ?? []) {
      if (witnesses.meet(edge, other ^ 1) || witnesses.meet(edge ^ 1, other)) continue;
      if (!this.meet(edge, other ^ 1) && !this.meet(edge ^ 1, other)) return other ^ edge ^ gate;
    }
    this.remember(edge);
    return gate;
  }

  private remember(edge: Edge): void {
    const hash = this.witnesses.hash(edge);
    const alike = this.byHash.get(hash);
    if (!alike) this.byHash.set(hash, [edge]);
    else alike[Math.min(alike.length, MAX_LOOKALIKES - 1)] = edge;
  }
}

/** For any sets that are negated as edges are. */
export function formulaAsSet(
  formula: Formula,
  sets: Pick<ModelSets, 'and' | 'or'>,
  named: (name: string) => Edge,
): Edge {
  const of = (part: Formula): Edge => formulaAsSet(part, sets, named);
  switch (formula.kind) {
    case 'constant':
      return formula.value ? ALL : NONE;
    case 'feature':
      return named(formula.name);
    case 'not':
      return of(formula.operand) ^ 1;
    // Conditions on "none of the earlier" and on "one of the later" come in series, which then share their gates.
    case 'and':
      return formula.operands.reduce((all, operand) => sets.and(all, of(operand)), ALL);
    case 'or':
      return formula.operands.map(of).reduceRight((any, operand) => sets.or(any, operand), NONE);
    case 'atMostOne': {
      let [one, two] = [NONE, NONE];
      for (const operand of formula.operands.map(of))
        [one, two] = [sets.or(one, operand), sets.or(two, sets.and(one, operand))];
      return two ^ 1;
    }
    case 'implies':
      return sets.or(of(formula.left) ^ 1, of(formula.right));
    case 'excludes':
      return sets.and(of(formula.left), of(formula.right)) ^ 1;
    case 'iff': {
      const [left, right] = [of(formula.left), of(formula.right)];
      return sets.or(sets.and(left, right), sets.and(left ^ 1, right ^ 1));
    }
  }
}
