// A comparison as the set of orders in which it holds, so that negation and implication are bit operations.
import type { ComparisonOperator } from '../../syntax/ast.js';

export const LESS = 1;
export const SAME = 2;
export const GREATER = 4;
export const ANY_ORDER = LESS | SAME | GREATER;

export const ORDERS: Readonly<Record<ComparisonOperator, number>> = {
  '<': LESS,
  '==': SAME,
  '<=': LESS | SAME,
  '>': GREATER,
  '<>': LESS | GREATER,
  '>=': SAME | GREATER,
};

export const NEGATION: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '<': '>=',
  '==': '<>',
  '<=': '>',
  '>': '<=',
  '<>': '==',
  '>=': '<',
};

export const MIRROR: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '<': '>',
  '==': '==',
  '<=': '>=',
  '>': '<',
  '<>': '<>',
  '>=': '<=',
};

export function orderOf(left: bigint, right: bigint): number {
  if (left === right) return SAME;
  return left < right ? LESS : GREATER;
}

/** Whether the comparison holds, given the orders that are possible; undefined if that depends. */
export function decide(operator: ComparisonOperator, possible: number): boolean | undefined {
  if ((possible & ORDERS[operator]) === 0) return false;
  return (possible & ~ORDERS[operator]) === 0 ? true : undefined;
}
