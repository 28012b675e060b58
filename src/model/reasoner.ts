import { Clausifier } from '../logic/clausify.js';
import type { Literal } from '../logic/cnf.js';
import { not, TRUE, type ConstraintFormula, type Formula } from '../logic/formula.js';
import type { Gates } from '../logic/gates.js';
import { smallestModel } from '../logic/smallest-model.js';
import { Solver } from '../logic/solver.js';
import { encodeModel, variableOf, type Encoding } from './encode.js';
import { namesWhere, type FeatureModel } from './feature-model.js';
import { gatesWithTreeBounds } from './tree-bound.js';

/** Answers questions about the valid variants of one model. Formulas may name only features that it has. */
export class Reasoner {
  readonly encoding: Encoding;
  /** Holds the encoding. Whoever borrows it leaves nothing pushed, and adds only clauses that lose no variant. */
  readonly solver: Solver;
  readonly gates: Gates;
  private readonly clausifier: Clausifier;

  constructor(readonly model: FeatureModel) {
    this.encoding = encodeModel(model);
    this.solver = new Solver(this.encoding);
    this.gates = gatesWithTreeBounds(model, this.solver);
    // Showing that two circuits compute the same sum is very hard, so a sum that is asked about again is shared.
    if (this.solver.inequalities.length > 0) this.gates.adopt(this.encoding.gates);
    this.clausifier = new Clausifier(this.gates, (name) => variableOf(model, name));
  }

  /** Whether the formula holds in some valid variant. */
  isPossible(formula: ConstraintFormula = TRUE): boolean {
    return this.solver.solveNear(this.assumptionsFor(formula));
  }

  /** Whether the formula holds in every valid variant. */
  isCertain(formula: Formula): boolean {
    return !this.isPossible(not(formula));
  }

  /** The features of a valid variant where the formula holds, in the model's order. `small` costs far more. */
  find(formula: ConstraintFormula = TRUE, { small = false } = {}): string[] | undefined {
    return this.findAssuming(this.assumptionsFor(formula), small);
  }

  findAssuming(assumptions: readonly Literal[], small: boolean): string[] | undefined {
    const { solver, model } = this;
    if (!solver.solveNear(assumptions)) return undefined;
    if (!small) return namesWhere(model, (index) => solver.model[index + 1] === 1);
    const chosen = new Set(smallestModel(solver, model.features.length, assumptions));
    return namesWhere(model, (index) => chosen.has(index + 1));
  }

  /** Literals of `solver` that all hold just where the formula does. */
  assumptionsFor(formula: ConstraintFormula): Literal[] {
    return this.clausifier.clauses(formula).map((clause) => this.gates.or(clause));
  }
}
