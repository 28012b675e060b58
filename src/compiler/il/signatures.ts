// The types of operators in IL.
import { mayMove } from '../core/effects.js';
import { partsOfType, type PrimitiveType } from '../core/primitives/entry.js';
import { entryOf } from '../core/primitives/table.js';
import type { Operator } from './term.js';
import { ANSWER, BOOL, BYTES, compound, INT, STRING, UNIT, type Type } from './type.js';

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
  /** Whether it may fail, read or write. */
  readonly effect: boolean;
}

const BASE_TYPES = { int: INT, bool: BOOL, string: STRING, bytes: BYTES, unit: UNIT };

/** The part of `found` that stands where `wanted` has its type variable. */
function variableIn(wanted: PrimitiveType, found: Type | undefined): Type | undefined {
  if (typeof wanted === 'string') return wanted === "'a" ? found : undefined;
  const [kind, element] = partsOfType(wanted);
  return found?.kind === kind ? variableIn(element, found.parts[0]) : undefined;
}

/** The types of the operands decide at which type a polymorphic operator is used. */
export function signatureOf(operator: Operator, operands: readonly Type[]): Signature {
  if (operator === 'exit') return { parameters: [INT], result: ANSWER, effect: true };
  if (operator === 'unbuilt') return { parameters: [], result: ANSWER, effect: true };
  const { takes, gives, effects } = entryOf(operator);
  const variable = takes.map((wanted, index) => variableIn(wanted, operands[index])).find(Boolean) ?? UNIT;
  const typeOf = (type: PrimitiveType): Type => {
    if (typeof type === 'string') return type === "'a" ? variable : BASE_TYPES[type];
    const [kind, element] = partsOfType(type);
    return compound(kind, typeOf(element));
  };
  return { parameters: takes.map(typeOf), result: typeOf(gives), effect: !mayMove(effects) };
}
