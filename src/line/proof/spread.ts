// One slip can fail in many places. A wrong type in one hook clashes with each other hook, in the variants where that
// one comes next: n errors, each with a long condition. Together they have a short one, and are reported as one.
import { mentionsIn } from '../../logic/circuit/short-formula.js';
import type { Formula } from '../../logic/formula.js';
import { ALWAYS, NEVER, type Conditions, type Presence } from '../../model/conditions.js';

/** Up to so many errors with short conditions of their own are taken for slips of their own. */
export const MAX_APART = 3;
/** A condition with more mentions of features is seldom one that a user wrote. */
const MAX_MENTIONS_OF_A_CAUSE = 6;

interface Conditional {
  readonly when: Presence;
}

export interface Spread<T> {
  /** Every variant here has one of the errors. */
  readonly when: Presence;
  readonly errors: readonly T[];
}

export const conditionsOf = (errors: readonly Conditional[]): Presence[] => [
  ...new Set(errors.map(({ when }) => when)),
];

const termsOf = (formula: Formula): readonly Formula[] => (formula.kind === 'or' ? formula.operands : [formula]);

export function isShort(sets: Conditions, when: Presence): boolean {
  const { formula, exact } = sets.describe(when);
  return exact && mentionsIn(formula) <= MAX_MENTIONS_OF_A_CAUSE;
}

function isSpread(sets: Conditions, whole: Presence, parts: readonly Presence[]): boolean {
  if (parts.length > MAX_APART && whole !== ALWAYS) return true;
  // Otherwise they must fill the whole only together, and along lines that nobody drew.
  if (parts.length < 2 || parts.some((part) => sets.implies(whole, part))) return false;
  return !parts.slice(-MAX_APART).every((part) => isShort(sets, part));
}

/** Finds short conditions under which all variants fail, and whose errors seem to have one cause. */
export function spreadsAmong<T extends Conditional>(sets: Conditions, errors: readonly T[]): Spread<T>[] {
  if (conditionsOf(errors).length < 2) return [];
  const failing = errors.reduce((any, { when }) => sets.or(any, when), NEVER);
  const spreads: Spread<T>[] = [];
  let left = errors;
  for (const term of termsOf(sets.describe(failing).formula)) {
    if (mentionsIn(term) > MAX_MENTIONS_OF_A_CAUSE) continue;
    const when = sets.of(term);
    const inside = new Set(left.filter((each) => sets.implies(each.when, when)));
    if (!isSpread(sets, when, conditionsOf([...inside]))) continue;
    spreads.push({ when, errors: [...inside] });
    left = left.filter((each) => !inside.has(each));
  }
  return spreads;
}
