// Conditions as decision diagrams. A running program counts and adds up optional things, and "exactly 12 of these 60"
// is small as a diagram but hard for a solver. To be described, a condition is handed to the proof's `Conditions`.
import { OutOfBudget } from '../logic/circuit/circuit.js';
import { formulaAsSet } from '../logic/circuit/model-sets.js';
import type { Literal } from '../logic/cnf.js';
import { DiagramSets } from '../logic/diagram-sets.js';
import type { Layout } from '../logic/diagrams.js';
import { and, feature, not, type Formula } from '../logic/formula.js';
import { ALWAYS, Conditions, NEVER, type Description, type Presence } from './conditions.js';
import { VariantCounter, STEPS_PER_UNIT } from './count.js';
import { variableOf } from './encode.js';
import type { Reasoner } from './reasoner.js';

export const ROOMY: Layout = { maxNodes: 8_000_000, top: 'latest' };
/** A larger diagram has no short formula, and only a part of it is described. */
const MAX_NODES_DESCRIBED = 300;
/** For the diagram of the constraints that bear on a condition. */
const STEPS_FOR_CONSTRAINTS = 1_000_000;

/** What running all variants at once needs of conditions. */
export type VariantSets = Pick<
  Conditions,
  | 'reasoner'
  | 'steps'
  | 'budget'
  | 'of'
  | 'and'
  | 'or'
  | 'not'
  | 'without'
  | 'overlap'
  | 'implies'
  | 'holds'
  | 'example'
  | 'describe'
  | 'count'
>;

export class DiagramConditions implements VariantSets {
  private readonly sets: DiagramSets;
  private readonly converted = new WeakMap<Formula, Presence>();
  private described: Conditions | undefined;
  private counter: VariantCounter | undefined;

  /** The model must have a variant. */
  constructor(
    readonly reasoner: Reasoner,
    layout = ROOMY,
  ) {
    this.sets = new DiagramSets(reasoner.encoding, layout);
  }

  get steps(): number {
    return this.sets.diagrams.steps;
  }

  get budget(): number {
    return this.sets.diagrams.budget;
  }

  set budget(steps: number) {
    this.sets.diagrams.budget = steps;
  }

  /** The share of the room for nodes that is taken. At 1, nearly every operation throws `OutOfBudget`. */
  get load(): number {
    return this.sets.diagrams.load;
  }

  of(formula: Formula): Presence {
    if (!this.converted.has(formula))
      this.converted.set(
        formula,
        formulaAsSet(formula, this, (name) => this.sets.variable(variableOf(this.reasoner.model, name))),
      );
    return this.converted.get(formula)!;
  }

  and(a: Presence, b: Presence): Presence {
    return this.sets.and(a, b);
  }

  or(a: Presence, b: Presence): Presence {
    return this.sets.and(a ^ 1, b ^ 1) ^ 1;
  }

  not(when: Presence): Presence {
    return when ^ 1;
  }

  without(a: Presence, b: Presence): Presence {
    return this.sets.and(a, b ^ 1);
  }

  overlap(a: Presence, b: Presence): boolean {
    return this.sets.meet(a, b);
  }

  implies(a: Presence, b: Presence): boolean {
    return !this.sets.meet(a, b ^ 1);
  }

  holds(when: Presence, selected: ReadonlySet<string>): boolean {
    return this.sets.diagrams.holds(when, (variable) => selected.has(this.nameOf(variable)));
  }

  example(when: Presence): string[] {
    const { conditions } = this;
    if (this.isSmall(when)) return conditions.example(this.asCondition(when));
    const { diagrams } = this.sets;
    const fewest = new Map<Presence, boolean>();
    diagrams.fold(
      when,
      [Infinity, 0],
      (edge, low, high) => (fewest.set(edge, high + 1 < low), Math.min(low, high + 1)),
    );
    const path = this.sets.path(when, (edge) => fewest.get(edge) ?? false)!;
    return conditions.example(conditions.of(this.formulaOf(path)));
  }

  describe(when: Presence, example = this.example(when)): Description {
    const { conditions } = this;
    conditions.budget = conditions.steps + (this.budget - this.steps);
    try {
      if (this.isSmall(when)) return conditions.describe(this.asCondition(when), example);
    } catch (thrown) {
      if (!(thrown instanceof OutOfBudget)) throw thrown;
    } finally {
      conditions.budget = Infinity;
    }
    const selected = new Set(example);
    const path: Literal[] = [];
    this.sets.diagrams.holds(when, (variable) => {
      const isSelected = selected.has(this.nameOf(variable));
      return (path.push(isSelected ? variable : -variable), isSelected);
    });
    return { formula: this.formulaOf(path.sort((a, b) => Math.abs(a) - Math.abs(b))), exact: false };
  }

  count(when: Presence, steps = Infinity): bigint | undefined {
    if (when === NEVER) return 0n;
    const { diagrams } = this.sets;
    const counter = (this.counter ??= new VariantCounter(this.reasoner.model));
    const path = this.onlyPath(when);
    if (path) return counter.count(path, steps / STEPS_PER_UNIT);
    const constraints = this.constraintsOn(when);
    if (!constraints) return this.conditions.count(this.asCondition(when), steps);
    const all = counter.count([], steps / STEPS_PER_UNIT);
    return all && (all * diagrams.share(constraints.within)) / diagrams.share(constraints.all);
  }

  private get conditions(): Conditions {
    return (this.described ??= new Conditions(this.reasoner));
  }

  private onlyPath(when: Presence): Literal[] | undefined {
    const { diagrams } = this.sets;
    const path: Literal[] = [];
    for (let rest = when; rest !== ALWAYS;) {
      const [low, high] = [diagrams.low(rest), diagrams.high(rest)];
      if (low !== NEVER && high !== NEVER) return undefined;
      path.push(low === NEVER ? diagrams.variable(rest) : -diagrams.variable(rest));
      rest = low === NEVER ? high : low;
    }
    return path;
  }

  /** The clauses that bear on a set as one diagram, and the set within it, unless that is costly. */
  private constraintsOn(when: Presence): { all: Presence; within: Presence } | undefined {
    const { diagrams, parts } = this.sets;
    const bearing = new Set(this.nodesOf(when).flatMap((edge) => parts.get(diagrams.variable(edge)) ?? []));
    if ([...bearing].some(({ inequalities }) => inequalities.length > 0)) return undefined;
    if (bearing.size > 0 && this.isSmall(when)) return undefined;
    const { budget } = diagrams;
    try {
      diagrams.budget = diagrams.steps + STEPS_FOR_CONSTRAINTS;
      let all = ALWAYS;
      for (const clause of [...bearing].flatMap(({ clauses }) => clauses))
        all = diagrams.and(all, diagrams.cube(clause.map((literal) => -literal)) ^ 1);
      diagrams.budget = budget;
      return { all, within: diagrams.and(all, when) };
    } catch (thrown) {
      if (thrown instanceof OutOfBudget) return undefined;
      throw thrown;
    } finally {
      diagrams.budget = budget;
    }
  }

  private nodesOf(when: Presence): Presence[] {
    const nodes: Presence[] = [];
    this.sets.diagrams.fold(when, [0, 0], (edge) => nodes.push(edge));
    return nodes;
  }

  private isSmall(when: Presence): boolean {
    return this.nodesOf(when).length <= MAX_NODES_DESCRIBED;
  }

  private asCondition(when: Presence): Presence {
    const { conditions } = this;
    return this.sets.diagrams.fold(when, [NEVER, ALWAYS], (edge, low, high) => {
      const selected = conditions.of(feature(this.nameOf(this.sets.diagrams.variable(edge))));
      return conditions.or(conditions.and(selected, high), conditions.without(low, selected));
    });
  }

  private formulaOf(path: readonly Literal[]): Formula {
    return and(
      path.map((literal) => (literal > 0 ? feature(this.nameOf(literal)) : not(feature(this.nameOf(-literal))))),
    );
  }

  private nameOf(variable: number): string {
    return this.reasoner.model.features[variable - 1].name;
  }
}
