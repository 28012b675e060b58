// Puts questions about a circuit to the solver.
import type { ClauseSink, Cnf, Literal } from '../cnf.js';
import { Solver } from '../solver.js';
import type { Circuit, Edge } from './circuit.js';

const CONFLICTS_AT_A_TIME = 2000;
/** A literal that the solver propagates, or a clause that it takes in, costs about as much as so many steps. */
const STEPS_A_LITERAL = 3;
const STEPS_A_CLAUSE = 10;
/** A solver is replaced once it has worked so many times harder than setting it up did. */
const WORK_BEFORE_RENEWAL = 10;

/** Writes gates as clauses, each when it is first needed. They are defined both ways, so counts are kept. */
export class GateWriter {
  private readonly variables = new Map<number, Literal>();

  constructor(
    private readonly circuit: Circuit,
    private readonly sink: ClauseSink,
  ) {}

  literalOf(edge: Edge): Literal {
    const { circuit, sink, variables } = this;
    if (edge >> 1 === 0 && !variables.has(0)) {
      variables.set(0, sink.addVariable());
      sink.addClause([-this.written(0)]);
    }
    circuit.walk(
      edge,
      (node) => variables.has(node),
      (node) => {
        const [output, a, b] = [
          sink.addVariable(),
          this.written(circuit.left[node]),
          this.written(circuit.right[node]),
        ];
        variables.set(node, output);
        sink.addClause([-output, a]);
        sink.addClause([-output, b]);
        sink.addClause([output, -a, -b]);
      },
    );
    return this.written(edge);
  }

  private written(edge: Edge): Literal {
    const variable = this.variables.get(edge >> 1) ?? edge >> 1;
    return edge & 1 ? -variable : variable;
  }
}

export class Search {
  solver: Solver;
  private gates: GateWriter;
  private assumptions: Literal[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly cnf: Cnf,
  ) {
    this.solver = new Solver(cnf);
    this.gates = new GateWriter(circuit, this.solver);
  }

  /** A model in all the sets, by variable. Later calls overwrite it. */
  find(sets: readonly Edge[]): Uint8Array | undefined {
    this.renewIfCluttered();
    const { solver, circuit } = this;
    const clauses = solver.clauses.length;
    this.assumptions = sets.map((edge) => this.gates.literalOf(edge));
    circuit.spend(STEPS_A_CLAUSE * (solver.clauses.length - clauses) + circuit.inputs / 4);
    let found: boolean | undefined;
    for (let isFirst = true; found === undefined; isFirst = false) {
      const before = solver.steps;
      found = isFirst
        ? solver.solveNearby(this.assumptions)
        : solver.solveWithin(this.assumptions, CONFLICTS_AT_A_TIME);
      // A search that runs into conflicts is slower for each literal.
      circuit.spend((isFirst ? 1 : 10) * STEPS_A_LITERAL * (solver.steps - before));
    }
    return found ? solver.model : undefined;
  }

  /** After `find` found nothing in these sets: some of them that have no model in common either. */
  core(sets: readonly Edge[]): Edge[] {
    const blamed = new Set(this.solver.core());
    return sets.filter((_, index) => blamed.has(this.assumptions[index]));
  }

  /** Gates of earlier questions slow every later one, since values spread into them. */
  private renewIfCluttered(): void {
    const { solver, cnf } = this;
    const size = solver.clauses.length;
    if (size < 2 * cnf.clauses.length + 1000 || solver.steps < WORK_BEFORE_RENEWAL * size) return;
    this.solver = new Solver(cnf);
    this.gates = new GateWriter(this.circuit, this.solver);
    this.circuit.spend(STEPS_A_CLAUSE * cnf.clauses.length);
  }
}
