// What the library's part of `String` is written over. None of these fails.
import { CALL, COLLECTING_CALL, effects, type Entry } from './entry.js';
import { type Int, lowByte } from './integers.js';

const find = (text: string, part: string, from: Int): number =>
  from > text.length ? -1 : text.indexOf(part, Number(from));

const fromByte = (byte: Int): string => String.fromCharCode(lowByte(byte));

export const SEARCHES = {
  find: {
    member: 'Primitive.find',
    takes: ['string', 'string', 'int'],
    gives: 'int',
    effects: effects(),
    interpret: () => find,
    native: CALL,
  },
  findByte: {
    member: 'Primitive.findByte',
    takes: ['string', 'int', 'int'],
    gives: 'int',
    effects: effects(),
    interpret: () => (text: string, byte: Int, from: Int) => find(text, fromByte(byte), from),
    native: CALL,
  },
  hasAt: {
    member: 'Primitive.hasAt',
    takes: ['string', 'string', 'int'],
    gives: 'bool',
    effects: effects(),
    interpret: () => (text: string, part: string, at: Int) =>
      at >= 0 && at <= text.length && text.startsWith(part, Number(at)),
    native: CALL,
  },
  fromByte: {
    member: 'Primitive.fromByte',
    takes: ['int'],
    gives: 'string',
    effects: effects('allocates'),
    givesSmall: true,
    interpret: () => fromByte,
    native: COLLECTING_CALL,
  },
} satisfies Record<string, Entry>;
