// The members of `String`.
import { CALL, COLLECTING_CALL, effects, type Entry, INLINE } from './entry.js';
import { type Int, parse } from './integers.js';
import { Cons, type List } from './world.js';

const outOfRange = (access: string, text: string): string =>
  `index out of range: String.${access} in a string of size ${text.length}`;

export const STRINGS = {
  cmdline_args: {
    member: 'String.cmdline_args',
    isValue: true,
    takes: [],
    gives: { list: 'string' },
    effects: effects('allocates'),
    givesSmall: true,
    interpret(world) {
      const words = world.arguments.reduceRight((rest: List<string>, word) => new Cons(word, rest), null);
      return () => words;
    },
    native: CALL,
  },
  cmdline_pgm: {
    member: 'String.cmdline_pgm',
    isValue: true,
    takes: [],
    gives: 'string',
    effects: effects('allocates'),
    givesSmall: true,
    interpret: (world) => () => world.programName,
    native: CALL,
  },
  compare: {
    member: 'String.compare',
    takes: ['string', 'string'],
    gives: 'int',
    effects: effects(),
    interpret: () => (a: string, b: string) => (a === b ? 0 : a < b ? -1 : 1),
    native: CALL,
  },
  concat: {
    member: 'String.concat',
    takes: [{ list: 'string' }],
    gives: 'string',
    effects: effects('allocates'),
    interpret: (world) => (strings: List<string>) => {
      const parts: string[] = [];
      let size = 0;
      for (let rest = strings; rest; rest = rest.tail) {
        parts.push(rest.head);
        size += rest.head.length;
      }
      world.reserve(size);
      return parts.join('');
    },
    native: COLLECTING_CALL,
  },
  fromInt: {
    member: 'String.fromInt',
    takes: ['int'],
    gives: 'string',
    effects: effects('allocates'),
    givesSmall: true,
    interpret: () => (value: Int) => String(value),
    native: COLLECTING_CALL,
  },
  inputLine: {
    member: 'String.inputLine',
    takes: [],
    gives: 'string',
    effects: effects('reads', 'writes', 'allocates', 'fails'),
    interpret: (world) => () => world.readLine(),
    native: COLLECTING_CALL,
  },
  output: {
    member: 'String.output',
    takes: ['string'],
    gives: 'unit',
    effects: effects('writes', 'fails'),
    interpret: (world) => (text: string) => {
      world.write(text);
      return world.unit;
    },
    native: CALL,
  },
  size: {
    member: 'String.size',
    takes: ['string'],
    gives: 'int',
    effects: effects(),
    interpret: () => (text: string) => text.length,
    native: INLINE,
  },
  sub: {
    member: 'String.sub',
    takes: ['string', 'int'],
    gives: 'int',
    effects: effects('fails'),
    needsPlace: true,
    interpret: (_world, fail) => (text: string, index: Int) =>
      index >= 0 && index < text.length ? text.charCodeAt(Number(index)) : fail(outOfRange(`sub at ${index}`, text)),
    native: INLINE,
  },
  substring: {
    member: 'String.substring',
    takes: ['string', 'int', 'int'],
    gives: 'string',
    effects: effects('allocates', 'fails'),
    needsPlace: true,
    interpret: (_world, fail) => (text: string, start: Int, length: Int) => {
      const end = Number(start) + Number(length);
      if (start >= 0 && length >= 0 && end <= text.length) return text.slice(Number(start), end);
      return fail(outOfRange(`substring from ${start} with length ${length}`, text));
    },
    native: COLLECTING_CALL,
  },
  toInt: {
    member: 'String.toInt',
    takes: ['string'],
    gives: 'int',
    effects: effects(),
    interpret: () => parse,
    native: CALL,
  },
} satisfies Record<string, Entry>;
