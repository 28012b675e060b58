import type { Span } from '../../../diagnostics/source.js';
import type { Operator } from '../term.js';
import { utf8 } from './host.js';
import { add, divide, multiply, parse, remainder, subtract, type Int } from './integers.js';
import type { Operand } from './layout.js';
import { Fault, HEAP_EXHAUSTED, type Machine } from './machine.js';
import { Cons, type Frame, type List, type Value } from './values.js';

/** A little under what JavaScript allows. */
const LONGEST_STRING = 500_000_000;

type Reader<T> = (frame: Frame) => T;

export function operation(
  operator: Operator,
  operands: readonly Operand[],
  place: Span | undefined,
  machine: Machine,
): Operand {
  const [a, b, c] = operands as Reader<Int>[];
  const [s, t] = operands as Reader<string>[];
  const list = operands[0] as Reader<Cons>;
  const fault = (what: string): never => {
    throw new Fault(what, place);
  };
  const outside = (text: string, access: string): never =>
    fault(`index out of range: String.${access} in a string of size ${text.length}`);
  const divisor = (frame: Frame): Int => b(frame) || fault('division by zero');
  const reserve = (bytes: number): void => {
    if (bytes > LONGEST_STRING) throw new Fault(HEAP_EXHAUSTED);
    machine.reserve(bytes);
  };
  switch (operator) {
    case '+':
      return (frame) => add(a(frame), b(frame));
    case '-':
      return (frame) => subtract(a(frame), b(frame));
    case '*':
      return (frame) => multiply(a(frame), b(frame));
    case '/':
      return (frame) => divide(a(frame), divisor(frame));
    case '%':
      return (frame) => remainder(a(frame), divisor(frame));
    case 'negate':
      return (frame) => subtract(0, a(frame));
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
    case 'not':
      return (frame) => !a(frame);
    case 'isnull':
      return (frame) => list(frame) === null;
    case 'head':
      return (frame) => list(frame).head;
    case 'tail':
      return (frame) => list(frame).tail;
    case 'cmdline_args':
      return constant(machine.host.arguments.reduceRight((rest: List, word) => new Cons(utf8(word), rest), null));
    case 'cmdline_pgm':
      return constant(utf8(machine.host.program));
    case 'compare':
      return (frame) => compare(s(frame), t(frame));
    case 'concat':
      return (frame) => concat(list(frame), reserve);
    case 'fromInt':
      return (frame) => String(a(frame));
    case 'toInt':
      return (frame) => parse(s(frame));
    case 'size':
      return (frame) => s(frame).length;
    case 'sub':
      return (frame) => {
        const text = s(frame);
        const index = b(frame);
        return index >= 0 && index < text.length ? text.charCodeAt(Number(index)) : outside(text, `sub at ${index}`);
      };
    case 'substring':
      return (frame) => {
        const text = s(frame);
        const start = b(frame);
        const length = c(frame);
        const end = Number(start) + Number(length);
        if (start >= 0 && length >= 0 && end <= text.length) return text.slice(Number(start), end);
        return outside(text, `substring from ${start} with length ${length}`);
      };
    case 'inputLine':
      return () => machine.streams.readLine(reserve);
    case 'output':
      return (frame) => {
        machine.streams.write(s(frame));
        return machine.unit;
      };
    case 'exit':
      return (frame) => Number(BigInt.asUintN(8, BigInt(a(frame))));
    case 'unbuilt':
      return () => fault('cases matched on before they were built');
  }
}

export function constant(value: Value): Operand {
  return () => value;
}

function compare(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function concat(strings: List, reserve: (bytes: number) => void): string {
  const parts: string[] = [];
  let size = 0;
  for (let rest = strings; rest; rest = rest.tail) {
    parts.push(rest.head as string);
    size += (rest.head as string).length;
  }
  reserve(size);
  return parts.join('');
}
