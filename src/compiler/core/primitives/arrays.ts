// The members of `Array` that MLPolyR cannot say.
import { COLLECTING_CALL, effects, type Entry, INLINE, type PrimitiveType } from './entry.js';
import type { Int } from './integers.js';
import type { List } from './world.js';

const ARRAY: PrimitiveType = { array: "'a" };
const BYTES_PER_ELEMENT = 8;

const outOfRange = (member: string, index: Int, { length }: readonly unknown[]): string =>
  `index out of range: Array.${member} at ${index} in an array of length ${length}`;

export const ARRAYS = {
  arrayMake: {
    member: 'Array.make',
    takes: ['int', "'a"],
    gives: ARRAY,
    effects: effects('allocates', 'fails'),
    needsPlace: true,
    interpret: (world, fail) => (length: Int, element: unknown) => {
      if (length < 0) fail(`negative size: Array.make of ${length}`);
      world.reserve(Number(length) * BYTES_PER_ELEMENT);
      return new Array<unknown>(Number(length)).fill(element);
    },
    native: COLLECTING_CALL,
  },
  arrayFromList: {
    member: 'Array.fromList',
    takes: [{ list: "'a" }],
    gives: ARRAY,
    effects: effects('allocates'),
    interpret: () => (list: List<unknown>) => {
      const elements: unknown[] = [];
      for (let rest = list; rest; rest = rest.tail) elements.push(rest.head);
      return elements;
    },
    native: COLLECTING_CALL,
  },
  arrayLength: {
    member: 'Array.length',
    takes: [ARRAY],
    gives: 'int',
    effects: effects(),
    interpret: () => (array: unknown[]) => array.length,
    native: INLINE,
  },
  arrayGet: {
    member: 'Array.get',
    takes: [ARRAY, 'int'],
    gives: "'a",
    effects: effects('reads', 'fails'),
    needsPlace: true,
    interpret: (_world, fail) => (array: unknown[], index: Int) =>
      index >= 0 && index < array.length ? array[Number(index)] : fail(outOfRange('get', index, array)),
    native: INLINE,
  },
  arraySet: {
    member: 'Array.set',
    takes: [ARRAY, 'int', "'a"],
    gives: 'unit',
    effects: effects('writes', 'fails'),
    needsPlace: true,
    interpret: (world, fail) => (array: unknown[], index: Int, element: unknown) => {
      if (index < 0 || index >= array.length) fail(outOfRange('set', index, array));
      array[Number(index)] = element;
      return world.unit;
    },
    native: INLINE,
  },
} satisfies Record<string, Entry>;
