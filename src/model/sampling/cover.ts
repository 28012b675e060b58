// Builds a sample that is complete: each combination of `strength` literals is put into a row, or is shown to be
// impossible. As in YASA (Krieter and others, 2020), a row is bound only by the literals that were put into it. Rows
// start at random and are picked at random: taken in order, many variables would get the same value in every row.
import { codeOf, literalOf } from '../../logic/cdcl/storage.js';
import type { Cnf } from '../../logic/cnf.js';
import { scramble, type Random } from '../../logic/random.js';
import { Solver } from '../../logic/solver.js';
import type { Mender } from './mender.js';
import { bitAt, codeIn, Columns, lowestBit, setBit, toggleBit, wordsFor, type Row } from './table.js';

/** After this many rows have failed to take a combination, the solver is asked whether any can. */
const TRIES_BEFORE_ASKING = 4;
const MAX_TRIES = 200;
/** What a row costs for each variable, so that a budget of steps bounds memory too. */
const STEPS_PER_CELL = 150;

/** The row's prices are 1 for the variables that are bound. */
interface OpenRow extends Row {
  /** One bit for each literal code. */
  readonly bound: Int32Array;
}

export class Coverer {
  readonly rows: OpenRow[] = [];
  private readonly solver: Solver;
  private readonly holding: Columns;
  private readonly binding: Columns;
  /** By code, a bit: whether it is dealt with beside the present `combination`. */
  private readonly settled: Int32Array;
  /** Its codes are pushed on the mender's state, in rising order. */
  private readonly combination: number[] = [];
  /** Impossible pairs that propagation missed, and that it will be taught. */
  private lessons: number[][] = [];
  private looked = 0;

  constructor(
    private readonly cnf: Cnf,
    private readonly width: number,
    private readonly mender: Mender,
    private readonly random: Random,
  ) {
    this.solver = new Solver(cnf);
    this.holding = new Columns(width);
    this.binding = new Columns(width);
    this.settled = new Int32Array(wordsFor(2 * width + 2));
  }

  get steps(): number {
    return this.looked + this.mender.steps + 30 * this.solver.steps;
  }

  /** Adds rows that are random and wholly bound. */
  scatter(count: number): void {
    const { state } = this.mender;
    while (this.rows.length < count) {
      const index = this.addRow();
      for (let variable = 1; variable <= this.width; variable++) state.push(codeIn(this.rows[index].bits, variable));
      this.bind(index, 0);
      state.undoTo(0);
    }
  }

  /** Gives false if `tooCostly` says so before the end. */
  cover(strength: number, tooCostly: () => boolean): boolean {
    if (strength > 0) return this.extend(strength, 2, tooCostly);
    this.place();
    return true;
  }

  /** Covers all that `missing` more codes, from `start` on, make of the combination. */
  private extend(missing: number, start: number, tooCostly: () => boolean): boolean {
    const { combination, settled } = this;
    const { state } = this.mender;
    if (missing === 1) this.settleKnown(start);
    // The value of a variable to try first is random. Otherwise one row would get all the true values.
    const salt = this.random.next();
    for (let next = start; next < 2 * this.width + 2; next++) {
      if (missing === 1 && settled[next >> 5] === -1) next |= 31;
      const code = next ^ (scramble(salt + (next >> 1)) & 1);
      if ((missing === 1 && bitAt(settled, code)) || !state.push(code)) continue;
      combination.push(code);
      if (missing === 1) this.place();
      const finished = !tooCostly() && (missing === 1 || this.extend(missing - 1, (code | 1) + 1, tooCostly));
      combination.pop();
      state.pop();
      if (!finished) return false;
      if (combination.length === 0) for (const clause of this.lessons.splice(0)) state.store(clause, 2, 0);
    }
    return true;
  }

  /** Settles the codes that some row already binds with the combination, and those that it rules out. */
  private settleKnown(start: number): void {
    const { settled, binding, combination } = this;
    const { trail, trailSize } = this.mender.state;
    const words = settled.length - (start >> 5);
    settled.fill(0);
    for (let at = 0; at < trailSize; at++) if (trail[at] >> 1 <= this.width) setBit(settled, trail[at] ^ 1);
    for (let word = 0; word < binding.words && combination.length > 0; word++) {
      for (let rows = binding.withAll(combination, word); rows !== 0; rows &= rows - 1) {
        const { bound } = this.rows[32 * word + lowestBit(rows)];
        for (let at = start >> 5; at < settled.length; at++) settled[at] |= bound[at];
        this.looked += 4 + words;
      }
    }
    this.looked += 2 * trailSize + 32 * words;
  }

  /** Puts the combination into a row, if it is possible. */
  private place(): void {
    const { combination, holding, binding, mender, random } = this;
    const start = combination.slice(0, -1);
    let tries = 0;
    let solved = false;
    // Best is a row that binds all but the last code, and then one that needs no change.
    for (let choice = 0; choice < 4; choice++) {
      this.looked += 10 + 6 * binding.words;
      const firstWord = random.below(binding.words);
      for (let passed = 0; passed < binding.words; passed++) {
        const word = (firstWord + passed) % binding.words;
        let rows = 32 * word + 32 > this.rows.length ? (1 << this.rows.length) - 1 : -1;
        rows &= binding.withAll(start, word) ^ (choice < 2 ? 0 : -1);
        rows &= holding.withAll(combination, word) ^ (choice & 1 ? -1 : 0);
        for (const code of combination) rows &= ~binding.data[word * binding.stride + (code ^ 1)];
        while (rows !== 0 && (tries < MAX_TRIES || !(choice & 1))) {
          const bit = lowestBit(rows & (-1 << random.below(32)) || rows);
          const index = 32 * word + bit;
          rows ^= 1 << bit;
          if (mender.mend(this.rows[index], 0) === 0) return this.bind(index, mender.flipCount);
          if (++tries === TRIES_BEFORE_ASKING && !(solved = this.solve())) return;
        }
      }
    }
    if (solved || this.solve()) this.bind(this.addRow(), 0);
  }

  private solve(): boolean {
    if (this.solver.solveNear(this.combination.map(literalOf))) return true;
    const core = this.solver.core();
    if (core.length === 2 && this.combination.length > 2) this.lessons.push(core.map((literal) => codeOf(-literal)));
    return false;
  }

  /** Any that has the combination. */
  private addRow(): number {
    const { variableCount } = this.cnf;
    for (let variable = 1; variable <= variableCount; variable++)
      this.solver.setPhase(this.random.below(2) ? variable : -variable);
    this.solver.solve(this.combination.map(literalOf));
    const index = this.rows.length;
    const bits = new Int32Array(wordsFor(variableCount + 1));
    for (let variable = 1; variable <= variableCount; variable++)
      if (this.solver.model[variable]) setBit(bits, variable);
    this.rows.push({ bits, prices: new Int32Array(variableCount + 1), bound: new Int32Array(this.settled.length) });
    this.holding.reserve(index + 1);
    this.binding.reserve(index + 1);
    for (let variable = 1; variable <= this.width; variable++) this.holding.toggle(codeIn(bits, variable), index);
    this.looked += STEPS_PER_CELL * variableCount;
    return index;
  }

  /** Makes the mender's flips, and binds the combination with all that it implies. */
  private bind(index: number, flipCount: number): void {
    const { holding, binding, settled, width } = this;
    const { bits, prices, bound } = this.rows[index];
    const { flips, state } = this.mender;
    for (let at = 0; at < flipCount; at++) {
      toggleBit(bits, flips[at] >> 1);
      if (flips[at] >> 1 > width) continue;
      holding.toggle(flips[at], index);
      holding.toggle(flips[at] ^ 1, index);
    }
    for (let at = 0; at < state.trailSize; at++) {
      const code = state.trail[at];
      if (prices[code >> 1]) continue;
      prices[code >> 1] = 1;
      if (code >> 1 > width) continue;
      setBit(bound, code);
      binding.toggle(code, index);
    }
    for (let at = 0; at < settled.length; at++) settled[at] |= bound[at];
    this.looked += state.trailSize + settled.length;
  }
}
