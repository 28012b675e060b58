// What `File` and `System` are written over. When the system refuses, a primitive gives -1 or "", and `failure ()` has
// the reason. After a "" that is no failure, it has "". A file is known by the handle that `fileOpen` gave.
import { CALL, COLLECTING_CALL, effects, type Entry, type PrimitiveType } from './entry.js';
import { type Int, lowByte } from './integers.js';
import type { Outside } from './world.js';

/** Handles, counts and positions too large for a number are as good as the nearest. */
const plain = (operand: unknown): unknown => (typeof operand === 'bigint' ? Number(operand) : operand);

function reaching(name: keyof Outside, takes: PrimitiveType[], gives: 'int' | 'string'): Entry {
  const allocates = gives === 'string';
  return {
    member: `Primitive.${name}`,
    takes,
    gives,
    effects: { ...effects('reads', 'writes', 'fails'), allocates },
    interpret({ outside }) {
      const method = outside[name].bind(outside) as (...operands: unknown[]) => unknown;
      return (...operands: unknown[]) => method(...operands.map(plain));
    },
    native: allocates ? COLLECTING_CALL : CALL,
  };
}

export const SYSTEM = {
  failure: reaching('failure', [], 'string'),
  fileOpen: reaching('fileOpen', ['string', 'int'], 'int'),
  fileClose: reaching('fileClose', ['int'], 'int'),
  fileRead: reaching('fileRead', ['int', 'int', 'bool'], 'string'),
  fileReadUntil: reaching('fileReadUntil', ['int', 'int'], 'string'),
  fileWrite: reaching('fileWrite', ['int', 'string', 'int', 'int'], 'int'),
  fileWriteBytes: reaching('fileWriteBytes', ['int', 'bytes', 'int', 'int'], 'int'),
  fileSend: reaching('fileSend', ['int', 'int'], 'int'),
  fileFlush: reaching('fileFlush', ['int'], 'int'),
  fileSeek: reaching('fileSeek', ['int', 'int', 'int'], 'int'),
  fileIsTerminal: reaching('fileIsTerminal', ['int'], 'int'),
  pathStatus: reaching('pathStatus', ['string', 'int'], 'int'),
  pathList: reaching('pathList', ['string'], 'string'),
  pathMakeDirectory: reaching('pathMakeDirectory', ['string'], 'int'),
  pathRename: reaching('pathRename', ['string', 'string'], 'int'),
  pathRemove: reaching('pathRemove', ['string'], 'int'),
  systemVariable: reaching('systemVariable', ['string'], 'string'),
  systemNow: reaching('systemNow', [], 'int'),
  systemIgnoreInterrupts: reaching('systemIgnoreInterrupts', [], 'int'),
  systemExit: {
    member: 'Primitive.systemExit',
    takes: ['int'],
    gives: 'unit',
    effects: effects('writes', 'fails'),
    interpret: (world) => (status: Int) => world.exit(lowByte(status)),
    native: CALL,
  },
} satisfies Record<string, Entry>;
