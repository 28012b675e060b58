// Tiles that compare. The comparison and the jump are one tile, so the processor can fuse them.
import type { ComparisonOperator } from '../../syntax/ast.js';
import { integerOf, isConstant, statementOf, type Tree } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import type { Opcode, Operand } from '../machine.js';
import { isPowerOfTwo, operandsIf } from './arithmetic.js';
import { move } from './moves.js';
import { selectAddress } from './objects.js';
import { fits32, isMemory, isRegisterName } from './registers.js';
import type { Selection } from './selection.js';
import { writeStringEquality } from './strings.js';

const CODES = { '==': 'e', '<>': 'ne', '<': 'l', '<=': 'le', '>': 'g', '>=': 'ge' } as const;
const NEGATED = { '==': '<>', '<>': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;
const MIRRORED = { '==': '==', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** Sets the flags, which `operator` then reads. */
interface Condition {
  readonly operator: ComparisonOperator;
  readonly name: string;
  readonly operands: readonly Operand[];
  readonly slotsFrom?: number;
  write(out: Assembler, operands: readonly string[]): void;
}

export function writeComparison(out: Assembler, [left, right]: readonly string[]): void {
  if (isRegisterName(left)) return out.line(right === '$0' ? `test ${left},${left}` : `cmp ${right},${left}`);
  if (!isMemory(right)) return out.line(`cmpq ${right},${left}`);
  move(out, '%rax', left);
  out.line(`cmp ${right},%rax`);
}

function selectCondition(
  selection: Selection,
  operator: ComparisonOperator,
  [left, right]: readonly Tree[],
): Condition {
  if (isConstant(left) && !isConstant(right)) return selectCondition(selection, MIRRORED[operator], [right, left]);
  const inner = statementOf(left);
  const constant = integerOf(right);
  const equality = operator === '==' || operator === '<>';

  if (inner?.operation.kind === 'compare' && equality && (constant === 0n || constant === 1n)) {
    const holds = (operator === '==') === (constant === 1n);
    return selectCondition(
      selection,
      holds ? inner.operation.operator : NEGATED[inner.operation.operator],
      inner.operands,
    );
  }

  if (inner?.operation.kind === 'differ' && equality && constant === 0n) {
    return { operator, name: 'strings', operands: inner.operands.map(selection.value), write: writeStringEquality };
  }

  const remainder = equality && constant === 0n ? operandsIf('%', left) : undefined;
  const divisor = (remainder && integerOf(remainder[1])) ?? 0n;
  if (remainder && isPowerOfTwo(divisor) && fits32(2n * divisor)) {
    const write = (out: Assembler, [value]: readonly string[]): void =>
      out.line(`testq $${2n * divisor - 1n},${value}`);
    return { operator, name: `multipleOf ${divisor}`, operands: [selection.value(remainder[0])], slotsFrom: 0, write };
  }

  if (inner?.operation.kind === 'load') {
    const { name, registers, text } = selectAddress(selection, inner.operands[0], inner.operands[1]);
    const slotsFrom = registers.length;
    const write = (out: Assembler, names: readonly string[]): void =>
      writeComparison(out, [text(names), names[slotsFrom]]);
    return { operator, name: `field ${name}`, operands: [...registers, selection.narrow(right)], slotsFrom, write };
  }

  const operands = [selection.value(left), selection.narrow(right)];
  return { operator, name: 'values', operands, slotsFrom: 0, write: writeComparison };
}

/** `yes` and `no` are the condition codes for the two targets. */
function writeJumps(out: Assembler, yes: string, no: string, [then, otherwise]: readonly string[]): void {
  if (then === out.next) return out.line(`j${no} ${otherwise}`);
  out.line(`j${yes} ${then}`);
  out.goTo(otherwise);
}

export function writeBranch(out: Assembler, operator: ComparisonOperator, targets: readonly string[]): void {
  writeJumps(out, CODES[operator], CODES[NEGATED[operator]], targets);
}

/** `likelier` is the index of the target that should need no second jump. */
export function selectBranch(
  selection: Selection,
  comparison: ComparisonOperator,
  trees: readonly Tree[],
  likelier: number,
): void {
  const { operator, name, operands, slotsFrom, write } = selectCondition(selection, comparison, trees);
  const opcode: Opcode = {
    name: `branch ${operator} ${name}`,
    slotsFrom,
    short: true,
    write(out, _, names, targets) {
      write(out, names);
      if (likelier === 0) writeBranch(out, operator, targets);
      else writeBranch(out, NEGATED[operator], targets.toReversed());
    },
  };
  selection.add(opcode, [], operands);
}

export const RAISED: Opcode = { name: 'raised', write: (out, _, __, targets) => writeJumps(out, 'c', 'nc', targets) };

export function selectComparison(
  selection: Selection,
  results: readonly number[],
  comparison: ComparisonOperator,
  trees: readonly Tree[],
): void {
  const { operator, name, operands, slotsFrom, write } = selectCondition(selection, comparison, trees);
  const opcode: Opcode = {
    name: `compare ${operator} ${name}`,
    slotsFrom,
    write(out, [result], names) {
      write(out, names);
      out.line(`set${CODES[operator]} %dl`);
      out.line('movzbl %dl,%edx');
      out.line(`lea (%rdx,%rdx),${result}`);
    },
  };
  selection.add(opcode, results, operands);
}
