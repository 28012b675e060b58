// Finds the components of a formula under a partial assignment.
import { codeOf } from '../cdcl/storage.js';
import type { Cnf } from '../cnf.js';
import { pack, type PackedLists } from '../propagation.js';
import { scramble } from '../random.js';
import { ComponentCache, type Component } from './cache.js';
import { fitsTable } from './knapsack.js';
import { OpenInequalities } from './open-inequalities.js';
import { branchingRanks, depthFirst } from './order.js';

/** What storing costs, in steps, so that a budget of steps bounds memory too. */
const STEPS_PER_KEY_ITEM = 8;
const STEPS_PER_COMPONENT = 300;
const MIN_VARIABLES_IN_A_TABLE = 4;

export interface Split {
  readonly components: readonly Component[];
  /** Open variables that no clause binds, but for hidden ones. */
  readonly free: readonly number[];
}

export class Splitter {
  cache = new ComponentCache();
  steps = 0;
  // Variables and the clauses of three or more literals are numbered together, as items, the variables first.
  /** By variable: the other variables of its binary clauses. */
  private readonly partners: PackedLists;
  /** By variable: its long clauses. By long clause: its codes. */
  private readonly links: PackedLists;
  /** By variable. Above 0 unless it is hidden. */
  private readonly ranks: Int32Array;
  /** By item: the mark of the last component whose key had it. */
  private readonly marks: Float64Array;
  /** By long clause: the mark of the last component that looked at it. */
  private readonly visits: Float64Array;
  private readonly shortened: Int32Array;
  private readonly inequalities: OpenInequalities | undefined;
  private mark = 0;

  /** `values` is the assignment, by code, and is read as it changes. It must be closed under propagation. */
  constructor(
    private readonly cnf: Cnf,
    private readonly values: Int8Array,
    hidden: ReadonlySet<number>,
  ) {
    const partners = Array.from({ length: cnf.variableCount + 1 }, (): number[] => []);
    const links = partners.map((): number[] => []);
    for (const clause of cnf.clauses) {
      const variables = clause.map(Math.abs);
      if (clause.length === 2) variables.forEach((variable, index) => partners[variable].push(variables[1 - index]));
      if (clause.length <= 2) continue;
      for (const variable of variables) links[variable].push(links.length);
      links.push(clause.map(codeOf));
    }
    this.partners = pack(partners);
    this.links = pack(links);
    this.inequalities = cnf.inequalities?.length ? new OpenInequalities(cnf, values) : undefined;
    this.ranks = this.inequalities ? depthFirst(cnf, branchingRanks(cnf)) : branchingRanks(cnf);
    for (const variable of hidden) this.ranks[variable] -= 2 * cnf.variableCount;
    this.marks = new Float64Array(links.length);
    this.visits = new Float64Array(links.length);
    this.shortened = new Int32Array(links.length);
  }

  /** What is left of `whole`, or else of the formula. */
  split(whole?: Component): Split {
    const { values, marks, cache } = this;
    const components: Component[] = [];
    const free: number[] = [];
    const before = this.mark;
    const size = whole ? whole.middle - whole.start : this.cnf.variableCount;
    for (let index = 0; index < size; index++) {
      const variable = whole ? cache.keys[whole.start + index] : index + 1;
      if (values[variable << 1] !== 0 || marks[variable] > before) continue;
      const component = this.around(variable);
      if (component) components.push(component);
      else if (this.ranks[variable] > 0) free.push(variable);
    }
    this.steps += size;
    return { components, free };
  }

  /** For a component that was counted by a table, and so has no `low`: the true codes of its model of this rank. */
  tabledModelAt({ needs }: Component, rank: bigint): number[] {
    return this.inequalities!.tables.solutionAt(this.inequalities!.knapsackOf(needs)!, rank);
  }

  private around(first: number): Component | undefined {
    const { values, marks, visits, ranks, shortened, cache, partners, inequalities } = this;
    const { starts, items } = this.links;
    cache.reserve(marks.length);
    const { keys, used } = cache;
    const mark = ++this.mark;
    let end = used;
    let shortenedCount = 0;
    let pivot = first;
    let hash = 0;
    let steps = 0;
    keys[end++] = first;
    marks[first] = mark;
    for (let next = used; next < end; next++) {
      const variable = keys[next];
      hash ^= scramble(variable);
      if (ranks[variable] > ranks[pivot]) pivot = variable;
      steps += 1 + partners.starts[variable + 1] - partners.starts[variable] + starts[variable + 1] - starts[variable];
      if (inequalities) end = inequalities.gather(variable, keys, end, marks, mark);
      for (let at = partners.starts[variable]; at < partners.starts[variable + 1]; at++) {
        const other = partners.items[at];
        if (values[other << 1] === 0 && marks[other] !== mark) marks[(keys[end++] = other)] = mark;
      }
      for (let at = starts[variable]; at < starts[variable + 1]; at++) {
        const clause = items[at];
        if (visits[clause] === mark) continue;
        visits[clause] = mark;
        const stop = starts[clause + 1];
        let place = starts[clause];
        while (place < stop && values[items[place]] <= 0) place++;
        steps += place - starts[clause];
        if (place < stop) continue;
        for (place = starts[clause]; place < stop; place++) {
          const other = items[place] >> 1;
          if (values[other << 1] !== 0) marks[clause] = mark;
          else if (marks[other] !== mark) marks[(keys[end++] = other)] = mark;
        }
        // A clause that has lost no literal follows from the variables, and needs no place in the key.
        if (marks[clause] === mark) hash ^= scramble((shortened[shortenedCount++] = clause));
      }
    }
    this.steps += steps;
    let needs = '';
    if (inequalities) {
      needs = inequalities.takeNeeds();
      for (let at = 0; at < needs.length; at++) hash = scramble(hash + needs.charCodeAt(at));
      this.steps += inequalities.takeSteps();
    }
    if (end === used + 1) return undefined;
    const length = end - used + shortenedCount;
    const known = cache.find((hash &= 0x3fffffff), length, marks, mark, needs);
    if (known) return known;
    for (let index = 0; index < shortenedCount; index++) keys[end + index] = shortened[index];
    this.steps += STEPS_PER_COMPONENT + STEPS_PER_KEY_ITEM * length;
    const component = cache.add(hash, end, used + length, pivot, needs);
    if (inequalities && end - used >= MIN_VARIABLES_IN_A_TABLE && keys.subarray(used, end).every(this.isLoose)) {
      const knapsack = inequalities.knapsackOf(needs);
      if (knapsack && fitsTable(knapsack)) component.total = inequalities.tables.count(knapsack);
      this.steps += inequalities.takeSteps();
    }
    return component;
  }

  /** Whether the variable is shown, and all its clauses hold. */
  private readonly isLoose = (variable: number): boolean => {
    const { values, partners, links } = this;
    const listOf = ({ starts, items }: PackedLists, index: number): Int32Array =>
      items.subarray(starts[index], starts[index + 1]);
    return (
      this.ranks[variable] > 0 &&
      listOf(partners, variable).every((other) => values[other << 1] !== 0) &&
      listOf(links, variable).every((clause) => listOf(links, clause).some((code) => values[code] > 0))
    );
  };
}
