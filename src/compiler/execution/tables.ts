// Lists a choice among results that were put off, from the bottom up. A sum of n optional terms is a chain of n such
// choices, each of which is also an operand of the next. From the top down, each term would go through the whole chain.
import { ALWAYS } from '../types/presence.js';
import type { Choices } from './choices.js';
import { Groups } from './groups.js';
import { Choice, Deferred, Either, Varying, type Alternative, type Value } from './values.js';

export class Tables {
  private readonly known = new WeakMap<Varying, readonly Alternative[]>();

  constructor(private readonly choices: Choices) {}

  /** The values in all the variants where it has a meaning. Nothing if some result in it is not worked out yet. */
  of(value: Value): readonly Alternative[] | undefined {
    if (!(value instanceof Varying)) return [{ when: ALWAYS, value }];
    if (value instanceof Deferred) return value.result;
    if (!(value instanceof Either || value instanceof Choice)) return undefined;
    return this.known.get(value) ?? this.merged(value);
  }

  private merged(choice: Either | Choice): readonly Alternative[] | undefined {
    const { choices } = this;
    const { sets } = choices;
    const sides =
      choice instanceof Choice
        ? choice.alternatives
        : [
            { when: choice.when, value: choice.yes },
            { when: sets.without(ALWAYS, choice.when), value: choice.no },
          ];
    const groups = new Groups<Value>();
    for (const side of sides) {
      const table = this.of(side.value);
      if (!table) return undefined;
      choices.spend(4 * table.length);
      for (const { value, when } of table) groups.add(value, sets.and(side.when, when));
    }
    const table = Array.from(groups, ([value, parts]) => ({ value, when: choices.union(parts) }));
    this.known.set(choice, table);
    return table;
  }
}
