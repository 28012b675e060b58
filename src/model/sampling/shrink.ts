// Makes a complete sample smaller. The row that is least needed is dropped, and local search moves what it alone had
// into the others. Combinations gain weight while they are missing, which leads the search out of dead ends.
import type { Random } from '../../logic/random.js';
import { Coverage, type Combination } from './coverage.js';
import type { Mender } from './mender.js';
import { holdsIn, lowestBit, setBit, toggleBit, type Row } from './table.js';

const MAX_ROWS_TRIED = 64;
/** At most this many missing combinations count in a move's favour. */
const MAX_GAINS = 200;
/** A flipped value may not flip back for about this many moves. */
const TENURE = 10;
/** A move that makes things worse is still made once in this many times. */
const CAUTION = 30;

interface Move {
  readonly index: number;
  readonly codes: number[];
  readonly cost: number;
}

export class Shrinker {
  private readonly coverage: Coverage;
  private readonly live: number[];
  /** By row and variable, the move until which it may not flip. */
  private readonly frozen: Int32Array[];
  // By variable, a bit: a row with a move made; the variables that are pushed; and their values.
  private readonly trial: Int32Array;
  private readonly concerned: Int32Array;
  private readonly wanted: Int32Array;
  private moves = 0;
  private looked = 0;

  constructor(
    private readonly rows: readonly Row[],
    width: number,
    strength: number,
    private readonly mender: Mender,
    private readonly random: Random,
  ) {
    this.coverage = new Coverage(rows, width, strength);
    this.live = rows.map((_, index) => index);
    this.frozen = rows.map(() => new Int32Array(width + 1));
    [this.trial, this.concerned, this.wanted] = [0, 0, 0].map(() => new Int32Array(rows[0].bits.length));
  }

  private get steps(): number {
    return this.looked + this.coverage.steps + this.mender.steps;
  }

  /** The smallest complete sample found within `budget` steps, giving up on any one size after `patience`. */
  shrink(budget: number, patience: number): Int32Array[] {
    const { coverage, live, rows } = this;
    const end = this.steps + budget;
    for (;;) {
      const best = live.map((index) => rows[index].bits.slice());
      const last = Math.min(end, this.steps + patience);
      coverage.drop(live.splice(this.leastNeeded(), 1)[0]);
      while (coverage.missing.length > 0 && this.steps < last) this.move();
      if (coverage.missing.length > 0 || this.steps >= end) return best;
    }
  }

  private leastNeeded(): number {
    const needs = this.live.map((index) => {
      const { prices } = this.rows[index];
      let need = 0;
      for (let variable = 1; variable < prices.length; variable++) need += prices[variable];
      this.looked += prices.length;
      return need;
    });
    return needs.indexOf(needs.reduce((a, b) => Math.min(a, b)));
  }

  private move(): void {
    const { coverage, random, mender } = this;
    const wanted = coverage.missing[random.below(coverage.missing.length)];
    this.moves++;
    for (const code of wanted) mender.state.push(code);
    const best = this.bestMove(wanted);
    mender.state.undoTo(0);
    if (best && (best.cost <= 0 || random.below(CAUTION) === 0)) {
      for (const code of best.codes) this.frozen[best.index][code >> 1] = this.moves + 1 + random.below(2 * TENURE);
      coverage.flip(best.index, best.codes);
    }
    if (!best || best.cost >= 0) for (const combination of coverage.missing) coverage.makeHeavier(combination);
    this.looked += 300 + 10 * coverage.missing.length;
  }

  private bestMove(wanted: Combination): Move | undefined {
    const { coverage, mender, trial } = this;
    const { values } = mender.state;
    const hopes = [wanted];
    for (const other of coverage.missing) {
      if (hopes.length < MAX_GAINS && other !== wanted && other.every((code) => values[code] >= 0)) hopes.push(other);
    }
    const weights = hopes.map(([a, b, c]) => coverage.weightOf(a, b, c));
    const highestGain = weights.reduce((a, b) => a + b);
    let best: Move | undefined;
    for (const index of this.candidates()) {
      const row = this.rows[index];
      let cost = mender.mend(row, best ? best.cost + highestGain - 1 : Infinity);
      if (cost < 0) continue;
      const { flips, flipCount } = mender;
      let free = true;
      trial.set(row.bits);
      for (let at = 0; at < flipCount; at++) {
        const variable = flips[at] >> 1;
        trial[variable >> 5] ^= 1 << variable;
        if (this.frozen[index][variable] > this.moves) free = false;
      }
      if (!free) continue;
      for (let at = 0; at < hopes.length; at++) {
        const hope = hopes[at];
        if (holdsIn(trial, hope[0]) && holdsIn(trial, hope[2]) && holdsIn(trial, hope[1])) cost -= weights[at];
      }
      this.looked += 30 + 4 * hopes.length;
      if (!best || cost < best.cost) best = { index, cost, codes: Array.from(flips.subarray(0, flipCount)) };
    }
    return best;
  }

  /** The rows that lose least by taking the pushed literals, best first, with ties broken at random. */
  private candidates(): number[] {
    const { live, rows, concerned, wanted } = this;
    const { trail, trailSize, levelStarts } = this.mender.state;
    const words: number[] = [];
    for (let at = levelStarts[0]; at < trailSize; at++) {
      const variable = trail[at] >> 1;
      if (concerned[variable >> 5] === 0) words.push(variable >> 5);
      setBit(concerned, variable);
      if (holdsIn(wanted, trail[at] ^ 1)) toggleBit(wanted, variable);
    }
    const keys = new Float64Array(live.length);
    const first = this.random.below(live.length);
    for (let at = 0; at < live.length; at++) {
      const { bits, prices } = rows[live[(first + at) % live.length]];
      let price = 0;
      for (const word of words) {
        for (let flips = (bits[word] ^ wanted[word]) & concerned[word]; flips !== 0; flips &= flips - 1) {
          price += prices[32 * word + lowestBit(flips)];
          this.looked += 4;
        }
      }
      keys[at] = price * live.length + at;
    }
    for (const word of words) concerned[word] = 0;
    this.looked += (40 + 2 * words.length) * live.length;
    return Array.from(keys.sort().subarray(0, MAX_ROWS_TRIED), (key) => live[(first + key) % live.length]);
  }
}
