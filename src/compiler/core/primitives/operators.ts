// The primitives that the language writes as operators and patterns.
import { effects, type Entry, INLINE, type PrimitiveType } from './entry.js';
import { add, divide, type Int, multiply, remainder, subtract } from './integers.js';
import type { Cons, List } from './world.js';

const BY_ZERO = 'division by zero';
const ANY_LIST: PrimitiveType = { list: "'a" };

function pure(takes: PrimitiveType[], gives: PrimitiveType, compute: (...operands: never[]) => unknown): Entry {
  return { takes, gives, effects: effects(), interpret: () => compute, native: INLINE };
}

const comparison = (holds: (a: Int, b: Int) => boolean): Entry => pure(['int', 'int'], 'bool', holds);

const division = (interpret: Entry['interpret']): Entry => ({
  takes: ['int', 'int'],
  gives: 'int',
  effects: effects('fails'),
  needsPlace: true,
  interpret,
  native: INLINE,
});

export const OPERATORS = {
  '+': pure(['int', 'int'], 'int', add),
  '-': pure(['int', 'int'], 'int', subtract),
  '*': pure(['int', 'int'], 'int', multiply),
  '/': division((_world, fail) => (a: Int, b: Int) => divide(a, b || fail(BY_ZERO))),
  '%': division((_world, fail) => (a: Int, b: Int) => remainder(a, b || fail(BY_ZERO))),
  negate: pure(['int'], 'int', (a: Int) => subtract(0, a)),
  '==': comparison((a, b) => a === b),
  '<>': comparison((a, b) => a !== b),
  '<': comparison((a, b) => a < b),
  '<=': comparison((a, b) => a <= b),
  '>': comparison((a, b) => a > b),
  '>=': comparison((a, b) => a >= b),
  not: pure(['bool'], 'bool', (a: boolean) => !a),
  isnull: pure([ANY_LIST], 'bool', (list: List<unknown>) => list === null),
  // These two are applied only to lists known not to be empty.
  head: pure([ANY_LIST], "'a", (list: Cons<unknown>) => list.head),
  tail: pure([ANY_LIST], ANY_LIST, (list: Cons<unknown>) => list.tail),
} satisfies Record<string, Entry>;
