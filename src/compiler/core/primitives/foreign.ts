// A call of the user's C function is a primitive whose name holds the symbol and the type, so no pass needs a table.
import { CALL, COLLECTING_CALL, effects, type Entry } from './entry.js';

export const FOREIGN_OPERANDS = ['int', 'bool', 'string', 'bytes'] as const;
export const FOREIGN_RESULTS = ['int', 'bool', 'string', 'unit'] as const;

export interface ForeignFunction {
  readonly symbol: string;
  readonly takes: readonly (typeof FOREIGN_OPERANDS)[number][];
  readonly gives: (typeof FOREIGN_RESULTS)[number];
}

/** As `foreign_is_b_NAME` for `(int, string) -> bool`. */
export type ForeignPrimitive = `foreign_${string}`;

const LETTERS = { int: 'i', bool: 'b', string: 's', bytes: 'y', unit: 'u' };

export const isForeign = (primitive: string): primitive is ForeignPrimitive => primitive.startsWith('foreign_');

export const foreignPrimitive = ({ symbol, takes, gives }: ForeignFunction): ForeignPrimitive =>
  `foreign_${takes.map((type) => LETTERS[type]).join('')}_${LETTERS[gives]}_${symbol}`;

export function foreignFunction(primitive: ForeignPrimitive): ForeignFunction {
  const [, takes, gives, ...symbol] = primitive.split('_');
  return {
    symbol: symbol.join('_'),
    takes: Array.from(takes, (letter) => FOREIGN_OPERANDS.find((type) => LETTERS[type] === letter)!),
    gives: FOREIGN_RESULTS.find((type) => LETTERS[type] === gives)!,
  };
}

/** An interpreter has reached a call of C. */
export class ForeignCall extends Error {
  constructor(readonly symbol: string) {
    super(`The interpreter cannot call the C function '${symbol}'.`);
  }
}

export function foreignEntry(primitive: ForeignPrimitive): Entry {
  const { symbol, takes, gives } = foreignFunction(primitive);
  const allocates = gives === 'string';
  return {
    takes,
    gives,
    effects: { ...effects('reads', 'writes', 'fails'), allocates },
    needsPlace: true,
    interpret: () => () => {
      throw new ForeignCall(symbol);
    },
    native: allocates ? COLLECTING_CALL : CALL,
  };
}
