// Finds what makes variants fail, by trying others. A cause is a set of literals with which every variant tried fails.
// It grows one literal at a time: find a variant that has the cause so far and passes, then halve the difference between
// that and a failing one, as delta debugging does. So k features among n take about k log n runs.
import type { Literal } from '../../logic/cnf.js';
import { and, feature, not, or, type ConstraintFormula, type Formula } from '../../logic/formula.js';
import { Random } from '../../logic/random.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { has, hasAll, pairwiseRows, shuffled, VariantFinder, type Assignment } from './variant-finder.js';

export const MAX_RUNS = 200;
export const MAX_CAUSES = 8;
const REPEATS = 2;
const MAX_FLAKY = 3;
const MAX_UNCLEAR_IN_A_ROW = 4;
const MAX_RUNS_FOR_RARE_FEATURES = 12;

/** `unclear` if the variant fails in another way, which may hide this one. */
export type Verdict = 'fails' | 'passes' | 'unclear';

export interface Observation {
  readonly features: readonly string[];
  readonly verdict: Verdict;
}

export interface Finding {
  /** Holds for the failing variants that were seen, but for flaky ones. Left out if no such formula was found. */
  readonly when?: Formula;
  /** The features of the variants that gave two verdicts. */
  readonly flaky: readonly (readonly string[])[];
  readonly runs: number;
}

interface Seen {
  readonly variant: Assignment;
  verdict: Verdict;
}

class GiveUp extends Error {}

export class CauseSearch {
  private readonly finder: VariantFinder;
  private readonly random = new Random(1);
  private readonly seen = new Map<string, Seen>();
  private readonly flaky: Assignment[] = [];
  private runs = 0;

  /** `run` is only given valid variants in which `domain` holds. */
  constructor(
    private readonly model: FeatureModel,
    domain: ConstraintFormula,
    private readonly run: (features: readonly string[]) => Promise<Verdict>,
  ) {
    this.finder = new VariantFinder(model, domain);
  }

  async find(observations: readonly Observation[]): Promise<Finding> {
    for (const { features, verdict } of observations) {
      const variant = this.finder.assignmentOf(features);
      this.seen.set(variant.join(), { variant, verdict });
    }
    const causes = await this.causes().catch((thrown: unknown) => {
      if (thrown instanceof GiveUp) return [];
      throw thrown;
    });
    const formulaOf = (literal: Literal): Formula =>
      literal > 0 ? feature(this.model.features[literal - 1].name) : not(formulaOf(-literal));
    const inOrder = (cause: Literal[]): Literal[] =>
      cause.toSorted((a, b) => +(a < 0) - +(b < 0) || Math.abs(a) - Math.abs(b));
    return {
      when: causes.length > 0 ? or(causes.map((cause) => and(inOrder(cause).map(formulaOf)))) : undefined,
      flaky: this.flaky.map((variant) => this.finder.featuresOf(variant)),
      runs: this.runs,
    };
  }

  private async causes(): Promise<Literal[][]> {
    let causes: Literal[][] = [];
    const explain = (some: Literal[][]) => (variant: Assignment) => some.some((cause) => hasAll(variant, cause));
    for (;;) {
      // The runs for one cause may refute another.
      causes = causes.filter((cause) => this.known('passes', cause).length === 0);
      const open = this.known('fails').find((variant) => !explain(causes)(variant));
      if (!open) break;
      if (causes.length === MAX_CAUSES || this.flaky.length === MAX_FLAKY) throw new GiveUp();
      if (await this.repeats(open, REPEATS)) causes.push(await this.shortened(await this.grown(open)));
    }
    for (const cause of causes.toSorted((a, b) => b.length - a.length)) {
      const others = causes.filter((other) => other !== cause);
      if (this.known('fails').every(explain(others))) causes = others;
    }
    return causes;
  }

  private async grown(start: Assignment): Promise<Literal[]> {
    const cause: Literal[] = [];
    for (let failing = start, passing; (passing = await this.counterexample(cause, failing));) {
      [failing, passing] = await this.closeIn(failing, passing);
      // All that follows rests on these two.
      if (!(await this.repeats(failing, 1)) || !(await this.repeats(passing, 1))) throw new GiveUp();
      for (const literal of failing) if (!has(passing, literal)) cause.push(literal);
    }
    return cause;
  }

  /** A failing and a passing variant that differ as little as the model allows. */
  private async closeIn(failing: Assignment, passing: Assignment): Promise<[Assignment, Assignment]> {
    for (let unclear = 0; unclear < MAX_UNCLEAR_IN_A_ROW;) {
      const middle = this.finder.between(failing, passing, this.random);
      if (!middle) break;
      const verdict = await this.verdictOf(middle);
      if (verdict === 'fails') failing = middle;
      if (verdict === 'passes') passing = middle;
      unclear = verdict === 'unclear' ? unclear + 1 : 0;
    }
    return [failing, passing];
  }

  /** A variant that has `cause` and passes, if one is known or can be found. Of known ones, the nearest to `near`. */
  private async counterexample(cause: readonly Literal[], near: Assignment): Promise<Assignment | undefined> {
    const distance = (variant: Assignment): number => variant.filter((literal) => !has(near, literal)).length;
    const known = this.known('passes', cause).map((variant) => ({ variant, away: distance(variant) }));
    if (known.length > 0) return known.sort((a, b) => a.away - b.away)[0].variant;
    for (const variant of this.challenges(cause, near))
      if (variant && (await this.verdictOf(variant)) === 'passes') return variant;
    return undefined;
  }

  /** Variants with `cause` that differ in all else: from `near`, in all pairs, then in what the model made them share. */
  private *challenges(cause: readonly Literal[], near: Assignment): Generator<Assignment | undefined> {
    const { finder, random } = this;
    const others = near.filter((literal) => !cause.includes(literal));
    yield finder.find(
      cause,
      shuffled(others, random).map((literal) => -literal),
    );
    // The rows are the same each time, so a part of a cause often meets variants that have been run.
    for (const row of pairwiseRows(near.map(Math.abs))) yield finder.find(cause, shuffled(row, new Random(1)));
    let shared = others;
    for (let count = 0; count < MAX_RUNS_FOR_RARE_FEATURES; count++) {
      const failing = this.known('fails', cause);
      shared = shared.filter(
        (each) => failing.every((variant) => has(variant, each)) && finder.isPossible([...cause, -each]),
      );
      if (shared.length === 0) return;
      yield finder.find(
        cause,
        shuffled(shared, random).map((literal) => -literal),
      );
    }
  }

  /** Without the literals that came along with others, as a parent does with its child. */
  private async shortened(cause: Literal[]): Promise<Literal[]> {
    const { finder, model } = this;
    const rank = (literal: Literal): number =>
      (literal < 0 ? 0 : 2) + (model.features[Math.abs(literal) - 1].abstract ? 0 : 1);
    // What is dropped first is what says least: absent features, abstract ones, and children before their parents.
    const order = cause.toSorted((a, b) => rank(a) - rank(b) || Math.abs(b) - Math.abs(a));
    for (const literal of order) {
      if (!cause.includes(literal)) continue;
      const rest = cause.filter((other) => finder.isPossible([other, -literal]));
      const near = this.known('fails', cause)[0];
      const without = finder.find([...rest, -literal], near);
      if (!without || this.known('passes', rest).length > 0) continue;
      if ((await this.verdictOf(without)) === 'fails' && !(await this.counterexample(rest, without))) cause = rest;
    }
    for (const literal of order) {
      const rest = cause.filter((other) => other !== literal);
      if (!finder.isPossible([...rest, -literal])) cause = rest;
    }
    return cause;
  }

  private known(verdict: Verdict, literals: readonly Literal[] = []): Assignment[] {
    return [...this.seen.values()]
      .filter((each) => each.verdict === verdict && hasAll(each.variant, literals))
      .map(({ variant }) => variant);
  }

  private async verdictOf(variant: Assignment): Promise<Verdict> {
    const key = variant.join();
    if (!this.seen.has(key)) this.seen.set(key, { variant, verdict: await this.runOnce(variant) });
    return this.seen.get(key)!.verdict;
  }

  /** Whether further runs give the known verdict. If not, the variant counts for nothing from now on. */
  private async repeats(variant: Assignment, times: number): Promise<boolean> {
    const seen = this.seen.get(variant.join())!;
    for (let count = 0; count < times; count++) {
      if ((await this.runOnce(variant)) === seen.verdict) continue;
      seen.verdict = 'unclear';
      this.flaky.push(variant);
      return false;
    }
    return true;
  }

  private runOnce(variant: Assignment): Promise<Verdict> {
    if (this.runs === MAX_RUNS) throw new GiveUp();
    this.runs++;
    return this.run(this.finder.featuresOf(variant));
  }
}
