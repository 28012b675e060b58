import type { Expression, Quantity } from './expression.js';

/** How a language spells arithmetic. */
export interface Spelling {
  readonly name: (name: string) => string;
  /** By default as a feature's name. */
  readonly attribute?: (name: string) => string;
  /** Whether to bracket every inner operation, for readers that disagree on precedence. */
  readonly bracketsAll?: boolean;
}

export function printQuantityIn(spelling: Spelling, { kind, attribute, feature }: Quantity): string {
  const name = (spelling.attribute ?? spelling.name)(attribute);
  if (kind === 'attribute') return `${spelling.name(feature!)}.${name}`;
  return `${kind}(${name}${feature === undefined ? '' : `, ${spelling.name(feature)}`})`;
}

/** `outer` is 1 for an operand of a sum, and 2 for one of a product. */
export function printExpressionIn(spelling: Spelling, expression: Expression, outer = 0): string {
  if ('terms' in expression) return printQuantityIn(spelling, expression);
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'floor':
    case 'ceil':
      return `${expression.kind}(${printExpressionIn(spelling, expression.operand)})`;
    case 'negate':
      // UVL's grammar has a minus sign only on numbers.
      return `(0 - ${printExpressionIn(spelling, expression.operand, 2)})`;
    case 'chain': {
      const { operands, operators } = expression;
      const binding = '+-'.includes(operators[0]) ? 1 : 2;
      const parts = operands.map((operand) => printExpressionIn(spelling, operand, binding));
      const text = parts.map((part, at) => (at === 0 ? part : `${operators[at - 1]} ${part}`)).join(' ');
      return binding <= outer || (spelling.bracketsAll && outer > 0) ? `(${text})` : text;
    }
  }
}
