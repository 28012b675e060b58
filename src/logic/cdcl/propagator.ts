// The assignment, the clauses, and unit propagation by two watched literals with blockers (Eén and Sörensson, 2003).
import { restricted, type Inequality } from '../inequality.js';
import { Slacks } from './slacks.js';
import { codeOf, PairLists, withRoom } from './storage.js';

// A clause is an offset into the arena. It holds a size, a glue (0 unless learnt), the place where the last search
// for a watch ended (Gent, 2013: without it a wide clause takes quadratic time), and then the literals.
const GLUE = 1;
const RESUME = 2;
export const HEADER = 3;
export const NO_CLAUSE = 0;
const ALWAYS_KEPT_GLUE = 2;

export class Propagator {
  /** By code: 1 true, -1 false, 0 open. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  trail = new Int32Array(0);
  trailSize = 0;
  /** Where on the trail each decision level starts. */
  readonly levelStarts: number[] = [];
  arena = new Int32Array(16);
  /** Literals propagated so far: a measure of work that is the same on any machine. */
  steps = 0;
  /** There once an inequality is. A reason or a conflict below 0 is one of its. */
  slacks: Slacks | undefined = undefined;
  private arenaSize = 1;
  private head = 0;
  /** By code: a blocker and the clause, negated if it is binary. */
  private readonly watches = new PairLists();

  reserve(variableCount: number): void {
    const size = variableCount + 1;
    if (size <= this.levels.length) return;
    this.levels = withRoom(this.levels, size);
    const room = this.levels.length;
    this.reasons = withRoom(this.reasons, room);
    this.trail = withRoom(this.trail, room);
    this.values = withRoom(this.values, 2 * room);
    this.watches.reserve(2 * room);
  }

  /** Makes room at once for so many short clauses, which is cheaper than growing to it. */
  expectClauses(count: number): void {
    this.arena = withRoom(this.arena, count * (HEADER + 3));
    this.watches.expectPairs(2 * count);
  }

  /** Stores a clause of at least two codes, and watches the first two. */
  store(codes: ArrayLike<number>, size: number, glue: number): number {
    const clause = this.arenaSize;
    this.arenaSize += HEADER + size;
    if (this.arenaSize > this.arena.length) this.arena = withRoom(this.arena, this.arenaSize);
    const { arena } = this;
    arena[clause] = size;
    arena[clause + GLUE] = glue;
    arena[clause + RESUME] = 2;
    for (let i = 0; i < size; i++) arena[clause + HEADER + i] = codes[i];
    const reference = size === 2 ? -clause : clause;
    this.watches.push(codes[0], codes[1], reference);
    this.watches.push(codes[1], codes[0], reference);
    return clause;
  }

  /** On level 0, and propagates. Gives false on a conflict. */
  storeInequality(inequality: Inequality): boolean {
    const rest = restricted(inequality, (literal) => this.values[codeOf(literal)]);
    return !rest || ((this.slacks ??= new Slacks(this)).add(rest) && this.propagate() === NO_CLAUSE);
  }

  codesOf(conflict: number): Int32Array {
    if (conflict < 0) return this.slacks!.causes(conflict, 0);
    return this.arena.subarray(conflict + HEADER, conflict + HEADER + this.arena[conflict]);
  }

  assign(code: number, reason: number): void {
    this.values[code] = 1;
    this.values[code ^ 1] = -1;
    this.levels[code >> 1] = this.levelStarts.length;
    this.reasons[code >> 1] = reason;
    this.trail[this.trailSize++] = code;
  }

  openLevel(): void {
    this.levelStarts.push(this.trailSize);
  }

  undoTo(level: number): void {
    const { values, trail, levelStarts } = this;
    if (level >= levelStarts.length) return;
    const start = levelStarts[level];
    if (this.slacks) this.slacks.undoTo(start);
    for (let i = this.trailSize - 1; i >= start; i--) values[trail[i]] = values[trail[i] ^ 1] = 0;
    this.trailSize = this.head = start;
    while (levelStarts.length > level) levelStarts.pop();
  }

  /** Gives a falsified clause or inequality, or `NO_CLAUSE`. */
  propagate(): number {
    const { slacks } = this;
    let conflict = this.propagateClauses();
    while (slacks && conflict === NO_CLAUSE && slacks.head < this.trailSize) {
      conflict = slacks.propagate() || this.propagateClauses();
    }
    return conflict;
  }

  private propagateClauses(): number {
    const { values, trail, arena, watches } = this;
    const { starts, ends } = watches;
    const first = this.head;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && this.head < this.trailSize) {
      const falsified = trail[this.head++] ^ 1;
      const end = ends[falsified];
      let { data } = watches;
      let kept = starts[falsified];
      for (let next = kept; next < end; next += 2) {
        const blocker = data[next];
        const clause = data[next + 1];
        data[kept++] = blocker;
        data[kept++] = clause;
        if (values[blocker] > 0 || conflict !== NO_CLAUSE) continue;
        if (clause < 0) {
          if (values[blocker] < 0) conflict = -clause;
          else this.assign(blocker, -clause);
          continue;
        }
        const body = clause + HEADER;
        const other = arena[body] ^ arena[body + 1] ^ falsified;
        data[kept - 2] = other;
        if (values[other] > 0) continue;
        const stop = body + arena[clause];
        const resume = body + arena[clause + RESUME];
        let at = resume;
        while (at < stop && values[arena[at]] < 0) at++;
        if (at === stop) {
          for (at = body + 2; at < resume && values[arena[at]] < 0;) at++;
          if (at === resume) {
            if (values[other] < 0) conflict = clause;
            else this.assign(other, clause);
            continue;
          }
        }
        const watch = arena[at];
        arena[clause + RESUME] = at - body;
        arena[body] = other;
        arena[body + 1] = watch;
        arena[at] = falsified;
        kept -= 2;
        watches.push(watch, other, clause);
        data = watches.data;
      }
      ends[falsified] = kept;
    }
    this.steps += this.head - first;
    return conflict;
  }

  /** Drops the less useful half of the learnt clauses, by glue and then age, and closes the gaps. */
  forget(): void {
    const old = this.arena.slice(0, this.arenaSize);
    const { reasons } = this;
    const assigned = this.trail.subarray(0, this.trailSize);
    const inUse = new Set(assigned.map((code) => reasons[code >> 1]));
    const candidates: number[] = [];
    for (let clause = 1; clause < old.length; clause += HEADER + old[clause]) {
      if (old[clause + GLUE] > ALWAYS_KEPT_GLUE && !inUse.has(clause)) candidates.push(clause);
    }
    candidates.sort((a, b) => old[b + GLUE] - old[a + GLUE] || a - b);
    for (const clause of candidates.slice(0, candidates.length >> 1)) old[clause + GLUE] = -1;
    this.arenaSize = 1;
    this.watches.clear();
    for (let clause = 1; clause < old.length; clause += HEADER + old[clause]) {
      if (old[clause + GLUE] < 0) continue;
      const codes = old.subarray(clause + HEADER, clause + HEADER + old[clause]);
      old[clause + RESUME] = this.store(codes, codes.length, old[clause + GLUE]);
    }
    for (const code of assigned) {
      if (reasons[code >> 1] > NO_CLAUSE) reasons[code >> 1] = old[reasons[code >> 1] + RESUME];
    }
  }
}
