// Variables that one inequality binds, and nothing else, are counted by a table. Branching would make a component
// for each of its cells.

/** Literals, as codes, of which those that are false may weigh `slack` together. */
export interface Knapsack {
  readonly codes: readonly number[];
  readonly weights: readonly number[];
  readonly slack: number;
}

const MAX_ADDITIONS = 30_000_000;
const MAX_CELLS_KEPT = 2_000_000;
const STEPS_PER_ADDITION = 10;

export function fitsTable({ weights, slack }: Knapsack): boolean {
  return slack < MAX_CELLS_KEPT && weights.length * slack <= MAX_ADDITIONS;
}

export class KnapsackTables {
  steps = 0;
  /** By the weights: for each slack, the subsets that weigh no more. */
  private readonly tables = new Map<string, bigint[]>();
  private cells = 0;

  count(knapsack: Knapsack): bigint {
    return this.tableFor(knapsack)[knapsack.slack];
  }

  /** The true codes of another solution for each rank below the count. */
  solutionAt(knapsack: Knapsack, rank: bigint): number[] {
    let { slack } = knapsack;
    const table = this.tableFor(knapsack).slice(0, slack + 1);
    return knapsack.codes.map((code, index) => {
      const weight = knapsack.weights[index];
      // Takes this literal out of the table again.
      for (let sum = weight; sum <= slack; sum++) table[sum] -= table[sum - weight];
      if (rank < table[slack]) return code;
      rank -= table[slack];
      slack -= weight;
      return code ^ 1;
    });
  }

  private tableFor({ weights, slack }: Knapsack): bigint[] {
    const key = weights.join();
    const known = this.tables.get(key) ?? [];
    if (known.length > slack) return known;
    // Doubling keeps a run of growing slacks linear.
    const table = new Array<bigint>(Math.max(slack + 1, 2 * known.length)).fill(1n);
    for (const weight of weights) {
      for (let sum = table.length - 1; sum >= weight; sum--) table[sum] += table[sum - weight];
    }
    this.steps += STEPS_PER_ADDITION * weights.length * table.length;
    if ((this.cells += table.length) > MAX_CELLS_KEPT) {
      this.tables.clear();
      this.cells = table.length;
    }
    this.tables.set(key, table);
    return table;
  }
}
