// The budget of one run. Work on values and work on conditions both count.
import type { Sets } from './choices.js';
import { Undecided, type Reason } from './values.js';

export interface MeteredSets extends Sets {
  readonly steps: number;
  /** Once `steps` passes it, operations throw `OutOfBudget`. */
  budget: number;
}

const STEPS_BETWEEN_CHECKS = 50_000;
const STEPS_TO_RECOVER = 20_000_000;
/** After variants were given up, the others get this share of the budget, so many times. */
const EXTENSIONS = { share: 1 / 16, count: 8 };
/** Judging gets what the run has left, and at least this share of the budget. */
const SHARE_TO_JUDGE = 1 / 4;

/** Ends a run: no variant that is still going is followed any further. */
export class Exhausted extends Error {
  constructor(readonly reason: Reason) {
    super(reason);
  }
}

export class Meter {
  steps = 0;
  private nextCheck = 0;
  private limit: number;
  private extensions = 0;
  private isStrict = false;
  private readonly setStepsAtStart: number;

  constructor(
    readonly sets: MeteredSets,
    private budget: number,
    readonly hasMemory: (bytes: number) => boolean,
    /** What one step of `sets` counts for. */
    private readonly weight = 1,
  ) {
    this.limit = budget;
    this.setStepsAtStart = sets.steps;
    this.allow(budget);
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.nextCheck && this.isStrict) this.check();
  }

  /** Only in here does work throw for the budget, since that gives up just the variants in hand. */
  strictly<Result>(work: () => Result): Result {
    const { isStrict } = this;
    this.isStrict = true;
    try {
      return work();
    } finally {
      this.isStrict = isStrict;
    }
  }

  /** Makes room for judging the run, even if that has spent everything. */
  renew(): void {
    this.extensions = 0;
    this.budget *= SHARE_TO_JUDGE;
    this.limit = Math.max(this.limit, this.used + this.budget);
    this.allow(this.limit - this.used);
  }

  /** Variants that never end must not keep the others from their verdict. */
  extend(reason: Reason): void {
    if (++this.extensions > EXTENSIONS.count) throw new Exhausted(reason);
    this.limit = Math.max(this.limit, this.used + this.budget * EXTENSIONS.share);
    this.allow(this.limit - this.used);
    // What they held can be freed only as their calls are left.
    this.nextCheck = this.steps + Math.min(STEPS_TO_RECOVER, (this.limit - this.used) / 2);
  }

  get used(): number {
    return this.steps + this.weight * (this.sets.steps - this.setStepsAtStart);
  }

  private allow(steps: number): void {
    this.sets.budget = this.sets.steps + steps / this.weight;
  }

  private check(): void {
    const left = this.limit - this.used;
    if (left < 0) throw new Undecided('steps');
    if (!this.hasMemory(0)) throw new Undecided('memory');
    this.nextCheck = this.steps + STEPS_BETWEEN_CHECKS;
    this.allow(left + Math.min(this.budget, 100 * STEPS_BETWEEN_CHECKS));
  }
}
