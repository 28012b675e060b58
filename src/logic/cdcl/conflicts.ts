// What a conflict teaches: a first-UIP clause with its implied literals removed, or the assumptions to blame.
import { HEADER, NO_CLAUSE, type Propagator } from './propagator.js';
import { withRoom } from './storage.js';

export interface Lesson {
  /** The literal to assert comes first, and one of the highest remaining level second. */
  readonly codes: number[];
  readonly level: number;
  /** How many decision levels the clause spans (Audemard and Simon, 2009). */
  readonly glue: number;
  readonly involved: number[];
}

const MAX_MINIMISING_DEPTH = 30;
const SEEN = 1;
const NEEDED = 2;

export class ConflictAnalysis {
  private marks = new Uint8Array(0);
  private marked: number[] = [];

  constructor(private readonly state: Propagator) {}

  learn(conflict: number): Lesson {
    const { arena, levels, reasons, trail, levelStarts, slacks } = this.state;
    const marks = (this.marks = withRoom(this.marks, levels.length));
    const lower: number[] = [];
    let index = this.state.trailSize;
    let open = 0;
    let clause = conflict;
    do {
      const causes = clause < 0 ? slacks!.causes(clause, open === 0 ? 0 : trail[index] >> 1) : arena;
      const end = clause < 0 ? causes.length : clause + HEADER + arena[clause];
      for (let at = clause < 0 ? 0 : clause + HEADER; at < end; at++) {
        const variable = causes[at] >> 1;
        if (marks[variable] || levels[variable] === 0) continue;
        this.mark(variable, SEEN);
        if (levels[variable] === levelStarts.length) open++;
        else lower.push(causes[at]);
      }
      while (!marks[trail[--index] >> 1]);
      clause = reasons[trail[index] >> 1];
    } while (--open > 0);

    const involved = this.marked.slice();
    const codes = [trail[index] ^ 1];
    const spanned = new Set<number>();
    let level = 0;
    for (const code of lower) {
      if (this.isImplied(code >> 1, 0)) continue;
      codes.push(code);
      spanned.add(levels[code >> 1]);
      if (levels[code >> 1] <= level) continue;
      level = levels[code >> 1];
      codes[codes.length - 1] = codes[1];
      codes[1] = code;
    }
    this.unmark();
    return { codes, level, glue: spanned.size + 1, involved };
  }

  /** The decisions, as codes, from which the present values of `codes` follow. */
  blame(codes: Iterable<number>): number[] {
    const { arena, levels, reasons, values } = this.state;
    const marks = (this.marks = withRoom(this.marks, levels.length));
    const visit = (code: number): void => {
      if (!marks[code >> 1] && levels[code >> 1] > 0) this.mark(code >> 1, SEEN);
    };
    const decisions: number[] = [];
    for (const code of codes) visit(code);
    for (const variable of this.marked) {
      const clause = reasons[variable];
      if (clause === NO_CLAUSE) decisions.push(values[2 * variable] > 0 ? 2 * variable : 2 * variable + 1);
      else if (clause < 0) this.state.slacks!.causes(clause, variable).forEach(visit);
      else for (let at = clause + HEADER, end = at + arena[clause]; at < end; at++) visit(arena[at]);
    }
    this.unmark();
    return decisions;
  }

  /** Whether the variable's value follows from the other literals of the clause being learnt. */
  private isImplied(variable: number, depth: number): boolean {
    const { arena, levels, reasons } = this.state;
    const clause = reasons[variable];
    if (clause <= NO_CLAUSE || depth > MAX_MINIMISING_DEPTH) return false;
    for (let at = clause + HEADER, end = at + arena[clause]; at < end; at++) {
      const cause = arena[at] >> 1;
      if (cause === variable || levels[cause] === 0) continue;
      if (!this.marks[cause]) this.mark(cause, this.isImplied(cause, depth + 1) ? SEEN : NEEDED);
      if (this.marks[cause] === NEEDED) return false;
    }
    return true;
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private unmark(): void {
    for (const variable of this.marked) this.marks[variable] = 0;
    this.marked = [];
  }
}
