// Decides whether two sets meet if both have small decision diagrams. Conditions over a dozen features can have deep
// circuits, on which each search is slow, but never large diagrams.
import { Diagrams, TOO_LARGE, type Diagram } from '../bdd.js';
import { withRoom } from '../cdcl/storage.js';
import type { Cnf } from '../cnf.js';
import { Solver } from '../solver.js';
import { ALL, NONE, type Circuit, type Edge } from './circuit.js';

const NODES_AN_OPERATION = { least: 100, most: 2000 };
const RECOVERY = 1 / 16;
const STEPS_A_NODE = 3;
const MAX_NODES = 2 ** 20;
const MAX_PATHS_TRIED = 8;

export class SmallSets {
  private diagrams = new Diagrams();
  /** By node: 0 if it has not been worked out, as no gate is empty. */
  private known = new Int32Array(0);
  /** Leaves out assignments that were found to be in no model. The clauses never become a diagram themselves. */
  private possible: Diagram = ALL;
  private solver: Solver | undefined;
  /** It falls where operations keep passing it: sets are then growing without end, and the solver is the faster. */
  private limit = NODES_AN_OPERATION.most;

  constructor(
    private readonly circuit: Circuit,
    private readonly cnf: Cnf,
  ) {}

  /** Whether a set is a gate whose diagram is at hand, or nearly. */
  isKnown(edge: Edge): boolean {
    const { known, circuit } = this;
    const node = edge >> 1;
    return known[node] > 0 || (circuit.isGate(edge) && known[node] === 0 && known[circuit.right[node] >> 1] > 0);
  }

  /** A model in both sets, or false if there is none. Nothing, if it cannot tell. */
  find(a: Edge, b: Edge): Uint8Array | false | undefined {
    if (this.diagrams.size > MAX_NODES)
      [this.diagrams, this.known, this.possible] = [new Diagrams(), new Int32Array(0), ALL];
    let both = this.and(this.and(this.diagramOf(a), this.diagramOf(b)), this.possible);
    for (let tried = 0; both !== TOO_LARGE && tried < MAX_PATHS_TRIED; tried++) {
      if (both === NONE) return false;
      const solver = (this.solver ??= new Solver(this.cnf));
      const before = solver.steps;
      const found = solver.solveNearby(this.diagrams.path(both));
      this.circuit.spend(solver.steps - before + this.circuit.inputs / 4);
      if (found !== false) return found && solver.model;
      const ruledOut = solver.core().reduce((all, literal) => this.and(all, this.diagrams.literal(literal)), ALL);
      if (ruledOut === TOO_LARGE) break;
      const possible = this.and(this.possible, ruledOut ^ 1);
      this.possible = possible === TOO_LARGE ? ruledOut ^ 1 : possible;
      both = this.and(both, ruledOut ^ 1);
    }
    return undefined;
  }

  private and(a: Diagram, b: Diagram): Diagram {
    if (a === TOO_LARGE || b === TOO_LARGE) return TOO_LARGE;
    const both = this.diagrams.and(a, b, this.limit);
    const { least, most } = NODES_AN_OPERATION;
    this.limit = both === TOO_LARGE ? Math.max(least, this.limit >> 1) : Math.min(most, this.limit + RECOVERY);
    this.circuit.steps += STEPS_A_NODE * this.diagrams.spent;
    return both;
  }

  private diagramOf(edge: Edge): Diagram {
    const { circuit } = this;
    const known = (this.known = withRoom(this.known, circuit.size));
    const of = (part: Edge): Diagram => {
      const node = part >> 1;
      const diagram = node === 0 ? NONE : node > circuit.inputs ? known[node] : this.diagrams.literal(node);
      return diagram === TOO_LARGE ? diagram : diagram ^ (part & 1);
    };
    circuit.walk(
      edge,
      (node) => known[node] !== 0,
      (node) => (known[node] = this.and(of(circuit.left[node]), of(circuit.right[node])) || TOO_LARGE),
    );
    return of(edge);
  }
}
