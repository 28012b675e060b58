// What one procedure does with its records, which tells the simplifier where a chain of copies can be fused.
import type { Atom, Procedure, Variable } from '../anf.js';

export class RecordUses {
  private readonly selections = new Map<Atom, number>();
  private readonly whole = new Set<Atom>();
  private readonly copied = new Set<Atom>();
  private readonly nextJoin = new Map<Atom, Variable>();
  private readonly copiedLater: Set<Atom>;

  constructor({ blocks }: Procedure) {
    const passedTo = new Map<Atom, Atom[]>();
    for (const { index, instructions, exit } of blocks) {
      for (const { operation, operands } of instructions) {
        const { kind } = operation;
        if (kind === 'select') this.selections.set(operands[0], this.selectionsOf(operands[0]) + 1);
        if (kind === 'copy') this.copied.add(operands[0]);
        const first = kind === 'select' || kind === 'copy' || kind === 'length' ? 1 : 0;
        for (let at = first; at < operands.length; at++) this.whole.add(operands[at]);
      }
      exit.operands.forEach((atom, at) => {
        if (exit.kind !== 'jump' || exit.target.index <= index) this.whole.add(atom);
        const parameter = exit.kind === 'jump' ? exit.target.parameters[at] : undefined;
        if (parameter === undefined) return;
        if (!this.whole.has(atom)) this.nextJoin.set(atom, parameter);
        if (!passedTo.get(parameter)?.push(atom)) passedTo.set(parameter, [atom]);
      });
    }
    this.copiedLater = new Set(this.copied);
    for (const atom of this.copiedLater) for (const passed of passedTo.get(atom) ?? []) this.copiedLater.add(passed);
  }

  /** Whether the record is copied in turn, maybe after a join or in the next round of a loop. */
  isCopiedLater(record: Variable): boolean {
    return this.copiedLater.has(record);
  }

  /** Whether the record must exist, and not only its fields. To hand it on to a join does not count. */
  isUsedWhole(record: Variable): boolean {
    return this.whole.has(record);
  }

  /** Whether the record is only a link in a chain. A copy that was unrolled shows as the selection of most fields. */
  isLink(record: Variable, width: number): boolean {
    return !this.whole.has(record) && (this.copied.has(record) || 2 * this.selectionsOf(record) >= width);
  }

  /** Whether the record may go on unchanged through so many further joins. */
  passesJoins(record: Variable, count: number): boolean {
    const next = this.nextJoin.get(record);
    return count === 0 || (next !== undefined && this.passesJoins(next, count - 1));
  }

  private selectionsOf(record: Atom): number {
    return this.selections.get(record) ?? 0;
  }
}
