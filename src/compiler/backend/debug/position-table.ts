// Numbers the positions of a program, for the table from which a run-time error lists callers (runtime/debug/callers.h).
import type { Position } from './positions.js';

export class PositionTable {
  /** Number 0 stands for none. */
  readonly rows: { readonly text: string; readonly caller: number }[] = [{ text: '', caller: 0 }];
  private readonly numbers = new Map<string, number>();

  numberOf(position: Position | undefined): number {
    if (!position) return 0;
    const { key, name, file, line, column } = position;
    if (line === 0) return this.numberOf(position.caller);
    if (!this.numbers.has(key)) {
      const caller = this.numberOf(position.caller);
      this.numbers.set(key, this.rows.push({ text: `${name} at ${file}:${line}:${column}`, caller }) - 1);
    }
    return this.numbers.get(key)!;
  }
}
