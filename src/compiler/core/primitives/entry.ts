// What the table says of one primitive. docs/primitives.md tells how to add one.
import type { Effects } from '../effects.js';
import type { World } from './world.js';

/** `'a` stands for any type, the same one throughout an entry. If the result has it, an operand must too. */
export type PrimitiveType = 'int' | 'bool' | 'string' | 'bytes' | 'unit' | "'a" | CollectionType;
type CollectionType = { readonly list: PrimitiveType } | { readonly array: PrimitiveType };

export const partsOfType = (type: CollectionType): ['list' | 'array', PrimitiveType] =>
  'list' in type ? ['list', type.list] : ['array', type.array];

export type Native =
  // Each code generator writes the instructions itself.
  | { readonly kind: 'inline' }
  // A call of the C function `runtimeSymbol(primitive)`. If it `collects`, it may move every object.
  | { readonly kind: 'call'; readonly collects: boolean };

/** Ends the program with a run-time error. */
export type Fail = (message: string) => never;

export interface Entry {
  /** Its name in a built-in module, as `String.size`. Operators have none. Only the library sees `Primitive`. */
  readonly member?: `${string}.${string}`;
  /** The member is a value, and no function of `()`. */
  readonly isValue?: true;
  /** A member with several takes them as a tuple. */
  readonly takes: readonly PrimitiveType[];
  readonly gives: PrimitiveType;
  readonly effects: Effects;
  /** Its run-time errors name their place in the source. A C function gets that as a last argument. */
  readonly needsPlace?: true;
  /** Though it gives an object, keeping that alive costs little memory. */
  readonly givesSmall?: true;
  /** Makes the JavaScript implementation for one use. That reaches nothing but its operands, `world` and `fail`. */
  readonly interpret: (world: World, fail: Fail) => (...operands: never[]) => unknown;
  readonly native: Native;
}

export const INLINE: Native = { kind: 'inline' };
export const CALL: Native = { kind: 'call', collects: false };
export const COLLECTING_CALL: Native = { kind: 'call', collects: true };

export function effects(...names: (keyof Effects)[]): Effects {
  const has = (name: keyof Effects): boolean => names.includes(name);
  return { reads: has('reads'), writes: has('writes'), allocates: has('allocates'), fails: has('fails') };
}
