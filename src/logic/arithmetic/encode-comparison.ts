// A comparison as a gate. Each expression becomes a fraction of two linear numbers: a product of variables is a gate,
// and the digits of a quotient are thresholds, as in long division.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import { floorDivide, lcm, rationalOf } from '../../support/rational.js';
import type { Literal } from '../cnf.js';
import type { Gates } from '../gates.js';
import { scaled, type Comparison, type Expression, type Operator, type Quantity } from './expression.js';
import { add, combine, greatestOf, leastOf, linear, times, type Linear, type Weighted } from './linear.js';

/** A factor with more terms is first made a binary number, if that is shorter. */
const MAX_TERMS_MULTIPLIED = 24;
/** In binary digits of the terms that products and quotients make. */
const MAX_NONLINEAR_SIZE = 3_000_000;

/** `bottom` is above 0 under every assignment. */
interface Fraction {
  readonly top: Linear;
  readonly bottom: Linear;
}

const ONE = linear(1n);
const isConstant = ({ amounts }: Linear): boolean => amounts.size === 0;
const bitLength = (number: bigint): number => (number === 0n ? 0 : number.toString(2).length);
const widthOf = (number: Linear): number => bitLength(greatestOf(number) - leastOf(number));
const negated = ({ top, bottom }: Fraction): Fraction => ({ top: times(top, -1n), bottom });

class Encoder {
  /** Literals that say that a divisor is zero. */
  private readonly undefinedIf: Literal[] = [];
  private size = 0;

  constructor(
    private readonly gates: Gates,
    private readonly literalOfName: (name: string) => Literal,
    private readonly comparison: Comparison,
  ) {}

  encode(): Literal {
    const { gates } = this;
    const { relation, left, right } = this.comparison;
    const { top } = this.sum([this.fraction(left), negated(this.fraction(right))]);
    const holds = {
      '<': () => -this.notNegative(top),
      '>=': () => this.notNegative(top),
      '<=': () => this.notNegative(times(top, -1n)),
      '>': () => -this.notNegative(times(top, -1n)),
      '==': () => this.isZero(top),
      '!=': () => -this.isZero(top),
    }[relation]();
    return gates.and([holds, ...this.undefinedIf.map((literal) => -literal)]);
  }

  private notNegative(number: Linear): Literal {
    return this.gates.thresholds.notNegative(number);
  }

  private isZero(number: Linear): Literal {
    return this.gates.and([this.notNegative(number), this.notNegative(times(number, -1n))]);
  }

  private spend(size: number): void {
    if ((this.size += size) <= MAX_NONLINEAR_SIZE) return;
    const message = 'This comparison multiplies, divides or rounds too much for polyr to reason about it.';
    throw new Refusal(error('limit', message, this.comparison.span, { hint: 'Split it, or use fewer digits.' }));
  }

  private fraction(expression: Expression): Fraction {
    if ('terms' in expression) return this.quantity(expression);
    switch (expression.kind) {
      case 'number': {
        const { top, bottom } = rationalOf(expression.value);
        return { top: linear(top), bottom: linear(bottom) };
      }
      case 'negate':
        return negated(this.fraction(expression.operand));
      case 'floor':
        return { top: this.floor(this.fraction(expression.operand)), bottom: ONE };
      case 'ceil':
        return { top: times(this.floor(negated(this.fraction(expression.operand))), -1n), bottom: ONE };
      case 'chain': {
        const { operators } = expression;
        const operands = expression.operands.map((operand) => this.fraction(operand));
        if ('*/'.includes(operators[0])) return operands.reduce((a, b, at) => this.scale(a, operators[at - 1], b));
        return this.sum(operands.map((operand, at) => (operators[at - 1] === '-' ? negated(operand) : operand)));
      }
    }
  }

  private quantity({ kind, terms }: Quantity): Fraction {
    const { amounts, scale } = scaled(terms);
    const literals = terms.map(({ name }) => this.literalOfName(name));
    const weighted = literals.map((literal, index): Weighted => [literal, amounts[index]]);
    if (kind !== 'avg') return { top: linear(0n, weighted), bottom: linear(scale) };
    // With none selected, the average is 0 / 1.
    const counted = [...literals, -this.gates.or(literals)].map((literal): Weighted => [literal, scale]);
    return { top: linear(0n, weighted), bottom: linear(0n, counted) };
  }

  private sum(operands: readonly Fraction[]): Fraction {
    const plain = operands.filter(({ bottom }) => isConstant(bottom));
    const common = plain.reduce((multiple, { bottom }) => lcm(multiple, bottom.constant), 1n);
    let top = combine(plain.map((operand) => [operand.top, common / operand.bottom.constant]));
    let bottom = linear(common);
    for (const operand of operands.filter((each) => !isConstant(each.bottom))) {
      top = add(this.product(top, operand.bottom), this.product(operand.top, bottom));
      bottom = this.product(bottom, operand.bottom);
    }
    return { top, bottom };
  }

  private scale(a: Fraction, operator: Operator, factor: Fraction): Fraction {
    const b = operator === '/' ? this.inverse(factor) : factor;
    return { top: this.product(a.top, b.top), bottom: this.product(a.bottom, b.bottom) };
  }

  private inverse({ top, bottom }: Fraction): Fraction {
    let sign = linear(leastOf(top) >= 0n ? 1n : -1n);
    if (leastOf(top) < 0n && greatestOf(top) > 0n) sign = linear(-1n, [[this.notNegative(top), 2n]]);
    let divisor = this.product(top, sign);
    if (leastOf(divisor) <= 0n) {
      const isZero = this.isZero(top);
      this.undefinedIf.push(isZero);
      divisor = add(divisor, linear(0n, [[isZero, 1n]]));
    }
    return { top: this.product(bottom, sign), bottom: divisor };
  }

  private product(first: Linear, second: Linear): Linear {
    if (isConstant(first) || isConstant(second)) {
      const result = isConstant(first) ? times(second, first.constant) : times(first, second.constant);
      this.spend((bitLength(result.constant) + widthOf(result)) >> 6);
      return result;
    }
    const isLong = ({ amounts }: Linear, width: number): boolean =>
      amounts.size > Math.max(width, MAX_TERMS_MULTIPLIED) && Math.min(first.amounts.size, second.amounts.size) > 2;
    const [a, b] = [first, second].map((top) => (isLong(top, widthOf(top)) ? this.digits(top, ONE) : top));
    this.spend(a.amounts.size * b.amounts.size * (widthOf(a) + widthOf(b)));
    const terms: Weighted[] = [];
    for (const [x, ofX] of a.amounts) for (const [y, ofY] of b.amounts) terms.push([this.gates.and([x, y]), ofX * ofY]);
    return combine([
      [linear(-a.constant * b.constant, terms), 1n],
      [a, b.constant],
      [b, a.constant],
    ]);
  }

  private floor({ top, bottom }: Fraction): Linear {
    return isConstant(bottom) && bottom.constant === 1n ? top : this.digits(top, bottom);
  }

  /** The quotient, rounded down, as its least value and binary digits. */
  private digits(top: Linear, bottom: Linear): Linear {
    const divisors = [leastOf(bottom) > 1n ? leastOf(bottom) : 1n, greatestOf(bottom)];
    const least = floorDivide(leastOf(top), divisors[leastOf(top) < 0n ? 0 : 1]);
    const greatest = floorDivide(greatestOf(top), divisors[greatestOf(top) < 0n ? 1 : 0]);
    let quotient = linear(least);
    let rest = add(top, bottom, -least);
    for (let place = bitLength(greatest - least) - 1; place >= 0; place--) {
      const unit = 1n << BigInt(place);
      this.spend(rest.amounts.size * (place + 1));
      const digit = linear(0n, [[this.notNegative(add(rest, bottom, -unit)), 1n]]);
      quotient = add(quotient, digit, unit);
      rest = add(rest, this.product(digit, bottom), -unit);
    }
    return quotient;
  }
}

/** A literal that holds just where the comparison does. */
export function encodeComparison(
  gates: Gates,
  literalOfName: (name: string) => Literal,
  comparison: Comparison,
): Literal {
  return new Encoder(gates, literalOfName, comparison).encode();
}
