// Strings with optional parts. Questions about one are put to an automaton, which reads each part once for each state
// that some variant is in, so they cost no more than a polynomial.
import { NEVER, type Guarded, type Presence } from '../types/presence.js';
import type { Choices } from './choices.js';
import { Groups } from './groups.js';
import { Computed, joined, Rope, Varying, type Value } from './values.js';

/** Equal states must be `===`. */
export interface Automaton<State> {
  readonly start: State;
  read(state: State, text: string): State;
  /** If given, it stands for reading a text that is costly to know. It may miss what that text would help to find. */
  skip?(state: State): State;
}

/** Strings with no more combinations than this are joined at once. */
const MAX_JOINED = 4;

export function concatenate(choices: Choices, given: readonly Value[], when: Presence): Value {
  const parts: Value[] = [];
  for (const each of given) {
    const part = choices.narrow(each, when);
    const last = parts.at(-1);
    choices.spend(typeof part === 'string' ? 1 + (part.length >> 4) : 8);
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = joined(last, part);
    else if (part !== '') parts.push(part);
  }
  if (parts.length <= 1) return parts[0] ?? '';
  const rope = new Rope(when, parts);
  return rope.count <= MAX_JOINED ? choices.lift(rope.compute, parts, when) : rope;
}

type Reading<State> = Generator<[Rope, State], Guarded<State>[], Guarded<State>[]>;

/** Yields where it needs the states after a rope inside it. */
function* read<State>(
  choices: Choices,
  rope: Rope,
  start: State,
  within: Presence,
  by: Automaton<State>,
): Reading<State> {
  const { sets } = choices;
  const whole = sets.and(within, rope.when);
  let states: Guarded<State>[] = [{ when: whole, value: start }];
  for (const part of rope.parts) {
    const leaves = choices.leaves(part, whole).flatMap((leaf) => {
      const isKept = leaf.value instanceof Rope || (leaf.value instanceof Computed && by.skip);
      return isKept ? leaf : choices.alternatives(leaf.value, leaf.when);
    });
    const next = new Groups<State>();
    for (const { value: state, when } of states) {
      const targets = new Groups<State>();
      for (const { value: leaf, when: where } of leaves) {
        choices.spend(4 + (typeof leaf === 'string' ? leaf.length >> 2 : 0));
        if (typeof leaf === 'string') targets.add(by.read(state, leaf), where);
        else if (leaf instanceof Computed) targets.add(by.skip!(state), where);
        else if (leaf instanceof Rope && sets.overlap(when, where))
          for (const end of yield [leaf, state]) targets.add(end.value, sets.and(where, end.when));
      }
      for (const [target, parts] of targets)
        next.add(target, targets.size === 1 ? when : sets.and(when, choices.union(parts)));
    }
    states = choices.listed(next, whole);
  }
  return states;
}

/** The states that the variants of `when` are in after `text`. */
export function scan<State>(choices: Choices, text: Value, when: Presence, by: Automaton<State>): Guarded<State>[] {
  if (!(text instanceof Varying)) return [{ when, value: by.read(by.start, text as string) }];
  if (when === NEVER) return [];
  const known = new Map<Rope, Map<State, Guarded<State>[]>>();
  const begin = (rope: Rope, state: State): { rope: Rope; state: State; reading: Reading<State> } => ({
    rope,
    state,
    reading: read(choices, rope, state, when, by),
  });
  const open = [begin(new Rope(when, [text]), by.start)];
  let ends: Guarded<State>[] = [];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const step = top.reading.next(ends);
    if (step.done) {
      ends = step.value;
      known.set(top.rope, (known.get(top.rope) ?? new Map()).set(top.state, ends));
      open.pop();
    } else {
      const found = known.get(step.value[0])?.get(step.value[1]);
      if (found) ends = found;
      else open.push(begin(...step.value));
    }
  }
  return ends;
}

/** What `answer` makes of the states after `text`. */
export function ask<State>(
  choices: Choices,
  text: Value,
  when: Presence,
  by: Automaton<State>,
  answer: (state: State) => Value,
): Value {
  const groups = new Groups<Value>();
  for (const end of scan(choices, text, when, by)) groups.add(answer(end.value), end.when);
  return choices.grouped(groups);
}

/** Counts bytes, up to `most`. */
export const counting = (most = Infinity): Automaton<number> => ({
  start: 0,
  read: (size, text) => Math.min(most, size + text.length),
});

const BELOW = -1;
export const ABOVE = -2;

/** How many bytes of `other` were matched, or else on which side of it the text lies. */
export const comparing = (other: string): Automaton<number> => ({
  start: 0,
  read(at, text) {
    if (at < 0) return at;
    if (other.startsWith(text, at)) return at + text.length;
    return text < other.slice(at, at + text.length) ? BELOW : ABOVE;
  },
});

export const FOUND = -1;

/** The length of the longest start of `part` that the text ends with, until all of it has been seen. */
export const searching = (part: string): Automaton<number> => ({
  start: part === '' ? FOUND : 0,
  skip: (matched) => (matched === FOUND ? FOUND : 0),
  read(matched, text) {
    const seen = matched === FOUND ? part : part.slice(0, matched) + text;
    if (seen.includes(part)) return FOUND;
    let length = Math.min(part.length - 1, seen.length);
    while (length > 0 && !seen.endsWith(part.slice(0, length))) length--;
    return length;
  },
});

/** Keeps the bytes from `start` on, `length` at most. A state is how many are still to be skipped, or the bytes so far. */
export const cutting = (start: number, length: number): Automaton<number | string> => ({
  start: start > 0 ? start : '',
  read(state, text) {
    if (typeof state === 'string') return state + text.slice(0, length - state.length);
    return text.length < state ? state - text.length : text.slice(state, state + length);
  },
});
