// An inequality that does not hold yet ties its open variables into one component, and what it lacks is part of that
// component's key. Counting under a budget is thus dynamic programming over the sums reached.
import { codeOf } from '../cdcl/storage.js';
import type { Cnf } from '../cnf.js';
import type { Inequality } from '../inequality.js';
import { pack, type PackedLists } from '../propagation.js';
import { KnapsackTables, type Knapsack } from './knapsack.js';

export class OpenInequalities {
  readonly tables = new KnapsackTables();
  private readonly inequalities: readonly Inequality[];
  private readonly codes: readonly Int32Array[];
  /** By variable. */
  private readonly occurrences: PackedLists;
  /** By inequality: the mark of the last component that looked at it. */
  private readonly visits: Float64Array;
  private needs: string[] = [];
  private steps = 0;

  constructor(
    { variableCount, inequalities = [] }: Cnf,
    private readonly values: Int8Array,
  ) {
    this.inequalities = inequalities;
    this.codes = inequalities.map(({ literals }) => Int32Array.from(literals, codeOf));
    const occurrences = Array.from({ length: variableCount + 1 }, (): number[] => []);
    this.codes.forEach((codes, index) => codes.forEach((code) => occurrences[code >> 1].push(index)));
    this.occurrences = pack(occurrences);
    this.visits = new Float64Array(inequalities.length);
  }

  /** Marks the variables that inequalities tie to this one, and appends them to the key. Gives its new end. */
  gather(variable: number, keys: Int32Array, end: number, marks: Float64Array, mark: number): number {
    const { values, visits } = this;
    const { starts, items } = this.occurrences;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) {
      const index = items[at];
      if (visits[index] === mark) continue;
      visits[index] = mark;
      const codes = this.codes[index];
      const { weights, bound } = this.inequalities[index];
      let need = bound;
      let place = 0;
      for (; place < codes.length && need > 0; place++) if (values[codes[place]] > 0) need -= weights[place];
      this.steps += place;
      if (need <= 0) continue;
      this.needs.push(`${index}:${need}`);
      for (place = 0; place < codes.length; place++) {
        const other = codes[place] >> 1;
        if (values[other << 1] === 0 && marks[other] !== mark) marks[(keys[end++] = other)] = mark;
      }
    }
    return end;
  }

  /** Those of the component just gathered. */
  takeNeeds(): string {
    const needs = this.needs.sort().join();
    this.needs = [];
    return needs;
  }

  /** What is left of the inequality of a component with these needs, if it has just one. */
  knapsackOf(needs: string): Knapsack | undefined {
    if (needs === '' || needs.includes(',')) return undefined;
    const [index, need] = needs.split(':').map(Number);
    const isOpen = (_: number, place: number): boolean => this.values[this.codes[index][place]] === 0;
    const weights = this.inequalities[index].weights.filter(isOpen);
    return { codes: [...this.codes[index].filter(isOpen)], weights, slack: weights.reduce((a, b) => a + b, -need) };
  }

  takeSteps(): number {
    const steps = this.steps + this.tables.steps;
    this.steps = this.tables.steps = 0;
    return steps;
  }
}
