import { holds, type Formula } from '../../logic/formula.js';
import type { Condition } from '../syntax/ast.js';

/** A set of variants. The empty set is always `NEVER`. A single product knows only that and `ALWAYS`. */
export type Presence = number;

export const NEVER: Presence = 0;
export const ALWAYS: Presence = 1;

export interface Logic {
  of(formula: Formula): Presence;
  and(a: Presence, b: Presence): Presence;
  or(a: Presence, b: Presence): Presence;
  without(a: Presence, b: Presence): Presence;
}

/** For expanded files. Should an annotation be left, every feature counts as off. */
export const ONE_PRODUCT: Logic = {
  of: (formula) => (holds(formula, new Set()) ? ALWAYS : NEVER),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  without: (a, b) => a & ~b,
};

export interface Guarded<T> {
  readonly when: Presence;
  readonly value: T;
}

/** Widens the presence that `map` holds for `key`. */
export function include<Key>(logic: Logic, map: Map<Key, Presence>, key: Key, when: Presence): void {
  if (when !== NEVER) map.set(key, logic.or(map.get(key) ?? NEVER, when));
}

/** The variants that an annotation admits. */
export function admitted(logic: Logic, condition: Condition | undefined): Presence {
  return condition ? logic.of(condition.formula) : ALWAYS;
}
