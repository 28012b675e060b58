// Gives each stored value a stack slot, in the order of definition. Values that are never live together share one.
import type { Liveness } from './liveness.js';

export interface Slots {
  /** By value. */
  readonly slots: Int32Array;
  /** The size of the frame. */
  readonly words: number;
  /** They have the last slots. */
  readonly residents: number;
}

/** Which values need a slot is known only after the last block, so their lives are noted first and replayed then. */
export class SlotPlanner {
  private readonly needed: Uint8Array;
  /** A value where its life begins, and its complement where it ends. */
  private readonly events: number[] = [];
  private readonly blockStarts: number[] = [];

  constructor(valueCount: number) {
    this.needed = new Uint8Array(valueCount);
  }

  startBlock(): void {
    this.blockStarts.push(this.events.length);
  }

  begin(value: number): void {
    this.events.push(value);
  }

  end(value: number): void {
    this.events.push(~value);
  }

  need(value: number): void {
    this.needed[value] = 1;
  }

  assign({ live, residents }: Liveness): Slots {
    const { needed, events, blockStarts } = this;
    const slots = new Int32Array(needed.length).fill(-1);
    const taken: boolean[] = [];
    const take = (value: number): void => {
      if (!needed[value]) return;
      if (slots[value] < 0) slots[value] = taken.includes(false) ? taken.indexOf(false) : taken.length;
      taken[slots[value]] = true;
    };

    blockStarts.forEach((start, block) => {
      taken.fill(false);
      // The block's parameters choose after the values that have slots already.
      for (const value of live[block]) if (slots[value] >= 0) take(value);
      live[block].forEach(take);
      for (let at = start; at < (blockStarts[block + 1] ?? events.length); at++) {
        const event = events[at];
        if (event >= 0) take(event);
        else if (needed[~event]) taken[slots[~event]] = false;
      }
    });

    let words = taken.length;
    for (const value of residents) slots[value] = words++;
    return { slots, words, residents: residents.size };
  }
}
