// Which variable to decide next: a queue in which those of each conflict move to the front (Biere and Fröhlich, 2015).
import { withRoom } from './storage.js';

export class VariableOrder {
  // A ring through variable 0. Stamps fall from front to back, and all before the cursor are assigned.
  private next = new Int32Array(1);
  private previous = new Int32Array(1);
  private stamps = Float64Array.of(-Infinity);
  private clock = 0;
  private cursor = 0;
  private count = 0;

  /** New variables go to the back, so that without conflicts the order is that of their numbers. */
  extendTo(variableCount: number): void {
    this.next = withRoom(this.next, variableCount + 1);
    this.previous = withRoom(this.previous, variableCount + 1);
    this.stamps = withRoom(this.stamps, variableCount + 1);
    while (this.count < variableCount) {
      this.insertAfter(this.previous[0], ++this.count);
      this.stamps[this.count] = -this.count;
    }
  }

  rewind(): void {
    this.cursor = this.next[0];
  }

  /** Call this for every variable that loses its value, and after `promote`. */
  release(variable: number): void {
    if (this.stamps[variable] > this.stamps[this.cursor]) this.cursor = variable;
  }

  promote(variables: number[]): void {
    const { next, previous, stamps } = this;
    for (const variable of variables.sort((a, b) => stamps[a] - stamps[b])) {
      next[previous[variable]] = next[variable];
      previous[next[variable]] = previous[variable];
      this.insertAfter(0, variable);
      stamps[variable] = ++this.clock;
    }
  }

  /** The first variable without a value, or 0. */
  firstOpen(values: Int8Array): number {
    let { cursor } = this;
    while (cursor !== 0 && values[2 * cursor] !== 0) cursor = this.next[cursor];
    return (this.cursor = cursor);
  }

  private insertAfter(anchor: number, variable: number): void {
    const { next, previous } = this;
    next[variable] = next[anchor];
    previous[variable] = anchor;
    previous[next[anchor]] = variable;
    next[anchor] = variable;
  }
}
