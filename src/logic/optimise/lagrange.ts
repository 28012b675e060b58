// The cheapest model under inequalities. Cores find the best of a knapsack only in exponential time, so inequalities
// are first made part of the cost, each at a price (Lagrangian relaxation). The cores of that cost give a bound, and
// tell how much each literal adds to it. Few literals are then left open in a search for a model near the bound.
import { ceilDivide } from '../../support/rational.js';
import { combine, greatestOf, leastOf, linear, plus, times, valueIn, type Linear } from '../arithmetic/linear.js';
import type { Weighted } from '../arithmetic/linear.js';
import type { Cnf } from '../cnf.js';
import { Gates } from '../gates.js';
import { termsOf, type Inequality } from '../inequality.js';
import type { Solver } from '../solver.js';
import { CoreSearch } from './cores.js';

const MAX_PRICES_TRIED = 12;
const MAX_ROUNDS = 4;
/** Prices are whole numbers, so the cost is scaled up to about this. */
const SCALED_RANGE = 1n << 40n;
const CONFLICTS_BETWEEN_CHECKS = 1000;
/** What loading a clause into a solver counts as. */
const STEPS_PER_CLAUSE = 3;

/** By how much a model breaks the inequality. It is 0 or less if it holds. */
export function breachOf(inequality: Inequality): Linear {
  const terms = termsOf(inequality).map(([literal, weight]): Weighted => [literal, BigInt(-weight)]);
  return linear(BigInt(inequality.bound), terms);
}

/** The solver calls on this search in turn, so it is handed in. */
export type SolverOf = (cnf: Cnf) => Solver;

interface Aim {
  readonly steps: number;
  /** If given, it is enough to know whether the cost can be as low as this. */
  readonly limit?: bigint;
}

/** A solver of the clauses alone, and the cores of one priced cost in it. */
interface Relaxation {
  readonly solver: Solver;
  readonly cores: CoreSearch;
}

export class PricedSearch {
  /** No model is cheaper. */
  bound: bigint;
  steps = 0;
  private readonly breaches: readonly Linear[];
  private readonly scale: bigint;
  private strongest?: Relaxation;

  /** `best` is any model to start from. */
  constructor(
    private readonly cnf: Required<Cnf>,
    private readonly cost: Linear,
    public best: Uint8Array,
    private readonly aim: Aim,
    private readonly solverOf: SolverOf,
  ) {
    this.bound = leastOf(cost);
    this.breaches = cnf.inequalities.filter(({ implied }) => !implied).map(breachOf);
    this.scale = this.breaches.length === 0 ? 1n : SCALED_RANGE / (greatestOf(cost) - leastOf(cost)) + 1n;
  }

  /** What is left to settle. */
  private get gap(): bigint {
    const { limit } = this.aim;
    const cost = valueIn(this.cost, this.best);
    return limit !== undefined && (this.bound > limit || cost <= limit) ? 0n : cost - this.bound;
  }

  run(): void {
    if (this.gap === 0n) return;
    const prices = this.breaches.map(() => 0n);
    let model = this.relax(prices);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const before = this.bound;
      for (let index = 0; index < prices.length && model && this.gap > 0n; index++) {
        const isBroken = valueIn(this.breaches[index], model) > 0n;
        if (isBroken || (prices[index] > 0n && prices.filter(Boolean).length > 1)) model = this.tune(prices, index);
      }
      if (this.bound === before || prices.filter(Boolean).length + this.broken(model).length < 2) break;
    }
    for (let step = 0n; prices.length > 0 && this.gap > 0n && this.steps < this.aim.steps; step = 2n * step + 1n) {
      this.searchUpTo(this.bound + (step < this.gap ? step : this.gap - 1n));
    }
  }

  private broken(model: Uint8Array | undefined): Linear[] {
    return model ? this.breaches.filter((breach) => valueIn(breach, model) > 0n) : [];
  }

  private priced(prices: readonly bigint[]): Linear {
    return combine([[this.cost, this.scale], ...this.breaches.map((breach, at) => [breach, prices[at]] as const)]);
  }

  private offer(model: Uint8Array): void {
    if (this.broken(model).length === 0 && valueIn(this.cost, model) < valueIn(this.cost, this.best)) this.best = model;
  }

  /** The cheapest model of the clauses at these prices, unless the steps run out. */
  private relax(prices: readonly bigint[]): Uint8Array | undefined {
    const { variableCount, clauses } = this.cnf;
    const { steps, limit } = this.aim;
    const solver = this.solverOf({ variableCount, clauses });
    const cores = new CoreSearch(solver, this.priced(prices), prices.length === 0);
    const isSolved = prices.length === 0 ? cores.run(steps, limit) : cores.run(steps / 2 - this.steps);
    this.steps += solver.steps + STEPS_PER_CLAUSE * clauses.length;
    if (cores.best) this.offer(cores.best.model);
    if (!this.strongest || cores.bound > this.strongest.cores.bound) this.strongest = { solver, cores };
    const bound = ceilDivide(cores.bound, this.scale);
    if (bound > this.bound) this.bound = bound;
    return isSolved ? cores.best!.model : undefined;
  }

  /** Sets one price to where a model that breaks the inequality and one that keeps it cost alike, again and again. */
  private tune(prices: bigint[], index: number): Uint8Array | undefined {
    const breach = this.breaches[index];
    prices[index] = 0n;
    const others = this.priced(prices);
    let model = this.relax(prices);
    if (!model || valueIn(breach, model) <= 0n) return model;
    let [breaking, keeping] = [model, this.best];
    for (let tries = 0; model && tries < MAX_PRICES_TRIED && this.gap > 0n; tries++) {
      const saving = valueIn(others, keeping) - valueIn(others, breaking);
      const price = ceilDivide(saving, valueIn(breach, breaking) - valueIn(breach, keeping));
      if (price === prices[index] || price < 0n) break;
      prices[index] = price;
      model = this.relax(prices);
      if (model && valueIn(breach, model) > 0n) breaking = model;
      else if (model) keeping = model;
    }
    return model;
  }

  /** Finds the cheapest model that costs no more than `limit`, or raises the bound above that. */
  private searchUpTo(limit: bigint): void {
    const { solver: relaxed, cores } = this.strongest!;
    const { variableCount, clauses } = relaxed;
    const solver = this.solverOf({ variableCount, clauses, inequalities: this.cnf.inequalities });
    const { thresholds } = new Gates(solver);
    const { rest } = cores;
    solver.prefer(rest.map(([literal]) => -literal));
    for (
      let found: boolean | undefined = true;
      found !== false && this.gap > 0n && this.steps + solver.steps < this.aim.steps;
    ) {
      if (found) {
        thresholds.require(plus(times(this.cost, -1n), limit));
        thresholds.require(plus(times(linear(cores.bound, rest), -1n), limit * this.scale));
      }
      found = solver.solveWithin([], CONFLICTS_BETWEEN_CHECKS);
      if (found) limit = valueIn(this.cost, (this.best = solver.model.slice())) - 1n;
      if (found === false) this.bound = limit + 1n;
    }
    this.steps += solver.steps + STEPS_PER_CLAUSE * clauses.length;
  }
}
