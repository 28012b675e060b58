// Finds the valid variants that narrowing wants to try. A variant is a literal for each feature, in the model's order.
import type { Literal } from '../../logic/cnf.js';
import type { ConstraintFormula } from '../../logic/formula.js';
import type { Random } from '../../logic/random.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { Reasoner } from '../../model/reasoner.js';

export type Assignment = readonly Literal[];

export const has = (variant: Assignment, literal: Literal): boolean => variant[Math.abs(literal) - 1] === literal;
export const hasAll = (variant: Assignment, literals: readonly Literal[]): boolean =>
  literals.every((literal) => has(variant, literal));

export class VariantFinder {
  private readonly reasoner: Reasoner;
  private readonly domain: readonly Literal[];

  /** Finds only variants in which `domain` holds. */
  constructor(
    private readonly model: FeatureModel,
    domain: ConstraintFormula,
  ) {
    this.reasoner = new Reasoner(model);
    this.domain = this.reasoner.assumptionsFor(domain);
  }

  assignmentOf(features: readonly string[]): Assignment {
    const selected = new Set(features);
    return this.model.features.map(({ name }, index) => (selected.has(name) ? index + 1 : -index - 1));
  }

  featuresOf(variant: Assignment): string[] {
    return variant.filter((literal) => literal > 0).map((literal) => this.model.features[literal - 1].name);
  }

  isPossible(literals: readonly Literal[]): boolean {
    return this.reasoner.solver.solveNear([...this.domain, ...literals]);
  }

  /** Those of `candidates` that every variant with all of `literals` has, but not every variant. */
  implied(literals: readonly Literal[], candidates: readonly Literal[]): Literal[] {
    return candidates.filter((each) => !this.isPossible([...literals, -each]) && this.isPossible([-each]));
  }

  /** Literals to require of a variant that must have none of `causes`. */
  lacking(causes: readonly (readonly Literal[])[]): Literal[] {
    return causes.map((cause) => this.reasoner.gates.or(cause.map((literal) => -literal)));
  }

  /** A variant with all of `required`, and with each of `preferred` that those before it allow. */
  find(required: readonly Literal[], preferred: readonly Literal[]): Assignment | undefined {
    const { solver } = this.reasoner;
    solver.prefer(preferred);
    const found = solver.solve([...this.domain, ...required]);
    solver.prefer([]);
    return found ? this.model.features.map((_, at) => (solver.model[at + 1] === 1 ? at + 1 : -at - 1)) : undefined;
  }

  /** A variant that has what both have, and is neither. It is about halfway, if the model allows. */
  between(first: Assignment, second: Assignment, random: Random): Assignment | undefined {
    const shared = first.filter((literal) => has(second, literal));
    const differing = shuffled(
      first.filter((literal) => !has(second, literal)),
      random,
    );
    const mixed = differing.map((literal, at) => (at % 2 === 0 ? literal : -literal));
    const { gates } = this.reasoner;
    const isNeither = [gates.or(differing), gates.or(differing.map((literal) => -literal))];
    return this.find([...shared, ...isNeither], mixed);
  }
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result = [...items];
  for (let at = result.length - 1; at > 0; at--) {
    const other = random.below(at + 1);
    [result[at], result[other]] = [result[other], result[at]];
  }
  return result;
}
