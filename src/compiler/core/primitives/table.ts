// The one table of primitives. Every stage asks it for their types, effects and implementations.
import type { Entry, PrimitiveType } from './entry.js';
import { OPERATORS } from './operators.js';
import { STRINGS } from './strings.js';

const MEMBERS = { ...STRINGS };

export type OperatorPrimitive = keyof typeof OPERATORS;
/** A member of a built-in module. Later stages treat all of these alike. */
export type MemberPrimitive = keyof typeof MEMBERS;
export type Primitive = OperatorPrimitive | MemberPrimitive;

export const PRIMITIVES: Readonly<Record<Primitive, Entry>> = { ...OPERATORS, ...MEMBERS };

/** The primitives of a built-in module, by their names in it. */
export function membersOf(module: string): Map<string, MemberPrimitive> {
  const members = new Map<string, MemberPrimitive>();
  for (const [primitive, { member }] of Object.entries(PRIMITIVES)) {
    if (member?.startsWith(`${module}.`)) members.set(member.slice(module.length + 1), primitive as MemberPrimitive);
  }
  return members;
}

export const nameOfPrimitive = (primitive: Primitive): string => PRIMITIVES[primitive].member ?? primitive;

export const runtimeSymbol = (primitive: MemberPrimitive): string => `polyr_${primitive}`;

const hasVariable = (type: PrimitiveType): boolean =>
  typeof type === 'string' ? type === "'a" : hasVariable(type.list);

export const isPolymorphic = (primitive: Primitive): boolean => PRIMITIVES[primitive].takes.some(hasVariable);

/** Whether keeping its result alive costs little memory, whatever the operands. */
export function hasSmallResult(primitive: Primitive): boolean {
  const { gives, givesSmall } = PRIMITIVES[primitive];
  return givesSmall ?? (gives === 'int' || gives === 'bool' || gives === 'unit');
}
