// Counts models exactly, without listing them: branch on a variable, split what is left into independent components,
// and remember the count of each (Thurley's sharpSAT, 2006). The remembered counts also lead to the model of any rank.
import { codeOf } from './cdcl/storage.js';
import type { Clause, Cnf, Literal } from './cnf.js';
import { ComponentCache, type Component } from './count/cache.js';
import { Splitter, type Split } from './count/splitter.js';
import { Gates } from './gates.js';
import { Propagation } from './propagation.js';

const MAX_CLAUSE_LENGTH = 16;
const BLOCK = 4;
/** Between two counts, a cache with more than this in its keys is dropped. */
const MAX_KEPT_CACHE_SIZE = 30_000_000;

/** One branch of a component being counted. */
interface Branch {
  readonly of: Component | undefined;
  readonly split: Split;
  /** How many of the split's components are in `product`. */
  done: number;
  product: bigint;
}

const CONFLICT: Split = { components: [], free: [] };

/** A long clause ties all its variables together. As a tree of defined variables it can be cut anywhere. */
function withShortClauses(cnf: Cnf, hidden: Set<number>): Cnf {
  let { variableCount } = cnf;
  const clauses: Clause[] = [];
  const gates = new Gates({ addVariable: () => ++variableCount, addClause: (clause) => clauses.push(clause) });
  const gate = (inputs: Clause): Literal => {
    const output = gates.or(inputs);
    if (inputs.some((input) => hidden.has(Math.abs(input)))) hidden.add(Math.abs(output));
    return output;
  };
  for (let clause of cnf.clauses) {
    while (clause.length > MAX_CLAUSE_LENGTH) {
      const long = clause;
      const length = Math.ceil(long.length / BLOCK);
      clause = Array.from({ length }, (_, block) => gate(long.slice(block * BLOCK, (block + 1) * BLOCK)));
    }
    clauses.push(clause);
  }
  // An implied inequality could force variables of another component.
  return { variableCount, clauses, inequalities: cnf.inequalities?.filter(({ implied }) => !implied) };
}

export class Counter {
  private readonly state: Propagation;
  private readonly splitter: Splitter;
  private readonly variableCount: number;

  /**
   * The clauses must be tidy and have a model, as those of `reduce` do. Models that differ only in `hidden` variables
   * count as one. These are branched on last, when all that is left to ask is whether there is a model.
   */
  constructor(
    given: Cnf,
    private readonly hidden = new Set<number>(),
  ) {
    const cnf = withShortClauses(given, hidden);
    this.variableCount = cnf.variableCount;
    this.state = new Propagation(cnf);
    this.splitter = new Splitter(cnf, this.state.values, hidden);
  }

  /** Work done so far, in a unit that is the same on any machine. */
  get steps(): number {
    return this.splitter.steps + this.state.steps;
  }

  /**
   * The models with the assumptions, or nothing if that takes more than `budget` steps. Later calls reuse the counts of
   * earlier ones.
   */
  count(assumptions: readonly Literal[] = [], budget = Infinity): bigint | undefined {
    const { state, splitter } = this;
    if (splitter.cache.used > MAX_KEPT_CACHE_SIZE) splitter.cache = new ComponentCache();
    const possible = assumptions.every((literal) => state.push(codeOf(literal)));
    const total = possible ? this.search(this.steps + budget) : 0n;
    state.undoTo(0);
    return total;
  }

  /**
   * Each rank below the count gives another model: by variable, 1 for true. The last count must have had no
   * assumptions.
   */
  modelAt(rank: bigint): Uint8Array {
    const { state, splitter } = this;
    const pending: [Component, bigint][] = [];
    const share = ({ components, free }: Split, rest: bigint): void => {
      for (const variable of free) {
        state.assume(codeOf(rest & 1n ? variable : -variable));
        rest >>= 1n;
      }
      for (const component of components) {
        const total = component.total!;
        pending.push([component, rest % total]);
        rest /= total;
      }
    };
    state.openLevel();
    share(splitter.split(), rank);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [component, within] = next;
      const { low } = component;
      if (low === undefined) {
        for (const code of splitter.tabledModelAt(component, within)) state.assume(code);
        continue;
      }
      state.assume(codeOf(within < low ? -component.pivot : component.pivot));
      share(splitter.split(component), within < low ? within : within - low);
    }
    const model = new Uint8Array(this.variableCount + 1).map((_, variable) => Number(state.values[variable << 1] > 0));
    state.undoTo(0);
    return model;
  }

  private search(lastStep: number): bigint | undefined {
    const stack = [this.branch(undefined)];
    for (;;) {
      const top = stack[stack.length - 1];
      if (top.product !== 0n && top.done < top.split.components.length) {
        const component = top.split.components[top.done];
        if (component.total !== undefined) {
          top.product *= component.total;
          top.done++;
        } else if (this.steps > lastStep) return undefined;
        else stack.push(this.branch(component));
        continue;
      }
      if (!top.of) return top.product;
      stack.pop();
      this.state.pop();
      if (top.of.low !== undefined) top.of.total = top.of.low + top.product;
      else if ((top.of.low = top.product) > 0n && this.hidden.has(top.of.pivot)) top.of.total = 1n;
    }
  }

  /** Opens a level for the first branch of the component that is not yet counted. */
  private branch(of: Component | undefined): Branch {
    this.state.openLevel();
    const holds = !of || this.state.assume(codeOf(of.low === undefined ? -of.pivot : of.pivot));
    const split = holds ? this.splitter.split(of) : CONFLICT;
    return { of, split, done: 0, product: holds ? 1n << BigInt(split.free.length) : 0n };
  }
}
