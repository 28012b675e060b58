// The members of `Bytes` that MLPolyR cannot say. Natively, bytes are a string that may change.
import { bytesOf, stringOf } from '../../../support/byte-strings.js';
import { CALL, COLLECTING_CALL, effects, type Entry, type Fail, INLINE } from './entry.js';
import { type Int, lowByte } from './integers.js';

const outOfRange = (access: string, size: number): string => `index out of range: Bytes.${access} in ${size} bytes`;

function checkRange(member: string, start: Int, length: Int, size: number, fail: Fail): [number, number] {
  const end = Number(start) + Number(length);
  if (start >= 0 && length >= 0 && end <= size) return [Number(start), end];
  return fail(outOfRange(`${member} from ${start} with length ${length}`, size));
}

function copying<Source extends { readonly length: number }>(
  member: string,
  type: 'string' | 'bytes',
  part: (source: Source, from: number, to: number) => Uint8Array,
): Entry {
  return {
    member: `Bytes.${member}`,
    takes: [type, 'int', 'int', 'bytes', 'int'],
    gives: 'unit',
    effects: effects('reads', 'writes', 'fails'),
    needsPlace: true,
    interpret: (world, fail) => (source: Source, start: Int, length: Int, target: Uint8Array, at: Int) => {
      const range = checkRange(member, start, length, source.length, fail);
      target.set(part(source, ...range), checkRange(member, at, length, target.length, fail)[0]);
      return world.unit;
    },
    native: CALL,
  };
}

export const BYTES = {
  bytesMake: {
    member: 'Bytes.make',
    takes: ['int'],
    gives: 'bytes',
    effects: effects('allocates', 'fails'),
    needsPlace: true,
    interpret: (world, fail) => (size: Int) => {
      if (size < 0) fail(`negative size: Bytes.make of ${size}`);
      world.reserve(Number(size));
      return new Uint8Array(Number(size));
    },
    native: COLLECTING_CALL,
  },
  bytesSize: {
    member: 'Bytes.size',
    takes: ['bytes'],
    gives: 'int',
    effects: effects(),
    interpret: () => (bytes: Uint8Array) => bytes.length,
    native: INLINE,
  },
  bytesGet: {
    member: 'Bytes.get',
    takes: ['bytes', 'int'],
    gives: 'int',
    effects: effects('reads', 'fails'),
    needsPlace: true,
    interpret: (_world, fail) => (bytes: Uint8Array, index: Int) =>
      index >= 0 && index < bytes.length ? bytes[Number(index)] : fail(outOfRange(`get at ${index}`, bytes.length)),
    native: INLINE,
  },
  bytesSet: {
    member: 'Bytes.set',
    takes: ['bytes', 'int', 'int'],
    gives: 'unit',
    effects: effects('writes', 'fails'),
    needsPlace: true,
    interpret: (world, fail) => (bytes: Uint8Array, index: Int, byte: Int) => {
      if (index < 0 || index >= bytes.length) fail(outOfRange(`set at ${index}`, bytes.length));
      bytes[Number(index)] = lowByte(byte);
      return world.unit;
    },
    native: INLINE,
  },
  bytesSubstring: {
    member: 'Bytes.substring',
    takes: ['bytes', 'int', 'int'],
    gives: 'string',
    effects: effects('reads', 'allocates', 'fails'),
    needsPlace: true,
    interpret: (world, fail) => (bytes: Uint8Array, start: Int, length: Int) => {
      const range = checkRange('substring', start, length, bytes.length, fail);
      world.reserve(Number(length));
      return stringOf(bytes.subarray(...range));
    },
    native: COLLECTING_CALL,
  },
  bytesCopy: copying<Uint8Array>('copy', 'bytes', (bytes, from, to) => bytes.subarray(from, to)),
  bytesCopyString: copying<string>('copyString', 'string', (text, from, to) => bytesOf(text.slice(from, to))),
} satisfies Record<string, Entry>;
