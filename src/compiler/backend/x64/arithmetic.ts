// Tiles for addition, subtraction and multiplication of tagged integers.
import { integerOf, isConstant, statementOf, type Statement, type Tree } from '../clusters/cluster.js';
import { wordOf } from '../layout.js';
import type { Opcode } from '../machine.js';
import { move } from './moves.js';
import { fits32, isRegisterName } from './registers.js';
import type { Selection } from './selection.js';

/** The operands of `tree`, with a constant last where the order is free, if it applies this operator. */
export function operandsIf(operator: string, tree: Tree): readonly Tree[] | undefined {
  const statement = statementOf(tree);
  if (statement?.operation.kind !== 'arithmetic' || statement.operation.operator !== operator) return undefined;
  const [left, right] = statement.operands;
  return (operator === '+' || operator === '*') && isConstant(left) ? [right, left] : statement.operands;
}

/** Splits off the constant that a tree adds or subtracts, as far as eight times it is a displacement. */
export function withoutOffset(tree: Tree): { rest: Tree; offset: bigint } {
  const [sum, difference] = [operandsIf('+', tree), operandsIf('-', tree)];
  const operands = sum ?? difference;
  const constant = operands && integerOf(operands[1]);
  if (!operands || constant === undefined) return { rest: tree, offset: 0n };
  const inner = withoutOffset(operands[0]);
  const offset = inner.offset + (sum ? constant : -constant);
  return fits32(offset * 16n) ? { rest: inner.rest, offset } : { rest: tree, offset: 0n };
}

function scaled(tree: Tree): { index: Tree; scale: bigint } | undefined {
  const product = operandsIf('*', tree);
  const scale = product && integerOf(product[1]);
  return product && (scale === 2n || scale === 4n || scale === 8n) ? { index: product[0], scale } : undefined;
}

export const ADD: Opcode = {
  name: 'add',
  tied: 2,
  slotsFrom: 0,
  write(out, [result], [left, right]) {
    if (result === right) return out.line(`add ${left},${result}`);
    if (result !== left && isRegisterName(left) && isRegisterName(right))
      return out.line(`lea (${left},${right}),${result}`);
    move(out, result, left);
    out.line(`add ${right},${result}`);
  },
};

const addConstant = (word: bigint): Opcode => ({
  name: `add ${word}`,
  tied: 1,
  slotsFrom: 0,
  write(out, [result], [operand]) {
    if (result !== operand && isRegisterName(operand)) return out.line(`lea ${word}(${operand}),${result}`);
    move(out, result, operand);
    out.line(`add $${word},${result}`);
  },
});

/** Without a base if there is one operand. */
const address = (word: bigint, scale: bigint): Opcode => ({
  name: `lea ${word} ${scale}`,
  write(out, [result], [index, base]) {
    const sum = base === undefined && scale === 2n ? `${index},${index}` : `${base ?? ''},${index},${scale}`;
    out.line(`lea ${word || ''}(${sum}),${result}`);
  },
});

export const SUBTRACT: Opcode = {
  name: 'subtract',
  tied: 1,
  slotsFrom: 0,
  write(out, [result], [left, right]) {
    if (result === right && result !== left) {
      out.line(`neg ${result}`);
      if (left !== '$0') out.line(`add ${left},${result}`);
      return;
    }
    move(out, result, left);
    out.line(`sub ${right},${result}`);
  },
};

const MULTIPLY: Opcode = {
  name: 'multiply',
  tied: 2,
  slotsFrom: 0,
  write(out, [result], [left, right]) {
    const [kept, untagged] = result === right ? [right, left] : [left, right];
    move(out, '%rax', untagged);
    out.line('sar %rax');
    move(out, result, kept);
    out.line(`imul %rax,${result}`);
  },
};

export const isPowerOfTwo = (number: bigint): boolean => number > 0n && (number & (number - 1n)) === 0n;

/** Rounded up. */
export const logarithm = (number: bigint): number => (number === 1n ? 0 : (number - 1n).toString(2).length);

const multiplyByConstant = (factor: bigint): Opcode => ({
  name: `multiply ${factor}`,
  tied: isPowerOfTwo(factor) ? 1 : 0,
  slotsFrom: 0,
  write(out, [result], [operand]) {
    if (isPowerOfTwo(factor)) {
      move(out, result, operand);
      out.line(`shl $${logarithm(factor)},${result}`);
    } else if (isRegisterName(operand) && isPowerOfTwo(factor + 1n) && factor > 3n) {
      move(out, '%rax', operand);
      move(out, result, operand);
      out.line(`shl $${logarithm(factor + 1n)},${result}`);
      out.line(`sub %rax,${result}`);
    } else {
      out.line(`imul $${factor},${operand},${result}`);
    }
  },
});

/** Covers what one `lea` can do: a base, a scaled index and a constant. */
function selectLea(selection: Selection, results: readonly number[], tree: Tree, word: bigint): boolean {
  const add = (scale: bigint, ...operands: number[]): true => {
    selection.add(address(word, scale), results, operands);
    return true;
  };
  const alone = scaled(tree);
  if (alone) return add(alone.scale, selection.value(alone.index));

  const product = operandsIf('*', tree);
  const factor = product && integerOf(product[1]);
  if (product && (factor === 3n || factor === 5n || factor === 9n)) {
    const operand = selection.value(product[0]);
    return add(factor - 1n, operand, operand);
  }

  const sum = operandsIf('+', tree);
  if (!sum || isConstant(sum[1])) return false;
  const [base, other] = scaled(sum[0]) ? [sum[1], sum[0]] : sum;
  const { index, scale } = scaled(other) ?? { index: other, scale: 1n };
  return (scale !== 1n || word !== 0n) && add(scale, selection.value(index), selection.value(base));
}

export function selectArithmetic(selection: Selection, statement: Statement): void {
  const { results } = statement;
  const { rest, offset } = withoutOffset(statement);
  if (selectLea(selection, results, rest, wordOf(offset))) return;
  if (rest !== statement) return selection.add(addConstant(wordOf(offset)), results, [selection.value(rest)]);

  const sum = operandsIf('+', statement);
  if (sum) return selection.add(ADD, results, [selection.value(sum[0]), selection.narrow(sum[1])]);
  const product = operandsIf('*', statement);
  if (!product) return selection.add(SUBTRACT, results, statement.operands.map(selection.narrow));
  const factor = integerOf(product[1]);
  if (factor === undefined || !fits32(factor)) return selection.add(MULTIPLY, results, product.map(selection.any));
  selection.add(multiplyByConstant(factor), results, [selection.value(product[0])]);
}
