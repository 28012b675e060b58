import { NO_CLAUSE, Propagator } from './cdcl/propagator.js';
import { codeOf } from './cdcl/storage.js';
import type { Cnf } from './cnf.js';

/**
 * Unit propagation alone, on codes, for searches that are not the solver's. The clauses must be tidy and have a model.
 */
export class Propagation extends Propagator {
  constructor({ variableCount, clauses, inequalities = [] }: Cnf) {
    super();
    this.reserve(variableCount);
    for (const clause of clauses) if (clause.length > 1) this.store(clause.map(codeOf), clause.length, 0);
    for (const clause of clauses) if (clause.length === 1) this.assume(codeOf(clause[0]));
    for (const inequality of inequalities) this.storeInequality(inequality);
  }

  get depth(): number {
    return this.levelStarts.length;
  }

  /** Adds to the current level. After a conflict it gives false, and that level must be undone. */
  assume(code: number): boolean {
    if (this.values[code] !== 0) return this.values[code] > 0;
    this.assign(code, NO_CLAUSE);
    return this.propagate() === NO_CLAUSE;
  }

  /** Assumes on a new level. On a conflict it gives false and changes nothing. */
  push(code: number): boolean {
    this.openLevel();
    if (this.assume(code)) return true;
    this.pop();
    return false;
  }

  pop(): void {
    this.undoTo(this.depth - 1);
  }
}

/** Lists of integers in one array: list `i` runs from `starts[i]` to `starts[i + 1]`. */
export interface PackedLists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

export function pack(lists: readonly (readonly number[])[]): PackedLists {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, index) => (starts[index + 1] = starts[index] + list.length));
  const items = new Int32Array(starts[lists.length]);
  lists.forEach((list, index) => items.set(list, starts[index]));
  return { starts, items };
}
