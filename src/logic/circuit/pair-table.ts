import { scramble } from '../random.js';

/** Beyond so many slots the table starts afresh, so that its memory is bounded. */
const MAX_SLOTS = 2 ** 22;

/** Remembers a number for a pair of positive numbers. */
export class PairTable {
  /** Three numbers a slot: the pair, and what it gives. */
  private slots = new Int32Array(3 * 1024);
  private count = 0;

  /** -1 if there is none. */
  get(a: number, b: number): number {
    const at = this.find(a, b);
    return this.slots[at] === 0 ? -1 : this.slots[at + 2];
  }

  set(a: number, b: number, value: number): void {
    if (6 * ++this.count > this.slots.length) this.grow();
    this.put(a, b, value);
  }

  private put(a: number, b: number, value: number): void {
    const at = this.find(a, b);
    this.slots[at] = a;
    this.slots[at + 1] = b;
    this.slots[at + 2] = value;
  }

  private find(a: number, b: number): number {
    const { slots } = this;
    const mask = slots.length / 3 - 1;
    for (let slot = scramble(Math.imul(a, 0x9e3779b1) + b) & mask; ; slot = (slot + 1) & mask) {
      if (slots[3 * slot] === 0 || (slots[3 * slot] === a && slots[3 * slot + 1] === b)) return 3 * slot;
    }
  }

  private grow(): void {
    const old = this.slots;
    if (old.length >= 3 * MAX_SLOTS) {
      this.count = 0;
      return void old.fill(0);
    }
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 3) if (old[at] !== 0) this.put(old[at], old[at + 1], old[at + 2]);
  }
}
