import { NEVER, type Presence } from '../types/presence.js';
import { Undecided } from './values.js';

export const MAX_ALTERNATIVES = 100_000;

/** Conditions by key, each the union of those that were added. Unions are formed only when asked for. */
export class Groups<Key> extends Map<Key, Presence[]> {
  add(key: Key, when: Presence): void {
    if (when === NEVER) return;
    const known = this.get(key);
    if (known) known.push(when);
    else if (this.set(key, [when]).size > MAX_ALTERNATIVES) throw new Undecided('values');
  }
}
