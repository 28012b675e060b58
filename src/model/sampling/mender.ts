// Changes a row as cheaply as it can so that it has some literals and stays valid. Open variables are read as the row
// has them, so only the clauses of flipped literals are looked at, and the cost follows the size of the change.
import { codeOf } from '../../logic/cdcl/storage.js';
import type { Cnf } from '../../logic/cnf.js';
import { pack, Propagation, type PackedLists } from '../../logic/propagation.js';
import type { Random } from '../../logic/random.js';
import { holdsIn, type Row } from './table.js';

const NO_CODE = 0;

export class Mender {
  /** The literals wanted are pushed here. */
  readonly state: Propagation;
  /** After a mend, the literals to be made true are the first `flipCount` of these. */
  readonly flips: Int32Array;
  flipCount = 0;
  private looked = 0;
  /** Binary clauses are left to propagation. */
  private readonly clauses: PackedLists;
  private readonly occurrences: PackedLists;

  constructor(
    cnf: Cnf,
    private readonly random: Random,
  ) {
    this.state = new Propagation(cnf);
    this.flips = new Int32Array(cnf.variableCount);
    const long = cnf.clauses.filter((clause) => clause.length > 2).map((clause) => clause.map(codeOf));
    const occurrences = Array.from({ length: 2 * cnf.variableCount + 2 }, (): number[] => []);
    long.forEach((clause, index) => clause.forEach((code) => occurrences[code].push(index)));
    this.clauses = pack(long);
    this.occurrences = pack(occurrences);
  }

  get steps(): number {
    return this.looked + 10 * this.state.steps;
  }

  /** The sum of the prices of the flips, or -1 if no way was found within `limit`. The row itself is left as it is. */
  mend(row: Row, limit: number): number {
    const { depth } = this.state;
    const cost = this.search(row, limit);
    this.state.undoTo(depth);
    return cost;
  }

  private search(row: Row, limit: number): number {
    const { state, flips } = this;
    const { starts, items } = this.occurrences;
    let cost = 0;
    let priced = state.levelStarts[0];
    this.flipCount = 0;
    for (let next = 0; ; next++) {
      this.looked += 4 + state.trailSize - priced;
      for (; priced < state.trailSize; priced++) {
        const code = state.trail[priced];
        if (holdsIn(row.bits, code)) continue;
        if ((cost += row.prices[code >> 1]) > limit) return -1;
        flips[this.flipCount++] = code;
      }
      if (next === this.flipCount) return cost;
      const falsified = flips[next] ^ 1;
      for (let at = starts[falsified]; at < starts[falsified + 1]; at++) {
        for (let code; (code = this.cheapestWay(items[at], row)) !== NO_CODE;) {
          if (!state.push(code) && !state.push(code ^ 1)) return -1;
        }
      }
    }
  }

  /** The literal to flip for a false clause. Propagation ensures that there is one. */
  private cheapestWay(clause: number, { bits, prices }: Row): number {
    const { starts, items } = this.clauses;
    const { values } = this.state;
    const end = starts[clause + 1];
    for (let at = starts[clause]; at < end; at++) {
      const value = values[items[at]];
      if (value < 0 || (value === 0 && !holdsIn(bits, items[at]))) continue;
      this.looked += 3 + at - starts[clause];
      return NO_CODE;
    }
    let best = NO_CODE;
    let equals = 0;
    for (let at = starts[clause]; at < end; at++) {
      const code = items[at];
      if (values[code] < 0) continue;
      const dearer = best === NO_CODE ? -1 : prices[code >> 1] - prices[best >> 1];
      if (dearer < 0) equals = 0;
      if (dearer <= 0 && this.random.below(++equals) === 0) best = code;
    }
    this.looked += 4 * (end - starts[clause]);
    return best;
  }
}
