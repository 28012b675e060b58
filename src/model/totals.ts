// The sums that constraints compare, in words.
import { listed } from '../diagnostics/words.js';
import { quantitiesIn, totalOf, type Quantity } from '../logic/arithmetic/expression.js';
import type { Literal } from '../logic/cnf.js';
import { comparisonsIn } from '../logic/formula.js';
import { printQuantity } from '../logic/print-formula.js';
import type { Solver } from '../logic/solver.js';
import { isNumeral } from '../support/numeral.js';
import { printRational } from '../support/rational.js';
import { AttributeNames } from './attributes.js';
import type { Constraint, FeatureModel } from './feature-model.js';
import { bestSum } from './optimum.js';

const MAX_QUANTITIES_TOLD = 4;
/** In millions of steps. A bound that is not the tightest is still true. */
const BUDGET_FOR_A_RANGE = 0.5;

/** Each once, in the order written. */
export function quantitiesOf(constraints: readonly Constraint[]): Quantity[] {
  const all = constraints.flatMap(({ formula }) => comparisonsIn(formula).flatMap(quantitiesIn));
  return [...new Map(all.map((quantity) => [printQuantity(quantity), quantity])).values()];
}

/** The sums and averages that constraints compare, and then the sum of each other attribute that is always a number. */
export function runningTotals(model: FeatureModel): Quantity[] {
  const compared = quantitiesOf(model.constraints).filter(({ kind }) => kind !== 'attribute');
  const others = new Map<string, boolean>();
  for (const { attributes } of model.features) {
    for (const [name, value] of attributes) others.set(name, isNumeral(value) && others.get(name) !== false);
  }
  for (const { kind, attribute, feature } of compared) if (kind === 'sum' && !feature) others.delete(attribute);
  const names = new AttributeNames(model);
  const sumOf = (attribute: string): Quantity => ({ kind: 'sum', attribute, terms: names.termsOf(attribute) });
  return [...compared, ...[...others].flatMap(([attribute, isNumber]) => (isNumber ? sumOf(attribute) : []))];
}

/** As in `sum(cost) is 74`, or empty if the constraint compares nothing. */
export function sayTotals(constraint: Constraint, selected: ReadonlySet<string>): string {
  const say = (quantity: Quantity): string =>
    `${printQuantity(quantity)} is ${printRational(totalOf(quantity, selected))}`;
  return listed(quantitiesOf([constraint]).slice(0, MAX_QUANTITIES_TOLD).map(say));
}

/** For each quantity, whether the constraint seems to hold it down (1), up (-1) or both (0). */
function pressures({ formula }: Constraint): Map<string, number> {
  const signs = new Map<string, number>();
  // Under a negation, or before an implication, a comparison may be wanted either way.
  const wanted = formula.kind === 'implies' ? formula.right : formula;
  for (const comparison of comparisonsIn(formula)) {
    const { relation, left, right } = comparison;
    const isWanted = wanted === comparison || (wanted.kind === 'and' && wanted.operands.includes(comparison));
    const sign = isWanted ? Number(relation.includes('<')) - Number(relation.includes('>')) : 0;
    for (const side of [left, right]) {
      const isPlain = 'terms' in side || (side.kind === 'chain' && side.operators.every((each) => each === '+'));
      for (const quantity of quantitiesIn(side)) {
        const isTerm = isPlain && (side === quantity || (side.kind === 'chain' && side.operands.includes(quantity)));
        const [name, own] = [printQuantity(quantity), isTerm ? (side === left ? sign : -sign) : 0];
        signs.set(name, (signs.get(name) ?? own) === own ? own : 0);
      }
    }
  }
  return signs;
}

/**
 * As in `sum(cost) is at least 74`, for the variants with the assumptions, of which there must be one. An average is
 * told for the features that the assumptions select.
 */
export function sayRanges(
  space: { readonly model: FeatureModel; readonly solver: Solver },
  constraint: Constraint,
  assumptions: readonly Literal[],
  selected: ReadonlySet<string>,
): string {
  const signs = pressures(constraint);
  const say = (quantity: Quantity): string => {
    const name = printQuantity(quantity);
    if (quantity.kind === 'avg') return `${name} is ${printRational(totalOf(quantity, selected))} so far`;
    const [least, most] = (['minimise', 'maximise'] as const).map((direction) => {
      const goal = { direction, budget: BUDGET_FOR_A_RANGE };
      return printRational(bestSum(space, quantity.terms, goal, assumptions)!.bound);
    });
    if (least === most) return `${name} is ${least}`;
    return `${name} is ${[`at most ${most}`, `between ${least} and ${most}`, `at least ${least}`][signs.get(name)! + 1]}`;
  };
  return listed(quantitiesOf([constraint]).slice(0, MAX_QUANTITIES_TOLD).map(say));
}
