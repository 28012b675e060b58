// Where variables live. A closure copies just the variables that it uses, so that it keeps nothing else alive.
import type { Variable } from '../term.js';
import type { Frame, Value } from './values.js';

export type Operand = (frame: Frame) => Value;

/** The frame of one lambda, or of the program itself. */
export class Layout {
  /** How the frame around this one reads what this one captures. */
  readonly captures: Operand[] = [];
  size = 1;
  private free = 1;
  private readonly slots = new Map<Variable, number>();
  private readonly captured = new Map<Variable, number>();

  /** The program runs once, so its one frame, `globals`, needs no capturing. */
  constructor(
    readonly globals: Frame,
    private readonly parent?: Layout,
    /** The slot of the continuation that the lambda takes, if it takes one. */
    readonly continuationSlot?: number,
  ) {}

  bind(variable: Variable): number {
    this.slots.set(variable, this.free);
    this.size = Math.max(this.size, this.free + 1);
    return this.free++;
  }

  /** What `prepare` binds is dead afterwards, and its slots are used again. */
  scoped<T>(prepare: () => T): T {
    const { free } = this;
    const result = prepare();
    // Closures read globals in place.
    if (this.parent) this.free = free;
    return result;
  }

  read(variable: Variable): Operand {
    const slot = this.slots.get(variable);
    if (slot) return (frame) => frame[slot] as Value;
    const { globals, parent } = this;
    if (!parent) throw new Error(`The variable ${variable.name} is not in scope.`);
    const global = parent.globalSlotOf(variable);
    if (global) return () => globals[global] as Value;
    const index = this.captured.get(variable) ?? this.captures.push(parent.read(variable)) - 1;
    this.captured.set(variable, index);
    return (frame) => frame[0][index];
  }

  private globalSlotOf(variable: Variable): number | undefined {
    return this.parent ? this.parent.globalSlotOf(variable) : this.slots.get(variable);
  }
}
