import { withRoom } from '../cdcl/storage.js';

/** A connected part of what is left of the formula. Its variables and its shortened clauses identify it. */
export interface Component {
  /** Where its key lies in the cache's `keys`: first the variables, up to `middle`, then the clauses. */
  readonly start: number;
  readonly middle: number;
  readonly end: number;
  readonly hash: number;
  /** Its inequalities, and what each still lacks. */
  readonly needs: string;
  /** The variable to branch on. */
  readonly pivot: number;
  /** The models with the pivot false, and all of them, once they are known. */
  low: bigint | undefined;
  total: bigint | undefined;
  /** The next with the same slot. */
  next: Component | undefined;
}

/** Every component met so far. Keys are compared whole, so a count never rests on a hash. */
export class ComponentCache {
  keys = new Int32Array(1024);
  /** How much of `keys` is taken. */
  used = 0;
  size = 0;
  private slots = new Array<Component | undefined>(1024).fill(undefined);

  /** Makes room after `used` for a key to be written. */
  reserve(length: number): void {
    this.keys = withRoom(this.keys, this.used + length);
  }

  /** The component of a key of `length` items, just those for which `marks` has `mark`. Their order does not matter. */
  find(hash: number, length: number, marks: Float64Array, mark: number, needs: string): Component | undefined {
    const { keys, slots } = this;
    for (let known = slots[hash & (slots.length - 1)]; known; known = known.next) {
      if (known.hash !== hash || known.end - known.start !== length || known.needs !== needs) continue;
      let at = known.start;
      while (at < known.end && marks[keys[at]] === mark) at++;
      if (at === known.end) return known;
    }
    return undefined;
  }

  /** Keeps the key that was written after `used`. */
  add(hash: number, middle: number, end: number, pivot: number, needs: string): Component {
    if (++this.size > this.slots.length) this.grow();
    const added = {
      start: this.used,
      middle,
      end,
      hash,
      needs,
      pivot,
      low: undefined,
      total: undefined,
      next: undefined,
    };
    this.used = end;
    this.link(added);
    return added;
  }

  private link(component: Component): void {
    const slot = component.hash & (this.slots.length - 1);
    component.next = this.slots[slot];
    this.slots[slot] = component;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Array<Component | undefined>(old.length * 4).fill(undefined);
    for (let component of old) {
      while (component) {
        const { next } = component;
        this.link(component);
        component = next;
      }
    }
  }
}
