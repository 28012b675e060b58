// The sizes of strings that vary. With optional parts of many lengths they are costly, and mostly not needed.
import type { Presence } from '../types/presence.js';
import type { Choices } from './choices.js';
import { ask, counting, scan } from './texts.js';
import { Choice, Computed, countOf, Deferred, Either, Rope, type Value } from './values.js';

/** A string with no more values than this is simply listed. */
const FEW = 16;
/** Other than ropes, the strings that are put off are numerals, single bytes and the name of the product. */
const MAX_COMPUTED_BYTES = 256;
const MAX_DEPTH_BOUNDED = 1000;

export const hasManyValues = (text: Value): boolean => countOf(text) > FEW;

export function sizeOf(choices: Choices, text: Value, when: Presence): Value {
  if (!hasManyValues(text)) return choices.lift((plain: string) => plain.length, [text], when);
  return new Computed((where) => scan(choices, text, where, counting()), text);
}

/** Whether `size` is plainly that of `text` in all these variants. */
export function isSizeOf(choices: Choices, size: Value, text: Value, when: Presence): boolean {
  if (typeof text === 'string' && typeof size === 'number') return size === text.length;
  if (size instanceof Computed) return choices.narrow(size.sizeOf, when) === choices.narrow(text, when);
  if (hasManyValues(text) || hasManyValues(size)) {
    const isJoin = size instanceof Either && text instanceof Either && size.when === text.when;
    const { sets } = choices;
    return (
      isJoin &&
      isSizeOf(choices, size.yes, text.yes, sets.and(when, size.when)) &&
      isSizeOf(choices, size.no, text.no, sets.without(when, size.when))
    );
  }
  let agrees = true;
  choices.combinations(
    [size, text],
    when,
    ([each, plain]: unknown[]) => (agrees &&= each === (plain as string).length),
  );
  return agrees;
}

const bounds = new WeakMap<object, number>();

/** No variant's string is longer. It looks into only what was made since it was last asked. */
export function mostBytes(text: Value, depth = 0): number {
  if (typeof text !== 'object' || text === null) return typeof text === 'string' ? text.length : 0;
  let bound = bounds.get(text);
  if (bound !== undefined) return bound;
  const of = (part: Value): number => mostBytes(part, depth + 1);
  if (depth > MAX_DEPTH_BOUNDED) return Infinity;
  if (text instanceof Rope) bound = text.parts.reduce<number>((sum, part) => sum + of(part), 0);
  else if (text instanceof Either) bound = Math.max(of(text.yes), of(text.no));
  else if (text instanceof Choice) bound = text.alternatives.reduce((most, { value }) => Math.max(most, of(value)), 0);
  else if (text instanceof Deferred || text instanceof Computed) bound = MAX_COMPUTED_BYTES;
  bounds.set(text, (bound ??= 0));
  return bound;
}

export function isLonger(choices: Choices, text: Value, size: number, when: Presence): Value {
  return mostBytes(text) > size && ask(choices, text, when, counting(size + 1), (count) => count > size);
}
