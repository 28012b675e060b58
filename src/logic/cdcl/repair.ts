// Decisions that mend the last model instead of making a new one. Open variables are read as having their old values,
// so only clauses that are new, or hold a literal that the trail has flipped, can be false. Once none is, the trail
// laid over the old model is a model, at a cost that follows the size of the change and not that of the formula.
import { isTrue, type Clause, type Literal } from '../cnf.js';
import { shortfall, type Inequality } from '../inequality.js';
import type { Propagator } from './propagator.js';
import { codeOf, PairLists, withRoom } from './storage.js';

const MAX_FLIPS = 100;

export class Repair {
  /** By code: the other code of a binary clause or else 0, and the clause's index. */
  private readonly occurrences = new PairLists();
  private indexed = 0;
  // The model satisfies this many clauses, and agrees with this much of the trail.
  private satisfied = 0;
  private agreed = 0;
  // How far the present search has checked.
  private clauseCursor = 0;
  private trailCursor = 0;
  private occurrenceCursor = 0;
  /** By variable, the last call of `flipTo` that settled its value. */
  private settledIn = new Float64Array(0);
  private calls = 0;
  /** By clause, where a true literal was last seen. */
  private witnesses = new Int32Array(0);

  constructor(
    private readonly state: Propagator,
    private readonly clauses: readonly Clause[],
    private readonly inequalities: readonly Inequality[],
  ) {}

  indexNewClauses(): void {
    const { clauses, occurrences } = this;
    if (occurrences.starts.length < this.state.values.length) occurrences.reserve(this.state.values.length);
    if (this.indexed < clauses.length) this.witnesses = withRoom(this.witnesses, clauses.length);
    if (this.indexed === 0) occurrences.expectPairs(3 * clauses.length);
    for (; this.indexed < clauses.length; this.indexed++) {
      const clause = clauses[this.indexed];
      for (let i = 0; i < clause.length; i++) {
        occurrences.push(codeOf(clause[i]), clause.length === 2 ? codeOf(clause[1 - i]) : 0, this.indexed);
      }
    }
  }

  /**
   * Tries to meet the assumptions by a few greedy flips of the model itself, and gives the variables flipped. Choosing
   * another member of an alternative then touches two members, where propagation would touch all.
   */
  flipTo(assumptions: readonly Literal[], model: Uint8Array): number[] | undefined {
    const { trail, trailSize, values } = this.state;
    while (this.agreed < trailSize && model[trail[this.agreed] >> 1] !== (trail[this.agreed] & 1)) this.agreed++;
    if (this.agreed < trailSize || this.satisfied < this.clauses.length) return undefined;
    const settledIn = (this.settledIn = withRoom(this.settledIn, model.length));
    const call = ++this.calls;
    const flipped: number[] = [];
    const settle = (literal: Literal): boolean => {
      const variable = Math.abs(literal);
      if (!isTrue(literal, model)) {
        if (settledIn[variable] === call || values[2 * variable] !== 0) return false;
        model[variable] ^= 1;
        flipped.push(variable);
      }
      settledIn[variable] = call;
      return true;
    };
    const { data, starts, ends } = this.occurrences;
    let mended = assumptions.every(settle);
    for (let next = 0; mended; next++) {
      if (next === flipped.length) {
        const broken = this.inequalities.length > 0 && this.brokenInequality((literal) => isTrue(literal, model));
        if (!broken) break;
        mended = next < MAX_FLIPS && broken.literals.some((literal) => !isTrue(literal, model) && settle(literal));
        if (!mended) break;
      }
      const falsified = 2 * flipped[next] + model[flipped[next]];
      for (let at = starts[falsified]; mended && at < ends[falsified]; at += 2) {
        if (data[at] !== 0 && model[data[at] >> 1] !== (data[at] & 1)) continue;
        if (this.isSatisfied(data[at + 1], model)) continue;
        mended = flipped.length < MAX_FLIPS && this.clauses[data[at + 1]].some(settle);
      }
    }
    if (mended) return flipped;
    for (const variable of flipped) model[variable] ^= 1;
    return undefined;
  }

  /** Must be called whenever the trail shrinks. */
  rewind(): void {
    this.trailCursor = this.agreed = Math.min(this.agreed, this.state.trailSize);
    this.clauseCursor = this.satisfied;
    this.occurrenceCursor = 0;
  }

  /** A code that mends a false clause or inequality, or 0 if there is none. */
  nextDecision(model: Uint8Array): number {
    for (; this.clauseCursor < this.clauses.length; this.clauseCursor++) {
      const code = this.mend(this.clauses[this.clauseCursor], model);
      if (code) return code;
    }
    const { trail, trailSize, values } = this.state;
    const { data, starts, ends } = this.occurrences;
    let skipped = this.occurrenceCursor;
    for (let index = this.trailCursor; index < trailSize; index++, skipped = 0) {
      const falsified = trail[index] ^ 1;
      if (model[falsified >> 1] === (falsified & 1)) continue;
      for (let at = starts[falsified] + skipped; at < ends[falsified]; at += 2) {
        const code = values[data[at]] > 0 ? 0 : this.mend(this.clauses[data[at + 1]], model);
        if (!code) continue;
        this.trailCursor = index;
        this.occurrenceCursor = at + 2 - starts[falsified];
        return code;
      }
    }
    return this.inequalities.length === 0 ? 0 : this.mendInequality(model);
  }

  /** For when all clauses hold. */
  private mendInequality(model: Uint8Array): number {
    const { trailSize, values } = this.state;
    this.trailCursor = trailSize;
    this.occurrenceCursor = 0;
    const holds = (literal: Literal): boolean => (values[codeOf(literal)] || Number(isTrue(literal, model))) > 0;
    const mending = this.brokenInequality(holds)?.literals.find((each) => values[codeOf(each)] === 0 && !holds(each));
    return mending ? codeOf(mending) : 0;
  }

  /** Lays the trail over the model, and gives the variables that changed. */
  commit(model: Uint8Array): number[] {
    const { trail, trailSize } = this.state;
    const changed: number[] = [];
    for (let index = this.agreed; index < trailSize; index++) {
      const code = trail[index];
      if (model[code >> 1] !== (code & 1)) continue;
      model[code >> 1] ^= 1;
      changed.push(code >> 1);
    }
    this.agreed = trailSize;
    this.satisfied = this.clauses.length;
    return changed;
  }

  private brokenInequality(holds: (literal: Literal) => boolean): Inequality | undefined {
    return this.inequalities.find((inequality) => !inequality.implied && shortfall(inequality, holds) > 0);
  }

  private isSatisfied(index: number, model: Uint8Array): boolean {
    const clause = this.clauses[index];
    for (let step = 0; step < clause.length; step++) {
      const at = (this.witnesses[index] + step) % clause.length;
      if (!isTrue(clause[at], model)) continue;
      this.witnesses[index] = at;
      return true;
    }
    return false;
  }

  private mend(clause: Clause, model: Uint8Array): number {
    const { values } = this.state;
    let open = 0;
    for (let i = 0; i < clause.length; i++) {
      const code = codeOf(clause[i]);
      if (values[code] < 0) continue;
      if (values[code] > 0 || model[code >> 1] !== (code & 1)) return 0;
      open ||= code;
    }
    return open;
  }
}
