// Runs primitives by their implementations in the table.
import type { Span } from '../../../diagnostics/source.js';
import type { Fail } from '../../core/primitives/entry.js';
import { add, multiply, subtract, type Int } from '../../core/primitives/integers.js';
import { entryOf, type Primitive } from '../../core/primitives/table.js';
import type { Cons } from '../../core/primitives/world.js';
import type { Operator } from '../term.js';
import type { Operand } from './layout.js';
import { RunTimeError, type Machine } from './machine.js';
import type { Frame, Value } from './values.js';

type Implementation = (...operands: Value[]) => Value;
type Reader<T> = (frame: Frame) => T;

export function operation(
  operator: Operator,
  operands: readonly Operand[],
  place: Span | undefined,
  machine: Machine,
): Operand {
  const fail: Fail = (message) => {
    throw new RunTimeError(message, place);
  };
  if (operator === 'exit') return (frame) => Number(BigInt.asUintN(8, BigInt(operands[0](frame) as Int)));
  if (operator === 'unbuilt') return () => fail('cases matched on before they were built');
  const run = entryOf(operator).interpret(machine, fail) as Implementation;
  return shortcut(operator, run, operands) ?? applied(run, operands);
}

function applied(run: Implementation, operands: readonly Operand[]): Operand {
  const [a, b, c] = operands;
  switch (operands.length) {
    case 1:
      return (frame) => run(a(frame));
    case 2:
      return (frame) => run(a(frame), b(frame));
    case 3:
      return (frame) => run(a(frame), b(frame), c(frame));
    default:
      return (frame) => run(...operands.map((operand) => operand(frame)));
  }
}

/** The most frequent primitives save a call, which JavaScript cannot inline in `applied`. A test holds them to the table. */
function shortcut(primitive: Primitive, run: Implementation, operands: readonly Operand[]): Operand | undefined {
  const [a, b] = operands as Reader<Int>[];
  const list = operands[0] as Reader<Cons<Value>>;
  switch (primitive) {
    case '+':
      return (frame) => add(a(frame), b(frame));
    case '-':
      return (frame) => subtract(a(frame), b(frame));
    case '*':
      return (frame) => multiply(a(frame), b(frame));
    case '==':
      return (frame) => a(frame) === b(frame);
    case '<>':
      return (frame) => a(frame) !== b(frame);
    case '<':
      return (frame) => a(frame) < b(frame);
    case '<=':
      return (frame) => a(frame) <= b(frame);
    case '>':
      return (frame) => a(frame) > b(frame);
    case '>=':
      return (frame) => a(frame) >= b(frame);
    // These look alike, but JavaScript inlines a call only where it always reaches the same function.
    case '/':
      return (frame) => run(a(frame), b(frame));
    case '%':
      return (frame) => run(a(frame), b(frame));
    case 'compare':
      return (frame) => run(a(frame), b(frame));
    case 'sub':
      return (frame) => run(a(frame), b(frame));
    case 'size':
      return (frame) => run(a(frame));
    case 'not':
      return (frame) => !a(frame);
    case 'isnull':
      return (frame) => list(frame) === null;
    case 'head':
      return (frame) => list(frame).head;
    case 'tail':
      return (frame) => list(frame).tail;
    default:
      return undefined;
  }
}

export function constant(value: Value): Operand {
  return () => value;
}
