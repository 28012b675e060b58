// Trees as C expressions. runtime/c/primitives.h defines the macros and functions in them.
import type { Constant } from '../../anf/flat.js';
import { isForeign } from '../../core/primitives/foreign.js';
import { entryOf, type MemberPrimitive, runtimeSymbol } from '../../core/primitives/table.js';
import type { Place } from '../../lrec/lrec.js';
import type { ArithmeticOperator, ComparisonOperator } from '../../syntax/ast.js';
import { integerOf, isConstant, type Statement, type Tree } from '../clusters/cluster.js';
import { wordOf } from '../layout.js';
import type { Operand } from '../machine.js';
import { stringLiteral, wordLiteral } from './text.js';

/** Gives the text, once the instruction's operands have names. */
export type Expression = (names: readonly string[]) => string;

/** A procedure's address is its index, as an integer. */
export function constantText(constant: Constant): string {
  if (constant.kind === 'static') return `S${constant.index}`;
  return wordLiteral(wordOf(constant.kind === 'code' ? BigInt(constant.procedure) : constant.value));
}

export const operandOf = (leaf: number | Constant): Operand => (typeof leaf === 'number' ? leaf : constantText(leaf));

export function primitiveCall(primitive: MemberPrimitive, operands: readonly string[], place?: Place): string {
  // A wrapper of the user's C takes an array.
  const values = isForeign(primitive) ? [`(const Value[]){${operands.join(', ') || 0}}`] : operands;
  const all = entryOf(primitive).needsPlace ? [...values, stringLiteral(place)] : values;
  return `${runtimeSymbol(primitive)}(${all.join(', ')})`;
}

export function comparison(operator: ComparisonOperator, left: string, right: string): string {
  if (operator === '==' || operator === '<>') return `${left} ${operator === '==' ? '==' : '!='} ${right}`;
  return `SIGNED(${left}) ${operator} SIGNED(${right})`;
}

function untagged(tree: Tree, text: string): string {
  const constant = integerOf(tree);
  return constant === undefined ? `(${text} >> 1)` : wordLiteral(constant);
}

export const field = (object: string, index: Tree, indexText: string): string =>
  `FIELD(${object}, ${untagged(index, indexText)})`;

function arithmetic(operator: ArithmeticOperator, trees: readonly Tree[], [a, b]: string[], place?: Place): string {
  if (operator === '+' || operator === '-') return `(${a} ${operator} ${b})`;
  // The other factor is even, so the bit that an unsigned shift gets wrong does not count.
  if (operator === '*')
    return isConstant(trees[0]) ? `(${untagged(trees[0], a)} * ${b})` : `(${a} * ${untagged(trees[1], b)})`;
  const divisor = integerOf(trees[1]) ? `SIGNED(${b})` : `polyr_divisor(${b}, ${stringLiteral(place)})`;
  return operator === '/' ? `((Value)(SIGNED(${a}) / ${divisor}) << 1)` : `(Value)(SIGNED(${a}) % ${divisor})`;
}

function operationText({ operation, operands }: Statement, texts: string[]): string {
  switch (operation.kind) {
    case 'arithmetic':
      return arithmetic(operation.operator, operands, texts, operation.place);
    case 'compare':
      return `((Value)(${comparison(operation.operator, texts[0], texts[1])}) << 1)`;
    case 'differ':
    case 'length':
    case 'tag':
      return `polyr_${operation.kind}(${texts.join(', ')})`;
    case 'load':
      return field(texts[0], operands[1], texts[1]);
    case 'global':
      return `globals[${operation.index}]`;
    case 'primitive':
      return primitiveCall(operation.primitive, texts, operation.place);
    default:
      throw new Error(`A statement of the kind '${operation.kind}' is no expression.`);
  }
}

/** Adds the values in the tree to `operands`. */
export function expressionOf(tree: Tree, operands: Operand[]): Expression {
  if (typeof tree === 'number') {
    const position = operands.push(tree) - 1;
    return (names) => names[position];
  }
  if (isConstant(tree)) return () => constantText(tree);
  const parts = tree.operands.map((operand) => expressionOf(operand, operands));
  return (names) =>
    operationText(
      tree,
      parts.map((part) => part(names)),
    );
}
