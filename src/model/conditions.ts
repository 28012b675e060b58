// Conditions: sets of a model's valid variants, as plain numbers. This is the one door to them, for the proof and for
// whatever else works on all variants at once. docs/proof.md says what is behind it.
import { ALL, NONE, type Edge } from '../logic/circuit/circuit.js';
import { ModelSets } from '../logic/circuit/model-sets.js';
import { GateWriter } from '../logic/circuit/search.js';
import { Describer, mentionsIn } from '../logic/circuit/short-formula.js';
import type { Clause, Literal } from '../logic/cnf.js';
import { Counter } from '../logic/count.js';
import type { Formula } from '../logic/formula.js';
import { reduce } from '../logic/reduce.js';
import { smallestModel } from '../logic/smallest-model.js';
import { Solver } from '../logic/solver.js';
import { encodeForCounting } from './count-encoding.js';
import { variableOf } from './encode.js';
import { namesWhere } from './feature-model.js';
import type { Reasoner } from './reasoner.js';

export { OutOfBudget } from '../logic/circuit/circuit.js';

/**
 * A set of valid variants, which means something only to the `Conditions` that made it. A set without a valid variant
 * is always `NEVER`, and one with all is always `ALWAYS`, so `===` tests for those. For others, ask `same`.
 */
export type Presence = Edge;
export const NEVER: Presence = NONE;
export const ALWAYS: Presence = ALL;

export interface Description {
  readonly formula: Formula;
  /** If not, no short formula was found, and this one holds for only some of the variants. */
  readonly exact: boolean;
}

/** Beyond so many mentions, a description also tries the features above those that the condition names. */
const FEW_MENTIONS = 4;

/** Every answer is exact. Once `steps` passes `budget`, operations throw `OutOfBudget`; raise it to go on. */
export class Conditions {
  private readonly sets: ModelSets;
  private readonly converted = new WeakMap<Formula, Presence>();

  /** The model must have a variant. */
  constructor(
    readonly reasoner: Reasoner,
    budget = Infinity,
  ) {
    this.sets = new ModelSets(reasoner.encoding, reasoner.model.features.length, budget);
  }

  /** Work done so far, the same on any machine. */
  get steps(): number {
    return this.sets.circuit.steps;
  }

  get budget(): number {
    return this.sets.circuit.budget;
  }

  set budget(steps: number) {
    this.sets.circuit.budget = steps;
  }

  /** Counts other work against the budget. */
  spend(steps: number): void {
    this.sets.circuit.spend(steps);
  }

  /** The most deeply nested condition that was formed since the last call: what to blame for a budget that ran out. */
  takeDeepest(): Presence {
    const { circuit } = this.sets;
    const deepest = circuit.tallest;
    circuit.tallest = NEVER;
    return deepest;
  }

  /** The formula may name only features of the model. */
  of(formula: Formula): Presence {
    let when = this.converted.get(formula);
    if (when === undefined) {
      when = this.sets.of(formula, (name) => variableOf(this.reasoner.model, name));
      this.converted.set(formula, when);
    }
    return when;
  }

  and(a: Presence, b: Presence): Presence {
    return this.sets.and(a, b);
  }

  or(a: Presence, b: Presence): Presence {
    return this.sets.or(a, b);
  }

  not(when: Presence): Presence {
    return when ^ 1;
  }

  without(a: Presence, b: Presence): Presence {
    return this.sets.and(a, b ^ 1);
  }

  isPossible(when: Presence): boolean {
    return when !== NEVER;
  }

  /** Whether some variant is in both. This and the next two are cheaper than making a condition to look at. */
  overlap(a: Presence, b: Presence): boolean {
    return this.sets.meet(a, b);
  }

  implies(a: Presence, b: Presence): boolean {
    return !this.sets.meet(a, b ^ 1);
  }

  same(a: Presence, b: Presence): boolean {
    return this.implies(a, b) && this.implies(b, a);
  }

  /** Whether the valid variant with just these features is in the set. */
  holds(when: Presence, selected: ReadonlySet<string>): boolean {
    return this.sets.circuit.holds(when, (variable) => selected.has(this.nameOf(variable)));
  }

  /** Features that suffice to decide the condition, in the model's order. Some may be needless. */
  features(when: Presence): string[] {
    return this.sets.circuit.support(when).map((variable) => this.nameOf(variable));
  }

  /** The features of a smallest variant, in the model's order. The condition must be possible. */
  example(when: Presence): string[] {
    const { encoding, model } = this.reasoner;
    const solver = new Solver(encoding);
    const assumptions = [new GateWriter(this.sets.circuit, solver).literalOf(when)];
    const chosen = new Set(smallestModel(solver, model.features.length, assumptions));
    return namesWhere(model, (index) => chosen.has(index + 1));
  }

  /** A short formula, without what the model implies. Even if it is not exact, it holds in `example`. */
  describe(when: Presence, example?: readonly string[]): Description {
    const { encoding, model } = this.reasoner;
    const using = (variables: readonly number[]): Describer =>
      new Describer(this.sets, encoding, variables, (variable) => this.nameOf(variable));
    // In the order of their first mention, a formula reads like the annotations behind it.
    const support = new Set(this.sets.circuit.support(when));
    const named = this.sets.mentioned.filter((variable) => support.has(variable));
    const describer = using(named);
    let formula = describer.between(when, this.not(when));
    if (!formula || mentionsIn(formula) > FEW_MENTIONS) {
      const wider = new Set(named);
      for (const variable of wider) if (variable > 1) wider.add((model.features[variable - 1].parent ?? 0) + 1);
      const above = [...wider].filter((variable) => this.sets.variable(variable) > ALWAYS).sort((a, b) => a - b);
      const room = formula && mentionsIn(formula) - 1;
      if (above.length > named.length) formula = using(above).between(when, this.not(when), room) ?? formula;
    }
    if (formula) return { formula, exact: true };
    const seed = new Uint8Array(model.features.length + 1);
    for (const name of example ?? this.example(when)) seed[variableOf(model, name)] = 1;
    return { formula: describer.partOf(when, seed), exact: false };
  }

  /** A short formula that tells, among the variants of `context`, those of `when`. There may be none. */
  describeAmong(when: Presence, context: Presence): Formula | undefined {
    const [inside, outside] = [this.and(context, when), this.without(context, when)];
    const support = new Set(this.sets.circuit.support(when));
    const named = this.sets.mentioned.filter((variable) => support.has(variable));
    return new Describer(this.sets, this.reasoner.encoding, named, (variable) => this.nameOf(variable)).between(
      inside,
      outside,
    );
  }

  /** How many variants there are, or nothing if counting takes more than `steps`, which are not the budget's. */
  count(when: Presence, steps = Infinity): bigint | undefined {
    const cnf = encodeForCounting(this.reasoner.model);
    const clauses: Clause[] = [...cnf.clauses];
    let { variableCount } = cnf;
    const sink = { addVariable: (): Literal => ++variableCount, addClause: (clause: Clause) => clauses.push(clause) };
    clauses.push([new GateWriter(this.sets.circuit, sink).literalOf(when)]);
    const reduced = reduce({ ...cnf, variableCount, clauses });
    return reduced ? new Counter(reduced).count([], steps) : 0n;
  }

  private nameOf(variable: number): string {
    return this.reasoner.model.features[variable - 1].name;
  }
}
