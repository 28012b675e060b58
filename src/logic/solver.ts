// An incremental CDCL solver. Decision levels hold, in this order: facts, one pushed literal each, all the assumptions
// of a call, and the search. The search never undoes the first three, so many small calls stay cheap.
import { ConflictAnalysis } from './cdcl/conflicts.js';
import { NO_CLAUSE, Propagator } from './cdcl/propagator.js';
import { Repair } from './cdcl/repair.js';
import { codeOf, literalOf, withRoom } from './cdcl/storage.js';
import { VariableOrder } from './cdcl/variable-order.js';
import { tidyClause, type Clause, type ClauseSink, type Cnf, type Literal } from './cnf.js';
import type { Inequality } from './inequality.js';
import { settleSums } from './optimise/tight-sums.js';

const RESTART_UNIT = 100;
const CONFLICTS_WHILE_REPAIRING = 50;
const CONFLICTS_BEFORE_BOUNDING = 500;
const FIRST_FORGETTING = 4000;

/** 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman, 1993), from index 1. */
function luby(index: number): number {
  const half = 1 << (31 - Math.clz32(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}

export class Solver implements ClauseSink, Cnf {
  variableCount = 0;
  /** By variable, 1 for true, after a call that found one. Later calls overwrite it. */
  model = new Uint8Array(1);
  /** The variables in which `model` differs from the one before. */
  changed: readonly number[] = [];
  /** All that were given. */
  readonly inequalities: Inequality[] = [];
  private readonly given: Clause[] = [];
  private readonly state = new Propagator();
  private readonly analysis = new ConflictAnalysis(this.state);
  private readonly repair = new Repair(this.state, this.given, this.inequalities);
  private readonly order = new VariableOrder();
  private readonly buffer: number[] = [];
  private phases = new Uint8Array(1);
  private preferred: readonly Literal[] = [];
  private preferredCursor = 0;
  /** For each level of the search, where `preferredCursor` stood at its decision. */
  private readonly preferredAt: number[] = [];
  /** Learnt above level 0, and waiting to be asserted there. */
  private facts: number[] = [];
  private blamed: number[] = [];
  private consistent = true;
  private conflicts = 0;
  private forgettings = 0;
  private nextForgetting = FIRST_FORGETTING;

  constructor(cnf: Cnf = { variableCount: 0, clauses: [] }) {
    this.extendTo(cnf.variableCount);
    this.state.expectClauses(cnf.clauses.length);
    cnf.clauses.forEach((clause) => this.addClause(clause));
    cnf.inequalities?.forEach((inequality) => this.addInequality(inequality));
  }

  /** All that were given, and none that were learnt. */
  get clauses(): readonly Clause[] {
    return this.given;
  }

  /** Whether it is already known that the clauses have no model. */
  get isRefuted(): boolean {
    return !this.consistent;
  }

  /** Work done so far, in a unit that is the same on any machine. */
  get steps(): number {
    return this.state.steps;
  }

  addVariable(): number {
    this.extendTo(this.variableCount + 1);
    return this.variableCount;
  }

  /** Nothing may be pushed. The clause is kept, and must not change. */
  addClause(clause: Clause): void {
    if (this.depth > 0) throw new Error('A clause was added while literals were pushed.');
    const tidy = tidyClause(clause);
    if (!tidy) return;
    this.given.push(tidy);
    const { state, buffer } = this;
    let size = 0;
    for (let i = 0; i < tidy.length; i++) {
      const code = codeOf(tidy[i]);
      if (state.values[code] > 0) return;
      if (state.values[code] === 0) buffer[size++] = code;
    }
    if (size > 1) state.store(buffer, size, 0);
    else if (size === 1) this.establish(buffer[0]);
    else this.consistent = false;
  }

  /** Nothing may be pushed. */
  addInequality(inequality: Inequality): void {
    if (this.depth > 0) throw new Error('An inequality was added while literals were pushed.');
    this.inequalities.push(inequality);
    this.consistent &&= this.state.storeInequality(inequality);
  }

  /** The value that `solve` tries first for this variable, until a search gives it another. At first it is false. */
  setPhase(literal: Literal): void {
    this.phases[Math.abs(literal)] = literal > 0 ? 1 : 0;
  }

  /** From now on `solve` makes each of these true, in order, unless those before it rule that out. */
  prefer(literals: readonly Literal[]): void {
    this.preferred = literals;
  }

  /** Whether there is a model with the pushed literals and the assumptions. See `model` and `core`. */
  solve(assumptions: readonly Literal[] = []): boolean {
    if (this.inequalities.length > 0) {
      const found = this.run(assumptions, false, CONFLICTS_BEFORE_BOUNDING) ?? this.bound(assumptions);
      if (found !== undefined) return found;
    }
    return this.run(assumptions, false, Infinity) === true;
  }

  /** As `solve`, but gives up after so many conflicts. */
  solveWithin(assumptions: readonly Literal[], conflicts: number): boolean | undefined {
    return this.run(assumptions, false, conflicts);
  }

  /** As `solve`, but changes the last model only where it must, ignoring phases and preferences. Far faster. */
  solveNear(assumptions: readonly Literal[] = []): boolean {
    return this.solveNearby(assumptions) ?? this.solve(assumptions);
  }

  /** As `solveNear`, but gives up where a few conflicts do not settle it. */
  solveNearby(assumptions: readonly Literal[]): boolean | undefined {
    this.repair.indexNewClauses();
    const flipped = this.consistent && this.repair.flipTo(assumptions, this.model);
    if (!flipped) return this.run(assumptions, true, CONFLICTS_WHILE_REPAIRING);
    this.changed = flipped;
    return true;
  }

  /** Whether so many conflicts show that there is no model with the assumptions. See `core`. */
  refutesWithin(assumptions: readonly Literal[], conflicts: number): boolean {
    this.repair.indexNewClauses();
    return this.run(assumptions, true, conflicts) === false;
  }

  /** After a call that found no model: assumptions and pushed literals that cannot all hold. */
  core(): Literal[] {
    return this.blamed.map(literalOf);
  }

  /** How many literals are pushed. */
  get depth(): number {
    return this.state.levelStarts.length;
  }

  /** Assumes a literal until it is popped, and propagates. On a conflict it gives false and changes nothing. */
  push(literal: Literal): boolean {
    const { state } = this;
    const code = codeOf(literal);
    if (!this.consistent || state.values[code] < 0) return false;
    state.openLevel();
    if (state.values[code] > 0) return true;
    state.assign(code, NO_CLAUSE);
    if (state.propagate() === NO_CLAUSE) return true;
    state.undoTo(this.depth - 1);
    return false;
  }

  popTo(depth: number): void {
    this.state.undoTo(depth);
    this.repair.rewind();
    if (depth > 0 || this.facts.length === 0) return;
    for (const code of this.facts) this.establish(code);
    this.facts = [];
  }

  /** By propagation from what is pushed: 1 true, -1 false, 0 open. */
  value(literal: Literal): number {
    return this.state.values[codeOf(literal)];
  }

  /** The trail lists the literals that `value` calls true, oldest first. */
  get trailSize(): number {
    return this.state.trailSize;
  }

  trailAt(index: number): Literal {
    return literalOf(this.state.trail[index]);
  }

  /** What propagating `literals` would add to the trail, or nothing if they conflict. */
  implied(literals: readonly Literal[]): Literal[] | undefined {
    const { depth, trailSize, state } = this;
    const holds = this.consistent && literals.every((literal) => this.push(literal));
    const added = holds ? Array.from(state.trail.subarray(trailSize, state.trailSize), literalOf) : undefined;
    this.popTo(depth);
    return added;
  }

  private extendTo(variableCount: number): void {
    this.variableCount = variableCount;
    this.state.reserve(variableCount);
    this.order.extendTo(variableCount);
    this.model = withRoom(this.model, variableCount + 1);
    this.phases = withRoom(this.phases, variableCount + 1);
  }

  private establish(code: number): void {
    const { state } = this;
    if (state.values[code] === 0) state.assign(code, NO_CLAUSE);
    if (state.values[code] < 0 || state.propagate() !== NO_CLAUSE) this.consistent = false;
  }

  private run(assumptions: readonly Literal[], repairing: boolean, conflicts: number): boolean | undefined {
    const { depth } = this;
    if (this.blamed.length > 0) this.blamed = [];
    if (!this.consistent) return false;
    const found = this.assume(assumptions) && this.search(repairing, this.conflicts + conflicts);
    if (found) this.changed = this.repair.commit(this.model);
    if (found && !repairing) this.phases.set(this.model);
    this.popTo(depth);
    return found;
  }

  /** Refutes the assumptions by the least that a sum can be, or else sets phases that meet the sums. */
  private bound(assumptions: readonly Literal[]): false | undefined {
    const implied = this.implied(assumptions);
    if (!implied) return undefined;
    const trail = this.state.trail.subarray(0, this.trailSize);
    const model = settleSums(this, [...Array.from(trail, literalOf), ...implied], (cnf) => new Solver(cnf));
    if (model) return void this.phases.set(model.subarray(0, this.variableCount + 1));
    this.blamed = [...assumptions.map(codeOf), ...this.analysis.blame(trail)];
    this.consistent = this.blamed.length > 0;
    return false;
  }

  private assume(assumptions: readonly Literal[]): boolean {
    const { state } = this;
    state.openLevel();
    for (let i = 0; i < assumptions.length; i++) {
      const code = codeOf(assumptions[i]);
      if (state.values[code] === 0) state.assign(code, NO_CLAUSE);
      if (state.values[code] > 0) continue;
      this.blamed = [code, ...this.analysis.blame([code])];
      return false;
    }
    return true;
  }

  private search(repairing: boolean, lastConflict: number): boolean | undefined {
    const { state } = this;
    const floor = this.depth;
    let restarts = 1;
    let nextRestart = this.conflicts + RESTART_UNIT;
    this.order.rewind();
    this.repair.rewind();
    this.preferredCursor = 0;
    for (;;) {
      const conflict = state.propagate();
      if (conflict !== NO_CLAUSE) {
        if (this.depth === floor) {
          this.blamed = this.analysis.blame(state.codesOf(conflict));
          return false;
        }
        this.learn(conflict, floor);
        if (++this.conflicts > lastConflict) return undefined;
      } else if (this.conflicts >= nextRestart) {
        nextRestart = this.conflicts + RESTART_UNIT * luby(++restarts);
        this.backjump(floor, floor);
      } else if (this.conflicts >= this.nextForgetting) {
        this.nextForgetting = this.conflicts + FIRST_FORGETTING + 300 * ++this.forgettings;
        state.forget();
      } else {
        const code = repairing ? this.repair.nextDecision(this.model) : this.nextDecision();
        if (code === 0) return true;
        this.preferredAt[this.depth - floor] = this.preferredCursor;
        state.openLevel();
        state.assign(code, NO_CLAUSE);
      }
    }
  }

  private nextDecision(): number {
    const { values } = this.state;
    for (; this.preferredCursor < this.preferred.length; this.preferredCursor++) {
      const code = codeOf(this.preferred[this.preferredCursor]);
      if (values[code] === 0) return code;
    }
    const variable = this.order.firstOpen(values);
    return variable === 0 ? 0 : 2 * variable + 1 - this.phases[variable];
  }

  private learn(conflict: number, floor: number): void {
    const { state } = this;
    const { codes, level, glue, involved } = this.analysis.learn(conflict);
    this.order.promote(involved);
    this.order.rewind();
    this.backjump(Math.max(level, floor), floor);
    if (codes.length > 1) return state.assign(codes[0], state.store(codes, codes.length, glue));
    state.assign(codes[0], NO_CLAUSE);
    // It rests on no assumption, so no core may name it.
    state.levels[codes[0] >> 1] = 0;
    this.facts.push(codes[0]);
  }

  private backjump(level: number, floor: number): void {
    const { state, phases, order } = this;
    if (level >= this.depth) return;
    for (let index = state.levelStarts[level]; index < state.trailSize; index++) {
      const code = state.trail[index];
      phases[code >> 1] = ~code & 1;
      order.release(code >> 1);
    }
    this.preferredCursor = this.preferredAt[level - floor];
    state.undoTo(level);
    this.repair.rewind();
  }
}
