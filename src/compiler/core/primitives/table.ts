// The one table of primitives. Every stage asks it for their types, effects and implementations.
import { ARRAYS } from './arrays.js';
import { BITS } from './bits.js';
import { BYTES } from './bytes.js';
import { type Entry, partsOfType, type PrimitiveType } from './entry.js';
import { foreignEntry, type ForeignPrimitive } from './foreign.js';
import { MARK } from './mark.js';
import { OPERATORS } from './operators.js';
import { SEARCHES } from './searches.js';
import { STRINGS } from './strings.js';
import { SYSTEM } from './system.js';

const MEMBERS = { ...STRINGS, ...SEARCHES, ...BITS, ...ARRAYS, ...BYTES, ...SYSTEM };

export type OperatorPrimitive = keyof typeof OPERATORS;
/** A member of a built-in module, a C function, or a mark for debugging. Later stages treat all of these alike. */
export type MemberPrimitive = keyof typeof MEMBERS | ForeignPrimitive | 'mark';
export type Primitive = OperatorPrimitive | MemberPrimitive;

export const PRIMITIVES: Readonly<Record<OperatorPrimitive | keyof typeof MEMBERS, Entry>> = {
  ...OPERATORS,
  ...MEMBERS,
};

export const entryOf = (primitive: Primitive): Entry =>
  (PRIMITIVES as Record<string, Entry | undefined>)[primitive] ??
  (primitive === 'mark' ? MARK : foreignEntry(primitive as ForeignPrimitive));

/** The primitives of a built-in module, by their names in it. */
export function membersOf(module: string): Map<string, MemberPrimitive> {
  const members = new Map<string, MemberPrimitive>();
  for (const [primitive, { member }] of Object.entries(PRIMITIVES)) {
    if (member?.startsWith(`${module}.`)) members.set(member.slice(module.length + 1), primitive as MemberPrimitive);
  }
  return members;
}

export const nameOfPrimitive = (primitive: Primitive): string => entryOf(primitive).member ?? primitive;

export const runtimeSymbol = (primitive: MemberPrimitive): string => `polyr_${primitive}`;

const hasVariable = (type: PrimitiveType): boolean =>
  typeof type === 'string' ? type === "'a" : hasVariable(partsOfType(type)[1]);

export const isPolymorphic = (primitive: Primitive): boolean => entryOf(primitive).takes.some(hasVariable);

/** Whether keeping its result alive costs little memory, whatever the operands. */
export function hasSmallResult(primitive: Primitive): boolean {
  const { gives, givesSmall } = entryOf(primitive);
  return givesSmall ?? (gives === 'int' || gives === 'bool' || gives === 'unit');
}
