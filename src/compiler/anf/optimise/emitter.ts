// Appends instructions to the simplifier's output, unless their results are known already.
import { TreeNode } from '../../../support/dominators.js';
import { effectsOf, mayShare } from '../../core/effects.js';
import type { ArithmeticOperator, ComparisonOperator } from '../../syntax/ast.js';
import type { Atom, Block, Instruction, Operation, Procedure, Variable } from '../anf.js';
import { type Constants, isConstant, ONE, ZERO } from '../constants.js';
import { ADD, compareBy, instruction, newBlock } from '../operations.js';
import { mayCopy } from './budget.js';
import type { Census } from './census.js';
import type { Knowledge } from './knowledge.js';
import { decide, MIRROR, NEGATION } from './relations.js';

type OperationOf<Kind> = Extract<Operation, { kind: Kind }>;

export interface Comparison {
  readonly operator: ComparisonOperator;
  readonly left: Atom;
  readonly right: Atom;
}

export class Emitter {
  block: Block = newBlock();
  /** Stands for all that dominates the end of `block`. */
  scope = new TreeNode();
  /** Whether `block` runs at most once. */
  once = false;
  /** How many calls the output has. */
  calls = 0;
  private readonly constants: Constants;
  private readonly callsBeforeForward = new Map<Variable, number>();
  /** The block of each comparison that may be of a list with `[]`. */
  private readonly nullTests = new Map<Variable, Block>();
  /** The block of each mutable record that was built after the last assignment. */
  private readonly unassigned = new Map<Atom, Block>();
  private readonly closuresOverMain = new Map<Procedure, Set<Atom>>();

  constructor(
    readonly knowledge: Knowledge,
    private readonly census: Census,
  ) {
    this.constants = knowledge.constants;
  }

  fresh(count: number): Variable[] {
    return this.knowledge.freshVariables(count, this.once);
  }

  emit(operation: Operation, operands: Atom[]): Atom {
    const { knowledge, constants } = this;
    const first = operands[0];
    switch (operation.kind) {
      case 'move':
        return first;
      case 'arithmetic':
        return this.arithmetic(operation, first, operands[1]);
      case 'compare': {
        const { operator, left, right } = this.comparison(operation.operator, first, operands[1]);
        const holds = decide(operator, knowledge.orders(left, right, this.scope));
        if (holds !== undefined) return holds ? ONE : ZERO;
        const truth = this.append(compareBy(operator), [left, right]);
        if (right === ZERO && (operator === '==' || operator === '<>') && !knowledge.isStatic(left))
          this.nullTests.set(truth, this.block);
        return truth;
      }
      case 'primitive':
        return this.shared(operation.primitive, operation, operands);
      case 'object': {
        if (!operation.mutable && operands.every(isConstant)) return constants.object(operation.tag, operands);
        const object = this.append(operation, operands);
        if (operation.mutable) this.unassigned.set(object, this.block);
        return object;
      }
      case 'select':
        return this.select(operation, first, operands[1]);
      case 'length': {
        const length = first === ZERO ? 0 : knowledge.object(first)?.fields.length;
        return length === undefined ? this.shared('length', operation, operands) : constants.small(length);
      }
      case 'payload': {
        const sum = knowledge.object(first);
        if (!sum) return this.shared('payload', operation, operands);
        return operation.boxed ? sum.fields[0] : first;
      }
      case 'closure':
        return this.constantClosure(operation.procedure, operands) ?? this.append(operation, operands);
      case 'captured':
        return knowledge.closure(first)!.fields[operation.index];
      case 'copy':
        return this.append(operation, operands);
      case 'assign':
        if (this.unassigned.size > 0) this.unassigned.clear();
        return this.append(operation, operands);
      case 'forward': {
        const cases = this.append(operation, operands);
        if (this.once) this.callsBeforeForward.set(cases, this.calls);
        return cases;
      }
      case 'fulfil':
        if (!isConstant(operands[1]) || this.callsBeforeForward.get(first) !== this.calls)
          return this.append(operation, operands);
        knowledge.alias(first, operands[1]);
        return ZERO;
    }
  }

  append(operation: Operation, operands: Atom[]): Variable {
    const made: Instruction = instruction(this.knowledge.fresh(this.once), operation, operands);
    this.knowledge.define(made);
    this.block.instructions.push(made);
    return made.result;
  }

  /** Those of an object that was built in sight and cannot have changed. A call would have ended the block. */
  fieldsOf(object: Atom): readonly Atom[] | undefined {
    if (this.unassigned.get(object) === this.block) return this.knowledge.definition(object)!.operands;
    return this.knowledge.object(object)?.fields;
  }

  /** The same comparison with any constant on the right, and looking through a test of a truth value. */
  comparison(operator: ComparisonOperator, left: Atom, right: Atom): Comparison {
    if (isConstant(left) && !isConstant(right)) return { operator: MIRROR[operator], left: right, right: left };
    const inner = this.knowledge.definition(left);
    if (inner?.operation.kind !== 'compare' || right !== ZERO || (operator !== '==' && operator !== '<>'))
      return { operator, left, right };
    // To test a list again after a call or a loop would keep it alive until then.
    if ((this.nullTests.get(left) ?? this.block) !== this.block) return { operator, left, right };
    const tested = inner.operation.operator;
    return {
      operator: operator === '<>' ? tested : NEGATION[tested],
      left: inner.operands[0],
      right: inner.operands[1],
    };
  }

  /** Reuses the result of an equal instruction that dominates, where its effects allow. */
  private shared(topic: string, operation: Operation, operands: Atom[]): Atom {
    const effects = effectsOf(operation);
    // Results are remembered by their first operand and at most one more.
    const fits = operands.length === 1 || operands.length === 2;
    if (!fits || !mayShare(effects) || effects.reads) return this.append(operation, operands);
    const other = operands.length > 1 ? operands[1] : ZERO;
    let result = this.knowledge.recall(operands[0], topic, other, this.scope);
    if (result === undefined) {
      result = this.append(operation, operands);
      this.knowledge.learn(operands[0], topic, other, result, this.scope);
    }
    return result;
  }

  private select(operation: OperationOf<'select'>, object: Atom, index: Atom): Atom {
    const position = this.constants.smallValue(index);
    const operands = [object, position === undefined ? index : this.constants.small(position)];
    const field = position === undefined ? undefined : this.fieldsOf(object)?.[position];
    return field ?? this.shared('select', operation, operands);
  }

  private arithmetic(operation: OperationOf<'arithmetic'>, left: Atom, right: Atom): Atom {
    const { constants } = this;
    const { operator } = operation;
    const first = constants.integerValue(left);
    const second = constants.integerValue(right);
    const commutes = operator === '+' || operator === '*';
    if (second === undefined) {
      if (first !== undefined && commutes) return this.arithmetic(operation, right, left);
    } else if (first !== undefined && (second !== 0n || commutes || operator === '-')) {
      const value = calculate(operator, first, second);
      return constants.depth(left) + constants.depth(right) > 0 ? constants.index(value) : constants.integer(value);
    } else if (operator === '+' || operator === '-') return this.plus(left, operator === '+' ? second : -second);
    else if (second === 1n) return operator === '%' ? ZERO : left;
    else if (second === 0n && operator === '*') return ZERO;
    return this.shared(operator, operation, [left, right]);
  }

  private plus(atom: Atom, amount: bigint): Atom {
    const inner = this.knowledge.definition(atom);
    const earlier = inner?.operation === ADD ? this.constants.integerValue(inner.operands[1]) : undefined;
    const base = earlier === undefined ? atom : inner!.operands[0];
    const total = this.constants.integer(amount + (earlier ?? 0n));
    return total === ZERO ? base : this.shared('+', ADD, [base, total]);
  }

  private constantClosure(procedure: Procedure, captured: Atom[]): Atom | undefined {
    if (!captured.every((atom) => this.knowledge.isStatic(atom))) return undefined;
    // A layer must hold a default that is known only at run time, so that closure conversion can make a table.
    const { rest } = this.census.summaries[procedure.index];
    if (rest !== undefined && !isConstant(captured[rest])) return undefined;
    const closure = this.constants.closure(procedure, captured);
    if (captured.every(isConstant)) return closure;
    // Static data cannot hold a variable, so each of these that escapes will need its own copy of the code.
    let made = this.closuresOverMain.get(procedure);
    if (!made) this.closuresOverMain.set(procedure, (made = new Set()));
    if (mayCopy(made.size, this.census.summaries[procedure.index].size, this.census.thresholds)) made.add(closure);
    return made.has(closure) ? closure : undefined;
  }
}

function calculate(operator: ArithmeticOperator, left: bigint, right: bigint): bigint {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '%':
      return left % right;
  }
}
