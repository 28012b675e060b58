/** Thrown by a production that cannot give what was asked for. Another is then tried. */
export const STUCK = Symbol('stuck');

export function stuck() {
  throw STUCK;
}

/** All choices for one program, from its seed. */
export class Chooser {
  /** How many more expressions may branch out. */
  fuel = 0;
  #state;
  #names = 0;
  #tastes = new Map();

  constructor(seed) {
    this.#state = Math.imul(seed, 0x9e3779b1) ^ 0x5bd1e995;
  }

  /** Mulberry32. */
  #next() {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(probability) {
    return this.#next() < probability;
  }

  /** Both ends are included. */
  between(low, high) {
    return low + Math.floor(this.#next() * (high - low + 1));
  }

  pick(items) {
    return items.length ? items[this.between(0, items.length - 1)] : stuck();
  }

  /** Prefers the end of the list. */
  recent(items) {
    return items.length ? items[items.length - 1 - Math.floor(this.#next() ** 2.5 * items.length)] : stuck();
  }

  shuffled(items) {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.between(0, i);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }

  some(items, low, high) {
    return this.shuffled(items).slice(0, this.between(low, high));
  }

  times(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, i) => make(i));
  }

  fresh(prefix) {
    return `${prefix}${++this.#names}`;
  }

  /** Each program likes some productions and shuns others, which makes rare combinations common (swarm testing). */
  #taste(name) {
    if (!this.#tastes.has(name)) this.#tastes.set(name, this.pick([0.1, 1, 1, 1, 3]));
    return this.#tastes.get(name);
  }

  /** Runs one of `{ name: [weight, produce] }`, and others while they are stuck. */
  oneOf(productions) {
    const open = [];
    for (const name in productions) {
      const production = productions[name];
      if (production[0]) open.push({ weight: production[0] * this.#taste(name), produce: production[1] });
    }
    while (open.length) {
      let point = this.#next() * open.reduce((total, { weight }) => total + weight, 0);
      const index = open.findIndex(({ weight }) => (point -= weight) < 0);
      try {
        return open.splice(index, 1)[0].produce();
      } catch (thrown) {
        if (thrown !== STUCK) throw thrown;
      }
    }
    return stuck();
  }
}
