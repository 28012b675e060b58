// Sets of the models of some clauses, as decision diagrams. The clauses never become a diagram: whether a set has a
// model is asked of the latest models found, and then of the solver, one path at a time.
import { withRoom } from './cdcl/storage.js';
import { ALL, NONE, type Edge } from './circuit/circuit.js';
import { PairTable } from './circuit/pair-table.js';
import type { Cnf, Literal } from './cnf.js';
import { independentParts, type Part } from './components.js';
import { Diagrams, type Layout } from './diagrams.js';
import { Solver } from './solver.js';

const MODELS_KEPT = 12;
const CONFLICTS_AT_A_TIME = 2000;

/** The empty set is always `NONE`, and the full one `ALL`. Other equal sets are mostly equal numbers. */
export class DiagramSets {
  readonly diagrams: Diagrams;
  /** By variable, the clauses that tie it to others. A free one has none. */
  readonly parts = new Map<number, Part>();
  private readonly solver: Solver;
  private readonly fixed: Int8Array;
  private readonly models: Uint8Array[] = [];
  private readonly conjunctions = new PairTable();
  /** By edge: 1 if it has a model, -1 if not, 0 if that is not known yet. */
  private answers = new Int8Array(0);

  /** The clauses must have a model. */
  constructor(cnf: Cnf, layout: Layout) {
    this.diagrams = new Diagrams(layout);
    const solver = (this.solver = new Solver(cnf));
    if (!solver.solve()) throw new RangeError('The clauses have no model.');
    this.models.push(solver.model.slice());
    this.fixed = new Int8Array(cnf.variableCount + 1).map((_, variable) => variable && solver.value(variable));
    for (const part of independentParts(cnf, (literal) => solver.value(literal))) {
      for (const literals of [...part.clauses, ...part.inequalities.map((each) => each.literals)])
        for (const literal of literals) this.parts.set(Math.abs(literal), part);
    }
  }

  variable(variable: number): Edge {
    if (this.fixed[variable] !== 0) return this.fixed[variable] > 0 ? ALL : NONE;
    const edge = this.diagrams.literal(variable);
    return !this.hasModel(edge) ? NONE : this.hasModel(edge ^ 1) ? edge : ALL;
  }

  and(a: Edge, b: Edge): Edge {
    if (a > b) return this.and(b, a);
    if (a <= ALL) return a === ALL ? b : NONE;
    if (a >> 1 === b >> 1) return a === b ? a : NONE;
    const { diagrams } = this;
    if (this.parts.size === 0) return diagrams.and(a, b);
    let both = this.conjunctions.get(a, b);
    if (both >= 0) return both;
    both = diagrams.and(a, b);
    if (!this.hasModel(both)) both = NONE;
    else if (both !== a && both !== b) both = !this.meet(a, b ^ 1) ? a : !this.meet(a ^ 1, b) ? b : both;
    this.conjunctions.set(a, b, both);
    return both;
  }

  meet(a: Edge, b: Edge): boolean {
    return this.hasModel(this.diagrams.and(a, b));
  }

  /** The literals on a path through the set that some model follows. `takesHigh` chooses where both ways are open. */
  path(edge: Edge, takesHigh: (edge: Edge) => boolean): Literal[] | undefined {
    const { diagrams } = this;
    for (let rest = edge; rest !== NONE;) {
      const literals: Literal[] = [];
      for (let at = rest; at !== ALL;) {
        const isHigh = diagrams.low(at) === NONE || (diagrams.high(at) !== NONE && takesHigh(at));
        literals.push(isHigh ? diagrams.variable(at) : -diagrams.variable(at));
        at = isHigh ? diagrams.high(at) : diagrams.low(at);
      }
      diagrams.spend(literals.length);
      if (this.solve(literals.filter((literal) => this.parts.has(Math.abs(literal))))) return literals;
      rest = diagrams.and(rest, diagrams.cube(this.solver.core()) ^ 1);
    }
    return undefined;
  }

  private hasModel(edge: Edge): boolean {
    if (edge <= ALL || this.parts.size === 0) return edge !== NONE;
    if (edge >= this.answers.length) this.answers = withRoom(this.answers, edge + 1);
    if (this.answers[edge] === 0) {
      const { diagrams, models } = this;
      const isFound =
        models.some((model) => diagrams.holds(edge, (variable) => model[variable] === 1)) ||
        this.path(edge, (at) => models[0][diagrams.variable(at)] === 1);
      this.answers[edge] = isFound ? 1 : -1;
    }
    return this.answers[edge] > 0;
  }

  private solve(literals: readonly Literal[]): boolean {
    const { solver, diagrams, models } = this;
    if (literals.every((literal) => (models[0][Math.abs(literal)] === 1) === literal > 0)) return true;
    let found: boolean | undefined;
    for (let isFirst = true; found === undefined; isFirst = false) {
      const before = solver.steps;
      found = isFirst ? solver.solveNearby(literals) : solver.solveWithin(literals, CONFLICTS_AT_A_TIME);
      diagrams.spend(20 + (solver.model.length >> 6) + 3 * (solver.steps - before));
    }
    if (found && models.unshift(solver.model.slice()) > MODELS_KEPT) models.pop();
    return found;
  }
}
