// Keeps account of where a proof's budget goes, so that one that runs out can say what is to blame and go on elsewhere.
import type { Span } from '../../../diagnostics/source.js';
import { OutOfBudget } from '../../../logic/circuit/circuit.js';
import { NEVER, type Presence } from '../presence.js';
import type { VariationalLogic } from './node.js';

export interface BudgetedLogic extends VariationalLogic {
  readonly steps: number;
  budget: number;
  takeDeepest(): Presence;
}

/** A file that is given up on leaves the others this part of the budget, but only so many times. */
const MAX_GIVE_UPS = 10;

export interface GiveUp {
  /** The costliest construct since the last one. */
  readonly span: Span;
  /** The most involved condition that it formed. */
  readonly tangle: Presence;
}

export class Effort {
  readonly giveUps: GiveUp[] = [];
  private readonly allowance: number;
  private current: Span | undefined;
  private since: number;
  private costliest: (GiveUp & { readonly steps: number }) | undefined;

  constructor(private readonly conditions: BudgetedLogic) {
    this.since = conditions.steps;
    this.allowance = (conditions.budget - conditions.steps) / MAX_GIVE_UPS;
  }

  /** The work from now on is for this construct. */
  readonly enter = (next: Span): void => {
    const { conditions, current } = this;
    const [steps, tangle] = [conditions.steps - this.since, conditions.takeDeepest()];
    if (current && steps >= (this.costliest?.steps ?? 0)) this.costliest = { span: current, tangle, steps };
    this.current = next;
    this.since = conditions.steps;
  };

  /** The work since the last construct was for none. */
  restart(): void {
    this.since = this.conditions.steps;
  }

  /** Gives nothing if the budget runs out. */
  attempt<T>(span: Span, work: () => T): T | undefined {
    if (this.giveUps.length >= MAX_GIVE_UPS) return undefined;
    this.enter(span);
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof OutOfBudget)) throw thrown;
      this.enter(span);
      this.giveUps.push(this.costliest ?? { span, tangle: NEVER });
      this.costliest = undefined;
      this.conditions.budget = this.conditions.steps + this.allowance;
      return undefined;
    }
  }
}
