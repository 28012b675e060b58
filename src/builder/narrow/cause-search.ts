// Finds what makes variants fail, by trying others. A cause is a set of literals with which every variant tried fails.
// It grows one literal at a time: find a variant that has the cause so far and passes, then halve the difference between
// that and a failing one, as delta debugging does. So k features among n take about k log n runs.
import type { Literal } from '../../logic/cnf.js';
import { and, feature, not, or, type ConstraintFormula, type Formula } from '../../logic/formula.js';
import { Random } from '../../logic/random.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { challenges } from './challenges.js';
import { GiveUp, Trials, type Verdict } from './trials.js';
import { has, hasAll, VariantFinder, type Assignment } from './variant-finder.js';

export const MAX_CAUSES = 8;
const REPEATS = 2;
const MAX_FLAKY = 3;
const MAX_UNCLEAR_IN_A_ROW = 4;
const MAX_RUNS_BESIDE_A_LITERAL = 3;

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

export class CauseSearch {
  private readonly finder: VariantFinder;
  private readonly random = new Random(1);
  private readonly trials: Trials;

  /** `run` is only given valid variants in which `domain` holds. */
  constructor(
    private readonly model: FeatureModel,
    domain: ConstraintFormula,
    run: (features: readonly string[]) => Promise<Verdict>,
  ) {
    this.finder = new VariantFinder(model, domain);
    this.trials = new Trials((variant) => run(this.finder.featuresOf(variant)));
  }

  async find(observations: readonly Observation[]): Promise<Finding> {
    for (const { features, verdict } of observations) this.trials.note(this.finder.assignmentOf(features), verdict);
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
      flaky: this.trials.flaky.map((variant) => this.finder.featuresOf(variant)),
      runs: this.trials.runs,
    };
  }

  private async causes(): Promise<Literal[][]> {
    let causes: Literal[][] = [];
    const explain = (some: Literal[][]) => (variant: Assignment) => some.some((cause) => hasAll(variant, cause));
    for (;;) {
      // The runs for one cause may refute another.
      causes = causes.filter((cause) => this.trials.known('passes', cause).length === 0);
      const open = this.trials.known('fails').find((variant) => !explain(causes)(variant));
      if (!open && (await this.holdAlone(causes))) break;
      if (!open) continue;
      if (causes.length === MAX_CAUSES || this.trials.flaky.length === MAX_FLAKY) throw new GiveUp();
      if (!(await this.trials.repeats(open, REPEATS))) continue;
      causes = await this.joined(causes, await this.shortened(await this.grown(open, causes)));
      await this.lookBeside(causes.at(-1)!);
    }
    for (const cause of causes.toSorted((a, b) => b.length - a.length)) {
      const others = causes.filter((other) => other !== cause);
      if (this.trials.known('fails').every(explain(others))) causes = others;
    }
    return causes;
  }

  /** Whether each still fails without the others, which would hide its exceptions. */
  private async holdAlone(causes: readonly Literal[][]): Promise<boolean> {
    // The last one was found with the others kept out.
    for (const cause of causes.slice(0, -1)) {
      const others = causes.filter((other) => other !== cause);
      if (await this.counterexample(cause, this.trials.known('fails', cause)[0], others)) return false;
    }
    return true;
  }

  private async grown(start: Assignment, others: readonly Literal[][]): Promise<Literal[]> {
    const cause: Literal[] = [];
    for (let failing = start, passing; (passing = await this.counterexample(cause, failing, others));) {
      [failing, passing] = await this.closeIn(failing, passing);
      // All that follows rests on these two.
      if (!(await this.trials.repeats(failing, 1)) || !(await this.trials.repeats(passing, 1))) throw new GiveUp();
      for (const literal of failing) if (!has(passing, literal)) cause.push(literal);
    }
    return cause;
  }

  /** A failing and a passing variant that differ as little as the model allows. */
  private async closeIn(failing: Assignment, passing: Assignment): Promise<[Assignment, Assignment]> {
    for (let unclear = 0; unclear < MAX_UNCLEAR_IN_A_ROW;) {
      const middle = this.finder.between(failing, passing, this.random);
      if (!middle) break;
      const verdict = await this.trials.verdictOf(middle);
      if (verdict === 'fails') failing = middle;
      if (verdict === 'passes') passing = middle;
      unclear = verdict === 'unclear' ? unclear + 1 : 0;
    }
    return [failing, passing];
  }

  /** A variant that has `cause` and passes, if one is known or can be found. Of known ones, the nearest to `near`. */
  private async counterexample(
    cause: readonly Literal[],
    near: Assignment,
    avoided: readonly Literal[][] = [],
  ): Promise<Assignment | undefined> {
    const distance = (variant: Assignment): number => variant.filter((literal) => !has(near, literal)).length;
    const known = this.trials.known('passes', cause).map((variant) => ({ variant, away: distance(variant) }));
    if (known.length > 0) return known.sort((a, b) => a.away - b.away)[0].variant;
    for (const variant of challenges(this.finder, this.trials, cause, near, avoided))
      if (variant && (await this.trials.verdictOf(variant)) === 'passes') return variant;
    return undefined;
  }

  /** `causes` and `added`. If that and another are cases of one cause, as `A` and `B` are of `not C`, they become it. */
  private async joined(causes: readonly Literal[][], added: Literal[]): Promise<Literal[][]> {
    const [near] = this.trials.known('fails', added);
    const implied = this.finder.implied(added, near);
    for (const other of causes) {
      const common = this.finder.implied(other, implied);
      if (await this.counterexample(common, near)) continue;
      return [...causes.filter((each) => each !== other), await this.shortened(common)];
    }
    return [...causes, added];
  }

  /** A literal may only stand for something that it implies. Tries variants with that and without the literal. */
  private async lookBeside(cause: readonly Literal[]): Promise<void> {
    const [near] = this.trials.known('fails', cause);
    const implied = this.finder.implied(cause, near);
    for (const literal of cause) {
      const others = [...cause.filter((other) => other !== literal), -literal];
      for (let count = 0; count < MAX_RUNS_BESIDE_A_LITERAL; count++) {
        const passing = this.trials.known('passes', others);
        const suspects = implied.filter(
          (each) => passing.every((variant) => !has(variant, each)) && this.finder.isPossible([...others, each]),
        );
        const variant = suspects.length > 0 && this.finder.find(others, [...suspects, ...near]);
        if (!variant || (await this.trials.verdictOf(variant)) !== 'passes') break;
      }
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
      const near = this.trials.known('fails', cause)[0];
      const without = finder.find([...rest, -literal], near);
      if (!without || this.trials.known('passes', rest).length > 0) continue;
      if ((await this.trials.verdictOf(without)) === 'fails' && !(await this.counterexample(rest, without)))
        cause = rest;
    }
    for (const literal of order) {
      const rest = cause.filter((other) => other !== literal);
      if (!finder.isPossible([...rest, -literal])) cause = rest;
    }
    return cause;
  }
}
