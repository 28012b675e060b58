// Arithmetic over the attributes of features. It is plain data, and carries the values that it needs.
import type { Span } from '../../diagnostics/source.js';
import { ceilDivide, floorDivide, lcm, rational, rationalOf, type Rational } from '../../support/rational.js';

/** What one feature adds if it is selected, in decimal digits. */
export interface Term {
  readonly kind: 'feature';
  readonly name: string;
  readonly value: string;
}

/** `Feature.attribute`, or a sum or average over the subtree of `feature`, or else over the whole model. */
export interface Quantity {
  readonly kind: 'attribute' | 'sum' | 'avg';
  readonly attribute: string;
  readonly feature?: string;
  readonly terms: readonly Term[];
}

export type Operator = '+' | '-' | '*' | '/';

export type Expression =
  | Quantity
  | { readonly kind: 'number'; readonly value: string }
  | { readonly kind: 'floor' | 'ceil' | 'negate'; readonly operand: Expression }
  /** Operators that bind alike, applied from the left. Operator `i` follows operand `i`. */
  | { readonly kind: 'chain'; readonly operands: readonly Expression[]; readonly operators: readonly Operator[] };

export const RELATIONS = ['<', '<=', '==', '!=', '>=', '>'] as const;
export type Relation = (typeof RELATIONS)[number];

/** It is false where it divides by zero. */
export interface Comparison {
  readonly kind: 'comparison';
  readonly relation: Relation;
  readonly left: Expression;
  readonly right: Expression;
  readonly span?: Span;
}

/** The values of terms as whole numbers: term `i` is `amounts[i] / scale`. */
export interface Scaled {
  readonly amounts: readonly bigint[];
  readonly scale: bigint;
}

const scaledTerms = new WeakMap<readonly Term[], Scaled>();

export function scaled(terms: readonly Term[]): Scaled {
  if (!scaledTerms.has(terms)) {
    const values = terms.map(({ value }) => rationalOf(value));
    const scale = values.reduce((common, { bottom }) => lcm(common, bottom), 1n);
    scaledTerms.set(terms, { amounts: values.map(({ top, bottom }) => top * (scale / bottom)), scale });
  }
  return scaledTerms.get(terms)!;
}

export function totalOf({ kind, terms }: Quantity, selected: ReadonlySet<string>): Rational {
  const { amounts, scale } = scaled(terms);
  const present = amounts.filter((_, index) => selected.has(terms[index].name));
  const sum = present.reduce((a, b) => a + b, 0n);
  return rational(sum, kind === 'avg' ? scale * BigInt(present.length || 1) : scale);
}

function operate(operator: Operator, a: Rational, b: Rational): Rational | undefined {
  if (operator === '*') return rational(a.top * b.top, a.bottom * b.bottom);
  if (operator === '/') return b.top === 0n ? undefined : rational(a.top * b.bottom, a.bottom * b.top);
  return rational(a.top * b.bottom + (operator === '+' ? b.top : -b.top) * a.bottom, a.bottom * b.bottom);
}

/** Gives nothing if it divides by zero. */
function valueOf(expression: Expression, selected: ReadonlySet<string>): Rational | undefined {
  if ('terms' in expression) return totalOf(expression, selected);
  if (expression.kind === 'number') return rationalOf(expression.value);
  if (expression.kind === 'chain') {
    const values = expression.operands.map((operand) => valueOf(operand, selected));
    return values.reduce((a, b, index) => a && b && operate(expression.operators[index - 1], a, b));
  }
  const value = valueOf(expression.operand, selected);
  if (!value) return undefined;
  if (expression.kind === 'negate') return rational(-value.top, value.bottom);
  return rational((expression.kind === 'floor' ? floorDivide : ceilDivide)(value.top, value.bottom));
}

export function comparisonHolds({ relation, left, right }: Comparison, selected: ReadonlySet<string>): boolean {
  const [a, b] = [valueOf(left, selected), valueOf(right, selected)];
  if (!a || !b) return false;
  const excess = a.top * b.bottom - b.top * a.bottom;
  if (relation === '!=') return excess !== 0n;
  return relation.includes(excess === 0n ? '=' : excess < 0n ? '<' : '>');
}

/** In the order written. */
export function quantitiesIn(whole: Expression | Comparison): Quantity[] {
  if ('terms' in whole) return [whole];
  if (whole.kind === 'number') return [];
  if (whole.kind === 'comparison') return [whole.left, whole.right].flatMap(quantitiesIn);
  return whole.kind === 'chain' ? whole.operands.flatMap(quantitiesIn) : quantitiesIn(whole.operand);
}
