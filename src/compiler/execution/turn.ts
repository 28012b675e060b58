// Lets ordinary code work on state that varies: it runs once for each outcome of what it looks at.
import { wordsOf } from '../../support/system/refusals.js';
import type { Presence } from '../types/presence.js';
import type { Choices } from './choices.js';
import { Groups } from './groups.js';
import type { Value } from './values.js';

/** A place that each variant can change for itself. */
export interface Slot {
  value: Value;
}

export class Turn {
  private readonly changes: [Slot, Value][] = [];

  constructor(
    readonly choices: Choices,
    /** The variants that agree on all that was looked at. */
    public when: Presence,
    private readonly later: Presence[],
  ) {}

  /** The value in some of the variants. The others get a turn of their own. */
  look<Plain extends Value>(value: Value): Plain {
    const [first, ...others] = this.choices.alternatives(value, this.when);
    for (const { when } of others) this.later.push(when);
    this.when = first.when;
    return first.value as Plain;
  }

  get(slot: Slot): Value {
    const changed = this.changes.findLast(([each]) => each === slot);
    return changed ? changed[1] : this.choices.narrow(slot.value, this.when);
  }

  read<Plain extends Value>(slot: Slot): Plain {
    return this.look(this.get(slot));
  }

  /** It takes effect at the end of the turn, when the variants are known. */
  set(slot: Slot, value: Value): void {
    this.changes.push([slot, value]);
  }

  commit(): void {
    for (const [slot, value] of this.changes) slot.value = this.choices.either(this.when, value, slot.value);
  }
}

/** Where the system refuses, the result is `failed`, and `reason` gets the words. */
export function inTurns(
  choices: Choices,
  when: Presence,
  work: (turn: Turn) => Value,
  refusal?: { readonly failed: Value; readonly reason: Slot },
): Value {
  const later = [when];
  const results = new Groups<Value>();
  for (let next = later.pop(); next !== undefined; next = later.pop()) {
    const turn = new Turn(choices, next, later);
    let [result, reason]: [Value, string] = [refusal?.failed, ''];
    choices.spend(16);
    try {
      result = work(turn);
    } catch (thrown) {
      reason = wordsOf(thrown);
    }
    if (refusal) turn.set(refusal.reason, reason);
    turn.commit();
    results.add(result, turn.when);
  }
  return choices.oneOf(choices.listed(results, when));
}
