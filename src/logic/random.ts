/** Scrambles 32 bits, one to one (the last step of MurmurHash3). */
export function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Seeded random numbers, the same on every machine: Doty-Humphrey's small fast counting generator, sfc32. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(scramble(seed), scramble(seed / 2 ** 32), 0x9e3779b9, 1);
    for (let i = 0; i < 16; i++) this.next();
  }

  /** 32 bits, unsigned. */
  next(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result >>> 0;
  }

  /** For heuristics: nearly uniform while `limit` is far below 2^32. */
  below(limit: number): number {
    return Math.floor((this.next() / 2 ** 32) * limit);
  }

  /** Exactly uniform. */
  bigBelow(limit: bigint): bigint {
    const bits = limit.toString(2).length;
    for (;;) {
      let drawn = 0n;
      for (let filled = 0; filled < bits; filled += 32) drawn = (drawn << 32n) | BigInt(this.next());
      drawn = BigInt.asUintN(bits, drawn);
      if (drawn < limit) return drawn;
    }
  }
}
