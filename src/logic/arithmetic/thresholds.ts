// Gates that say whether a number is at least 0. Like all gates they are defined in both directions.
import { abs, floorDivide, gcd } from '../../support/rational.js';
import type { Literal } from '../cnf.js';
import type { Gates } from '../gates.js';
import { inequalityOf } from '../inequality.js';
import { reachesByAdders } from './adders.js';
import { add, greatestOf, leastOf, linear, plus, times, weightsOf, type Linear, type Weighted } from './linear.js';

/** Leaves room for the weights of outputs, within what a double holds exactly. */
const MAX_RANGE = 1n << 50n;
const MIN_TERMS_RELATED = 8;
const MAX_RELATIVES_TRIED = 16;

interface Threshold {
  readonly number: Linear;
  readonly output: Literal;
}

const rangeOf = (number: Linear): bigint => greatestOf(number) - leastOf(number);
/** At least 0 just where `number` is not. */
const opposite = (number: Linear): Linear => plus(times(number, -1n), -1n);

/** At least 0 in the same cases, with amounts that have no common divisor. */
function divided({ constant, amounts }: Linear): Linear {
  const divisor = [...amounts.values()].reduce(gcd, 0n);
  const terms = Array.from(amounts, ([variable, amount]): Weighted => [variable, amount / divisor]);
  return linear(floorDivide(constant, divisor), terms);
}

/** The sum of positive multiples of the two whose greatest value is least, or nothing if that is just one of them. */
function tightestCombination(a: Linear, b: Linear): Linear | undefined {
  // The slope of that greatest value as the share of `b` grows. It rises wherever an amount changes its sign.
  let slope = b.constant;
  const turns: [bigint, bigint][] = [];
  for (const [variable, inB] of b.amounts) {
    const inA = a.amounts.get(variable) ?? 0n;
    if ((inA || inB) > 0n) slope += inB;
    if (inA * inB < 0n) turns.push([abs(inA), abs(inB)]);
  }
  if (slope >= 0n) return undefined;
  turns.sort(([p, q], [r, s]) => Number(p * s - r * q));
  const [inA, inB] = turns.find(([, rise]) => (slope += rise) >= 0n) ?? [];
  return inA && inB ? add(times(a, inB / gcd(inA, inB)), b, inA / gcd(inA, inB)) : undefined;
}

export class Thresholds {
  private readonly known = new Map<string, Literal>();
  private readonly wide: Threshold[] = [];

  constructor(private readonly gates: Gates) {}

  adopt(other: Thresholds): void {
    for (const [key, output] of other.known) this.known.set(key, output);
    for (const each of other.wide) this.wide.push(each);
  }

  notNegative(given: Linear): Literal {
    const { gates } = this;
    if (leastOf(given) >= 0n) return gates.and([]);
    if (greatestOf(given) < 0n) return gates.or([]);
    const number = divided(given);
    const terms = weightsOf(number).sort((a, b) => a[0] - b[0]);
    const [needed, spare] = [-leastOf(number), greatestOf(number)];
    if (terms.every(([, weight]) => weight >= needed)) return gates.or(terms.map(([literal]) => literal));
    if (terms.every(([, weight]) => weight > spare)) return gates.and(terms.map(([literal]) => literal));
    const key = `${needed} ${terms.join(' ')}`;
    if (!this.known.has(key)) {
      const isNative = gates.sink.addInequality && needed + spare <= MAX_RANGE;
      this.known.set(key, isNative ? this.byInequalities(number) : reachesByAdders(gates, terms, needed));
    }
    return this.known.get(key)!;
  }

  /** Rules out the models in which the number is below 0. It takes half the work of a gate. */
  require(number: Linear): void {
    if (rangeOf(number) <= MAX_RANGE) this.requireIf(number, []);
    else this.gates.sink.addClause([this.notNegative(number)]);
  }

  private byInequalities(number: Linear): Literal {
    const output = this.gates.sink.addVariable();
    this.requireIf(number, [output]);
    this.requireIf(opposite(number), [-output]);
    if (number.amounts.size < MIN_TERMS_RELATED) return output;
    for (const other of this.wide.slice(-MAX_RELATIVES_TRIED)) this.relate({ number, output }, other);
    this.wide.push({ number, output });
    return output;
  }

  /** Where all the conditions hold, the number is at least 0. */
  private requireIf(number: Linear, conditions: readonly Literal[], implied?: boolean): void {
    const { sink } = this.gates;
    const needed = -leastOf(number);
    if (needed <= 0n || rangeOf(number) > MAX_RANGE) return;
    if (greatestOf(number) < 0n) return sink.addClause(conditions.map((literal) => -literal));
    const terms = [...weightsOf(number), ...conditions.map((literal): Weighted => [-literal, needed])];
    const inequality = inequalityOf(
      terms.map(([literal, weight]) => [literal, Number(weight)]),
      Number(needed),
      implied,
    );
    if (inequality) sink.addInequality!(inequality);
  }

  /**
   * Learning clauses takes exponential time to see that a sum under 90 is under 100, or that little cost allows only
   * so much worth. So where two numbers pull against each other, their tightest combination is stated too.
   */
  private relate(a: Threshold, b: Threshold): void {
    if ([...a.number.amounts.keys()].filter((v) => b.number.amounts.has(v)).length < MIN_TERMS_RELATED) return;
    const sides = ({ number, output }: Threshold): Threshold[] => [
      { number, output },
      { number: opposite(number), output: -output },
    ];
    for (const first of sides(a)) {
      for (const second of sides(b)) {
        const sum = tightestCombination(first.number, second.number);
        const isShort = sum && 2 * sum.amounts.size < first.number.amounts.size;
        if (sum && (isShort || 2n * greatestOf(sum) <= rangeOf(sum)))
          this.requireIf(sum, [first.output, second.output], true);
      }
    }
  }
}
