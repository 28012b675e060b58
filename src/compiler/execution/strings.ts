// The primitives on strings that need not list the values of a rope.
import { entryOf, type Primitive } from '../core/primitives/table.js';
import type { Machine } from './machine.js';
import type { Lifted } from './primitives.js';
import { hasManyValues, sizeOf } from './sizes.js';
import { ABOVE, ask, comparing, concatenate, counting, cutting, FOUND, scan, searching } from './texts.js';
import type { Automaton } from './texts.js';
import { Computed, Varying, type Value } from './values.js';

const COMPARISONS: ReadonlySet<Primitive> = new Set(['==', '<>', '<', '<=', '>', '>=']);

export const STRINGS = {
  concat({ choices, lists, when }, [list]) {
    const parts = Array.from(lists.cells(list, when), (cell) => choices.either(cell.when, cell.head, ''));
    return concatenate(choices, parts, when);
  },
} satisfies Partial<Record<Primitive, Lifted>>;

/** A state is the position, and then what `searching` has, or the position of the part once it is found. */
function finding(part: string, from: number): Automaton<string> {
  const search = searching(part);
  return {
    start: '0 0',
    read(state, text) {
      const [at, matched] = state.split(' ').map(Number);
      if (matched === FOUND) return state;
      const skipped = Math.min(text.length, Math.max(0, from - at));
      const found = (part.slice(0, matched) + text.slice(skipped)).indexOf(part);
      if (found >= 0) return `${at + skipped - matched + found} ${FOUND}`;
      return `${at + text.length} ${search.read(matched, text.slice(skipped))}`;
    },
  };
}

/** Gives nothing if the operands are not of the kind that this helps with. */
export function onStrings(
  { choices, primitives, when }: Machine,
  primitive: Primitive,
  operands: readonly Value[],
): Value {
  const [text, second, third] = operands;
  if (COMPARISONS.has(primitive)) {
    const side = operands.findIndex((operand) => operand instanceof Computed && operand.sizeOf !== undefined);
    const bound = operands[1 - side];
    if (side < 0 || typeof bound !== 'number') return undefined;
    const holds = primitives.plain(primitive) as (a: number, b: number) => boolean;
    const answer = (size: number): boolean => (side === 0 ? holds(size, bound) : holds(bound, size));
    return ask(choices, (operands[side] as Computed).sizeOf, when, counting(Math.max(0, bound + 1)), answer);
  }
  if (primitive === 'compare') {
    if (text === second) return 0;
    const [rope, other, sign] = typeof text === 'string' ? [second, text, -1] : [text, second, 1];
    if (typeof other !== 'string' || !hasManyValues(rope)) return undefined;
    const order = (at: number): number => (at === other.length ? 0 : at === ABOVE ? sign : -sign);
    return ask(choices, rope, when, comparing(other), order);
  }
  if (entryOf(primitive).takes[0] !== 'string' || !hasManyValues(text)) return undefined;
  if (primitive === 'size') return sizeOf(choices, text, when);
  if (second instanceof Varying || third instanceof Varying) return undefined;
  const isLongEnough = (size: number): boolean =>
    scan(choices, text, when, counting(size)).every(({ value }) => value === size);
  if (primitive === 'hasAt' && typeof second === 'string' && second !== '' && third === 0) {
    const { read } = comparing(second);
    const by: Automaton<number> = { start: 0, read: (at, part) => read(at, part.slice(0, second.length - at)) };
    return ask(choices, text, when, by, (at) => at === second.length);
  }
  if ((primitive === 'find' || primitive === 'findByte') && second !== '' && typeof third === 'number') {
    const part = primitive === 'find' ? (second as string) : (primitives.plain('fromByte')(second as never) as string);
    const position = (state: string): number => (state.endsWith(` ${FOUND}`) ? parseInt(state) : -1);
    return ask(choices, text, when, finding(part, third), position);
  }
  if ((primitive === 'sub' || primitive === 'substring') && typeof second === 'number' && second >= 0) {
    const length = primitive === 'sub' ? 1 : third;
    if (typeof length !== 'number' || length <= 0 || !isLongEnough(second + length)) return undefined;
    return ask(choices, text, when, cutting(second, length), (part) =>
      primitive === 'sub' ? (part as string).charCodeAt(0) : part,
    );
  }
  return undefined;
}
