// What the variants tried so far have done. Runs cost time, so none is made twice unless to test for flakiness.
import type { Literal } from '../../logic/cnf.js';
import { hasAll, type Assignment } from './variant-finder.js';

export const MAX_RUNS = 200;

/** `unclear` if the variant fails in another way, which may hide this one. */
export type Verdict = 'fails' | 'passes' | 'unclear';

/** Ends a search that cannot find a cause. */
export class GiveUp extends Error {}

export class Trials {
  /** The variants that gave two verdicts. */
  readonly flaky: Assignment[] = [];
  runs = 0;
  private readonly seen = new Map<string, { readonly variant: Assignment; verdict: Verdict }>();

  constructor(private readonly run: (variant: Assignment) => Promise<Verdict>) {}

  note(variant: Assignment, verdict: Verdict): void {
    this.seen.set(variant.join(), { variant, verdict });
  }

  /** The variants with this verdict that have all of `literals`. */
  known(verdict: Verdict, literals: readonly Literal[] = []): Assignment[] {
    return [...this.seen.values()]
      .filter((each) => each.verdict === verdict && hasAll(each.variant, literals))
      .map(({ variant }) => variant);
  }

  async verdictOf(variant: Assignment): Promise<Verdict> {
    const key = variant.join();
    if (!this.seen.has(key)) this.note(variant, await this.runOnce(variant));
    return this.seen.get(key)!.verdict;
  }

  /** Whether further runs give the known verdict. If not, the variant counts for nothing from now on. */
  async repeats(variant: Assignment, times: number): Promise<boolean> {
    const seen = this.seen.get(variant.join())!;
    for (let count = 0; count < times; count++) {
      if ((await this.runOnce(variant)) === seen.verdict) continue;
      seen.verdict = 'unclear';
      this.flaky.push(variant);
      return false;
    }
    return true;
  }

  private runOnce(variant: Assignment): Promise<Verdict> {
    if (this.runs === MAX_RUNS) throw new GiveUp();
    this.runs++;
    return this.run(variant);
  }
}
