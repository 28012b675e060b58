// Changes a row as cheaply as it can so that it has some literals and stays valid. Open variables are read as the row
// has them, so only the clauses of flipped literals are looked at, and the cost follows the size of the change.
import { codeOf } from '../../logic/cdcl/storage.js';
import type { Cnf } from '../../logic/cnf.js';
import { shortfall, type Inequality } from '../../logic/inequality.js';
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
  /** With codes for literals. */
  private readonly inequalities: readonly Inequality[];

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
    const binding = cnf.inequalities?.filter(({ implied }) => !implied) ?? [];
    this.inequalities = binding.map((inequality) => ({ ...inequality, literals: inequality.literals.map(codeOf) }));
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
      if (next === this.flipCount) {
        const code = next > 0 && this.inequalities.length > 0 ? this.wayToBound(row) : NO_CODE;
        if (code === NO_CODE) return cost;
        if (!state.push(code) && !state.push(code ^ 1)) return -1;
        next--;
        continue;
      }
      const falsified = flips[next] ^ 1;
      for (let at = starts[falsified]; at < starts[falsified + 1]; at++) {
        for (let code; (code = this.cheapestWay(items[at], row)) !== NO_CODE;) {
          if (!state.push(code) && !state.push(code ^ 1)) return -1;
        }
      }
    }
  }

  /** The literal to flip for a false inequality: the cheapest for its weight. */
  private wayToBound({ bits, prices }: Row): number {
    const { values } = this.state;
    const holds = (code: number): boolean => values[code] > 0 || (values[code] === 0 && holdsIn(bits, code));
    for (const inequality of this.inequalities) {
      const { literals: codes, weights } = inequality;
      this.looked += 3 * codes.length;
      const lacking = shortfall(inequality, holds);
      let [best, bestRate] = [NO_CODE, Infinity];
      for (let at = 0; lacking > 0 && at < codes.length; at++) {
        const rate = prices[codes[at] >> 1] / Math.min(weights[at], lacking);
        if (rate < bestRate && values[codes[at]] === 0 && !holds(codes[at])) [best, bestRate] = [codes[at], rate];
      }
      if (best !== NO_CODE) return best;
    }
    return NO_CODE;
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
