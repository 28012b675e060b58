// Gates that say whether a number is at least 0. Like all gates they are defined in both directions.
import { abs, floorDivide, gcd } from '../../support/rational.js';
import type { Literal } from '../cnf.js';
import type { Gates } from '../gates.js';
import { inequalityOf } from '../inequality.js';
import { combine, greatestOf, leastOf, linear, plus, times, weightsOf, type Linear, type Weighted } from './linear.js';

/** Leaves room for the weights of outputs, within what a double holds exactly. */
const MAX_RANGE = 1n << 50n;
const MIN_TERMS_RELATED = 8;
const MAX_RELATIVES_TRIED = 16;

const rangeOf = (number: Linear): bigint => greatestOf(number) - leastOf(number);
/** At least 0 just where `number` is not. */
const opposite = (number: Linear): Linear => plus(times(number, -1n), -1n);

/** At least 0 in the same cases, with amounts that have no common divisor. */
function divided({ constant, amounts }: Linear): Linear {
  const divisor = [...amounts.values()].reduce(gcd, 0n);
  const terms = Array.from(amounts, ([variable, amount]): Weighted => [variable, amount / divisor]);
  return linear(floorDivide(constant, divisor), terms);
}

/** The binary digits of a sum, the lowest first, by full adders (Warners, 1998). */
function digitsOf(gates: Gates, terms: readonly Weighted[]): Literal[] {
  const columns: Literal[][] = [];
  for (const [literal, weight] of terms) {
    [...weight.toString(2)].reverse().forEach((bit, place) => bit === '1' && (columns[place] ??= []).push(literal));
  }
  const digits: Literal[] = [];
  for (let place = 0; place < columns.length; place++) {
    const column = columns[place] ?? [gates.or([])];
    for (let at = 0; at + 1 < column.length; at += 3) {
      if (at + 2 === column.length) column.push(gates.or([]));
      const [x, y, z] = column.slice(at, at + 3);
      const differ = -gates.iff(x, y);
      column.push(-gates.iff(differ, z));
      (columns[place + 1] ??= []).push(gates.or([gates.and([x, y]), gates.and([differ, z])]));
    }
    digits.push(column.at(-1)!);
  }
  return digits;
}

export class Thresholds {
  private readonly known = new Map<string, Literal>();
  private readonly wide: { readonly number: Linear; readonly output: Literal }[] = [];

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
      this.known.set(key, isNative ? this.byInequalities(number) : this.byAdders(terms, needed));
    }
    return this.known.get(key)!;
  }

  /** Rules out the models in which the number is below 0. It takes half the work of a gate. */
  require(number: Linear): void {
    if (rangeOf(number) <= MAX_RANGE) this.requireIf(number, []);
    else this.gates.sink.addClause([this.notNegative(number)]);
  }

  private byAdders(terms: readonly Weighted[], needed: bigint): Literal {
    const { gates } = this;
    const step = (lower: Literal, digit: Literal, place: number): Literal =>
      (needed >> BigInt(place)) & 1n ? gates.and([digit, lower]) : gates.or([digit, lower]);
    return digitsOf(gates, terms).reduce(step, gates.and([]));
  }

  private byInequalities(number: Linear): Literal {
    const output = this.gates.sink.addVariable();
    this.requireIf(number, [output]);
    this.requireIf(opposite(number), [-output]);
    if (number.amounts.size < MIN_TERMS_RELATED) return output;
    for (const other of this.wide.slice(-MAX_RELATIVES_TRIED)) this.relate(number, output, other.number, other.output);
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
   * Learning clauses takes exponential time to see that a sum under 90 is under 100. So where two numbers are alike
   * but for a few terms, their difference is stated too.
   */
  private relate(a: Linear, outputOfA: Literal, b: Linear, outputOfB: Literal): void {
    const shared = [...a.amounts.keys()].filter((variable) => b.amounts.has(variable));
    if (shared.length < MIN_TERMS_RELATED) return;
    for (const variable of [shared[0], shared[shared.length >> 1], shared.at(-1)!]) {
      const [inA, inB] = [a.amounts.get(variable)!, b.amounts.get(variable)!];
      const alike = shared.filter((other) => a.amounts.get(other)! * inB === b.amounts.get(other)! * inA);
      if (2 * alike.length < shared.length) continue;
      const [other, output] = inA * inB > 0n ? [opposite(b), -outputOfB] : [b, outputOfB];
      const sum = (x: Linear, y: Linear): Linear =>
        combine([
          [x, abs(inB) / gcd(inA, inB)],
          [y, abs(inA) / gcd(inA, inB)],
        ]);
      this.requireIf(sum(a, other), [outputOfA, output], true);
      return this.requireIf(sum(opposite(a), opposite(other)), [-outputOfA, -output], true);
    }
  }
}
