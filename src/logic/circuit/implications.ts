// Shows without any search that two sets do not meet: it assumes one, and evaluates the other with three values.
// The assumption stays, so a loop that holds one set against many reads each gate once.
import { withRoom } from '../cdcl/storage.js';
import type { Solver } from '../solver.js';
import { NONE, type Circuit, type Edge } from './circuit.js';

export class Implications {
  private assumed = NONE;
  private round = 0;
  /** By gate: the round in which it got its value, and that value: 1 true, -1 false, 0 open. */
  private rounds = new Int32Array(0);
  private values = new Int8Array(0);
  private lastA = NONE;
  private lastB = NONE;

  /** `solver` holds the clauses, and is used by nothing else. */
  constructor(
    private readonly circuit: Circuit,
    private readonly solver: Solver,
  ) {}

  /** If false, they may still not meet. Neither set is empty. */
  exclude(a: Edge, b: Edge): boolean {
    const { size, heights } = this.circuit;
    this.rounds = withRoom(this.rounds, size);
    this.values = withRoom(this.values, size);
    const lead = this.promise(a) - this.promise(b) || heights[b >> 1] - heights[a >> 1];
    this.lastA = a;
    this.lastB = b;
    return lead >= 0 ? this.refutes(a, b) || this.refutes(b, a) : this.refutes(b, a) || this.refutes(a, b);
  }

  /** A set that was just asked about is likely to be asked about again. */
  private promise(edge: Edge): number {
    return edge === this.assumed ? 2 : edge === this.lastA || edge === this.lastB ? 1 : 0;
  }

  private refutes(given: Edge, other: Edge): boolean {
    if (given !== this.assumed) this.assume(given);
    return this.evaluate(other) < 0;
  }

  private assume(edge: Edge): void {
    const { circuit, solver, rounds, values } = this;
    const round = ++this.round;
    const before = solver.steps;
    solver.popTo(0);
    this.assumed = edge;
    const pending = [edge];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const node = next >> 1;
      circuit.steps++;
      if (node === 0) continue;
      if (node <= circuit.inputs) solver.push(next & 1 ? -node : node);
      else if (rounds[node] !== round) {
        rounds[node] = round;
        values[node] = next & 1 ? -1 : 1;
        if (!(next & 1)) pending.push(circuit.right[node], circuit.left[node]);
      }
    }
    circuit.steps += solver.steps - before;
  }

  /** As `values`, or 2 if it has not been worked out. */
  private known(edge: Edge): number {
    const node = edge >> 1;
    if (node > this.circuit.inputs && this.rounds[node] !== this.round) return 2;
    const value = node > this.circuit.inputs ? this.values[node] : node === 0 ? -1 : this.solver.value(node);
    return edge & 1 ? 0 - value : value;
  }

  private evaluate(edge: Edge): number {
    const { left, right } = this.circuit;
    const path = this.known(edge) === 2 ? [edge >> 1] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      const a = this.known(left[node]);
      const b = this.known(right[node]);
      if (a >= 0 && b >= 0 && (a === 2 || b === 2)) path.push((a === 2 ? left[node] : right[node]) >> 1);
      else {
        this.values[node] = Math.min(a, b);
        this.rounds[node] = this.round;
        this.circuit.steps++;
        path.pop();
      }
    }
    return this.known(edge);
  }
}
