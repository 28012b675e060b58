// A lower bound on a cost, raised core by core until a model meets it (OLL: Morgado, Dodaro and Marques-Silva, 2014),
// with the stratification, hardening and at-most-one sets of RC2 (Ignatiev and others, 2019).
import { leastOf, valueIn, weightsOf, type Linear, type Weighted } from '../arithmetic/linear.js';
import { countUpTo } from '../cardinality.js';
import type { Literal } from '../cnf.js';
import { Gates, negate } from '../gates.js';
import type { Solver } from '../solver.js';

const CONFLICTS_BETWEEN_CHECKS = 2000;
const CONFLICTS_FOR_SHRINKING = 20;
const MAX_CORE_SHRUNK = 200;
const STEPS_FOR_EXCLUSIONS = 2_000_000;

/** Costs for each of `literals` that holds beyond the first `free`. */
interface Excess {
  readonly literals: readonly Literal[];
  readonly free: number;
  output?: Literal;
  next?: Excess;
}

const heaviestFirst = ([, a]: Weighted, [, b]: Weighted): number => Number(b - a);

/** In every model, the cost is at least `bound` and the weights of the `rest` that hold. */
export class CoreSearch {
  bound: bigint;
  /** The cheapest model met. */
  best?: { readonly model: Uint8Array; readonly cost: bigint };
  private readonly weights: Map<Literal, bigint>;
  private readonly excesses = new Map<Literal, Excess>();
  private readonly gates: Gates;
  /** They join only once no core is left without them, which keeps cores small. */
  private postponed: [Excess, bigint][] = [];

  /** The solver must have a model. With `hardens`, it is given clauses that rule out dearer ones. */
  constructor(
    private readonly solver: Solver,
    private readonly cost: Linear,
    private readonly hardens: boolean,
  ) {
    this.gates = new Gates(solver);
    this.bound = leastOf(cost);
    this.weights = new Map(weightsOf(cost));
  }

  get rest(): Weighted[] {
    return [...this.weights].sort(heaviestFirst);
  }

  /**
   * Whether `best` was proved cheapest before the solver's steps passed `lastStep`. With a `limit`, it stops once it
   * knows whether the cost can be as low as that.
   */
  run(lastStep: number, limit?: bigint): boolean {
    const { solver, weights } = this;
    this.mergeExclusive();
    let threshold = this.thresholdBelow(undefined);
    while (solver.steps <= lastStep && this.best?.cost !== this.bound) {
      if (limit !== undefined && (this.bound > limit || (this.best && this.best.cost <= limit))) break;
      const wishes: Literal[] = [];
      for (const [literal, weight] of weights) if (weight >= threshold) wishes.push(-literal);
      const found = solver.solveWithin(wishes, CONFLICTS_BETWEEN_CHECKS);
      if (found === false) this.relax(this.shrunk(solver.core()).map(negate));
      if (!found) continue;
      const cost = valueIn(this.cost, solver.model);
      if (!this.best || cost < this.best.cost) this.best = { model: solver.model.slice(), cost };
      if (this.postponed.length === 0) threshold = this.thresholdBelow(threshold);
      this.addPostponed();
      if (this.hardens) this.harden(this.best.cost - this.bound);
    }
    return this.best?.cost === this.bound;
  }

  private thresholdBelow(threshold: bigint | undefined): bigint {
    let heaviest = 0n;
    for (const weight of this.weights.values()) {
      if (weight > heaviest && (threshold === undefined || weight < threshold)) heaviest = weight;
    }
    return heaviest / 2n;
  }

  private charge(literal: Literal, amount: bigint): void {
    const weight = (this.weights.get(literal) ?? 0n) + amount;
    if (weight === 0n) this.weights.delete(literal);
    else this.weights.set(literal, weight);
  }

  /** Where at most one of some costs can be avoided, as in an alternative, cores would find that pair by pair. */
  private mergeExclusive(): void {
    const { solver, weights, gates } = this;
    const lastStep = solver.steps + STEPS_FOR_EXCLUSIONS;
    const rivals = new Map<Literal, Set<Literal>>();
    for (const [literal] of this.rest) {
      if (solver.steps > lastStep) break;
      const implied = solver.implied([-literal]);
      if (implied) rivals.set(literal, new Set(implied.filter((other) => weights.has(other))));
      else this.relax([literal]);
    }
    for (const [first, others] of rivals) {
      const clique = [first];
      for (const other of [...others].sort((a, b) => Number((weights.get(b) ?? 0n) - (weights.get(a) ?? 0n)))) {
        const itsRivals = rivals.get(other);
        if (itsRivals && clique.every((member) => itsRivals.has(member))) clique.push(other);
      }
      if (clique.length < 2) continue;
      const members = clique.map((member): Weighted => [member, weights.get(member)!]).sort(heaviestFirst);
      let all = members[0][0];
      members.forEach(([member, weight], index) => {
        rivals.delete(member);
        this.charge(member, -weight);
        if (index > 0) this.bound += weight;
        if (index > 0) all = gates.and([all, member]);
        this.charge(all, weight - (members[index + 1]?.[1] ?? 0n));
      });
    }
  }

  private shrunk(core: Literal[]): Literal[] {
    if (core.length <= 2 || core.length > MAX_CORE_SHRUNK) return core;
    const { solver, weights } = this;
    for (const wish of core.toSorted((a, b) => Number(weights.get(-a)! - weights.get(-b)!))) {
      const fewer = core.filter((other) => other !== wish);
      if (fewer.length < core.length && solver.refutesWithin(fewer, CONFLICTS_FOR_SHRINKING)) core = solver.core();
    }
    return core;
  }

  /** One of these costs must be paid. */
  private relax(literals: readonly Literal[]): void {
    const least = literals.map((literal) => this.weights.get(literal)!).reduce((a, b) => (a < b ? a : b));
    this.bound += least;
    for (const literal of literals) {
      this.charge(literal, -least);
      const excess = this.excesses.get(literal);
      if (excess) this.postponed.push([(excess.next ??= { literals: excess.literals, free: excess.free + 1 }), least]);
    }
    this.solver.addClause(literals);
    this.postponed.push([{ literals, free: 1 }, least]);
  }

  private addPostponed(): void {
    for (const [excess, weight] of this.postponed) {
      if (excess.free >= excess.literals.length) continue;
      excess.output ??= countUpTo(this.gates, excess.literals, excess.free + 1)[excess.free];
      this.excesses.set(excess.output, excess);
      this.charge(excess.output, weight);
    }
    this.postponed = [];
  }

  private harden(gap: bigint): void {
    for (const [literal, weight] of this.weights) {
      if (weight <= gap) continue;
      this.solver.addClause([-literal]);
      this.weights.delete(literal);
    }
  }
}
