// Propagation of inequalities by their slack: the weight that may still turn false (Chai and Kuehlmann, 2003).
// A reason is made into a clause only when conflict analysis asks for it.
import type { Inequality } from '../inequality.js';
import type { Propagator } from './propagator.js';
import { codeOf, PairLists, withRoom } from './storage.js';

interface Row {
  readonly codes: Int32Array;
  readonly weights: readonly number[];
  slack: number;
  /** All terms before this one have a value. */
  scanned: number;
  /** How many terms are false. */
  height: number;
  /** The false terms, oldest first, and where `scanned` stood before each. */
  readonly lost: Int32Array;
  readonly scannedBefore: Int32Array;
}

/** As a reason or a conflict, inequality `i` is `~i`, which no clause is. */
export class Slacks {
  /** How much of the trail the slacks reflect. */
  head = 0;
  private readonly rows: Row[] = [];
  /** By code: a row, and the code's place in it. */
  private readonly occurrences = new PairLists();
  /** By variable that a row has forced: the height of that row then, and the variable's place in it. */
  private heights = new Int32Array(0);
  private places = new Int32Array(0);

  constructor(private readonly state: Propagator) {}

  /** On level 0, with all its literals open and the trail propagated. Gives false if it cannot hold. */
  add({ literals, weights, bound }: Inequality): boolean {
    const { state, occurrences } = this;
    occurrences.reserve(state.values.length);
    this.heights = withRoom(this.heights, state.levels.length);
    this.places = withRoom(this.places, state.levels.length);
    this.head = state.trailSize;
    const codes = Int32Array.from(literals, codeOf);
    const slack = weights.reduce((a, b) => a + b, 0) - bound;
    if (slack < 0) return false;
    const [lost, scannedBefore] = [new Int32Array(codes.length), new Int32Array(codes.length)];
    const index = this.rows.push({ codes, weights, slack, scanned: 0, height: 0, lost, scannedBefore }) - 1;
    codes.forEach((code, place) => occurrences.push(code, index, place));
    this.force(index);
    return true;
  }

  /** Takes in the trail as it stands. Gives an inequality that cannot hold, or 0. */
  propagate(): number {
    const { state, rows } = this;
    const { data, starts, ends } = this.occurrences;
    let conflict = 0;
    for (const end = state.trailSize; conflict === 0 && this.head < end;) {
      const falsified = state.trail[this.head++] ^ 1;
      if (falsified >= starts.length) continue;
      for (let at = starts[falsified]; at < ends[falsified]; at += 2) {
        const row = rows[data[at]];
        row.scannedBefore[row.height] = row.scanned;
        row.lost[row.height++] = data[at + 1];
        row.slack -= row.weights[data[at + 1]];
        if (row.slack < 0) conflict ||= ~data[at];
        else if (conflict === 0) this.force(data[at]);
      }
    }
    return conflict;
  }

  /** Before the trail is cut to this size. */
  undoTo(size: number): void {
    const { data, starts, ends } = this.occurrences;
    while (this.head > size) {
      const falsified = this.state.trail[--this.head] ^ 1;
      if (falsified >= starts.length) continue;
      for (let at = starts[falsified]; at < ends[falsified]; at += 2) {
        const row = this.rows[data[at]];
        row.slack += row.weights[data[at + 1]];
        row.scanned = row.scannedBefore[--row.height];
      }
    }
  }

  /** False codes that made the inequality force `variable`, or that break it if that is 0. */
  causes(reason: number, variable: number): Int32Array {
    const { codes, weights, lost, height, slack } = this.rows[~reason];
    const { levels } = this.state;
    const then = variable === 0 ? height : this.heights[variable];
    let spare = (variable === 0 ? 0 : weights[this.places[variable]]) - slack - 1;
    for (let at = then; at < height; at++) spare -= weights[lost[at]];
    // The lightest are left out first. The newest always stays, since nothing followed before it came.
    const causes: number[] = [];
    for (const place of lost.slice(0, then).sort().reverse()) {
      if (levels[codes[place] >> 1] === 0) continue;
      if (weights[place] <= spare && place !== lost[then - 1]) spare -= weights[place];
      else causes.push(codes[place]);
    }
    this.state.steps += then >> 2;
    return Int32Array.from(causes);
  }

  private force(index: number): void {
    const { state } = this;
    const row = this.rows[index];
    for (; row.scanned < row.codes.length && row.weights[row.scanned] > row.slack; row.scanned++) {
      const code = row.codes[row.scanned];
      if (state.values[code] !== 0) continue;
      state.assign(code, ~index);
      this.heights[code >> 1] = row.height;
      this.places[code >> 1] = row.scanned;
    }
  }
}
