// Making the parts of a program, and what its operations may do.
import { type Effects, effectsOf, mayDrop, mayMove } from '../core/effects.js';
import type { ComparisonOperator } from '../syntax/ast.js';
import type {
  Atom,
  Block,
  Branch,
  Call,
  Case,
  Change,
  Instruction,
  Jump,
  Operation,
  Procedure,
  Program,
  Stop,
  Switch,
  Variable,
} from './anf.js';
import type { Constants } from './constants.js';
import { blankExit, blankOperation, uniform } from './uniform.js';

export const MOVE: Operation = uniform({ kind: 'move' });
export const ADD: Operation = uniform({ kind: 'arithmetic', operator: '+' });
export const SUBTRACT: Operation = uniform({ kind: 'arithmetic', operator: '-' });
export const EQUAL: Operation = uniform({ kind: 'compare', operator: '==' });
export const RECORD: Operation = uniform({ kind: 'object', tag: 0, mutable: false, record: true });
export const LIST_CELL: Operation = uniform({ kind: 'object', tag: 0, mutable: false, record: false });
export const MUTABLE_RECORD: Operation = uniform({ kind: 'object', tag: 0, mutable: true, record: true });
export const SELECT: Operation = uniform({ kind: 'select', mutable: false });
export const MUTABLE_SELECT: Operation = uniform({ kind: 'select', mutable: true });
export const ASSIGN: Operation = uniform({ kind: 'assign' });
export const LENGTH: Operation = uniform({ kind: 'length' });

export function closureOf(procedure: Procedure): Operation {
  const operation = blankOperation('closure');
  operation.procedure = procedure;
  return operation;
}

export function capturedAt(index: number): Operation {
  const operation = blankOperation('captured');
  operation.index = index;
  return operation;
}

export function compareBy(operator: ComparisonOperator): Operation {
  const operation = blankOperation('compare');
  operation.operator = operator;
  return operation;
}

export const UNREACHABLE: Stop = blankExit('unreachable', []);

export function newBlock(parameters: Variable[] = []): Block {
  return { index: -1, parameters, instructions: [], exit: UNREACHABLE, nesting: undefined };
}

export function newProcedure(
  like: Pick<Procedure, 'name' | 'role' | 'curried' | 'results'>,
  convention: Procedure['convention'],
): Procedure {
  return {
    index: -1,
    name: like.name,
    role: like.role,
    convention,
    curried: like.curried,
    results: like.results,
    blocks: [],
  };
}

export const instruction = (result: Variable, operation: Operation, operands: Atom[]): Instruction => ({
  result,
  operation,
  operands,
});

export function jump(target: Block, operands: Atom[] = []): Jump {
  const exit = blankExit('jump', operands);
  exit.target = target;
  return exit;
}

export const stop = (kind: Stop['kind'], operands: Atom[]): Stop => blankExit(kind, operands);

export function branch(operator: ComparisonOperator, operands: Atom[], then: Block, otherwise: Block): Branch {
  const exit = blankExit('branch', operands);
  exit.operator = operator;
  exit.then = then;
  exit.otherwise = otherwise;
  return exit;
}

export function switchOn(on: Switch['on'], operands: Atom[], cases: Case[], otherwise: Block | undefined): Switch {
  const exit = blankExit('switch', operands);
  exit.on = on;
  exit.cases = cases;
  exit.otherwise = otherwise;
  return exit;
}

export function call(callee: Procedure | undefined, operands: Atom[], next?: Block, handler?: Block): Call {
  const exit = blankExit('call', operands);
  exit.callee = callee;
  exit.next = next;
  exit.handler = handler;
  return exit;
}

export function freshVariables(program: Program, count: number): Variable[] {
  const variables = new Array<Variable>(count);
  for (let position = 0; position < count; position++) variables[position] = program.variableCount++;
  return variables;
}

export function append(program: Program, block: Block, operation: Operation, operands: Atom[]): Variable {
  const result = program.variableCount++;
  block.instructions.push(instruction(result, operation, operands));
  return result;
}

export function selectField(program: Program, block: Block, object: Atom, field: number): Variable {
  return append(program, block, SELECT, [object, program.constants.small(field)]);
}

/** A block that takes the results of what was a tail call; none if the callee never returns. */
export function continuationFor(program: Program, { callee }: Call): Block {
  return newBlock(freshVariables(program, Math.max(callee?.results ?? 1, 0)));
}

function effectsOfInstruction({ operation, operands }: Instruction, constants: Constants): Effects {
  return effectsOf(operation, operation.kind === 'arithmetic' ? constants.integerValue(operands[1]) : undefined);
}

export const isDroppable = (made: Instruction, constants: Constants): boolean =>
  mayDrop(effectsOfInstruction(made, constants));

export const isMovable = (made: Instruction, constants: Constants): boolean =>
  mayMove(effectsOfInstruction(made, constants));

/** The operands of a `copy`, taken apart. */
export interface Copy<Value> {
  readonly change: Change;
  readonly record: Value;
  readonly length: Value;
  readonly indices: readonly Value[];
  readonly values: readonly Value[];
}

export function partsOfCopy<Value>(change: Change, operands: readonly Value[]): Copy<Value> {
  const end = change === 'remove' ? operands.length : operands.length / 2 + 1;
  return {
    change,
    record: operands[0],
    length: operands[1],
    indices: operands.slice(2, end),
    values: operands.slice(end),
  };
}

export function sizeOf({ blocks }: Procedure): number {
  let size = 0;
  for (let index = 0; index < blocks.length; index++) {
    const { instructions, exit } = blocks[index];
    size += 1 + (exit.operands.length >> 2);
    for (let at = 0; at < instructions.length; at++) {
      const { operation, operands } = instructions[at];
      // Marks make no code, and must not change what is inlined.
      if (operation.kind !== 'primitive' || operation.primitive !== 'mark') size += 1 + (operands.length >> 2);
    }
  }
  return size;
}
