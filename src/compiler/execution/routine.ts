// The code of one function. Jumps go only forward, so one call runs each instruction at most once, for all the variants
// that get there.
import type { Guarded, Presence } from '../types/presence.js';
import type { Activation } from './activation.js';
import type { Machine } from './machine.js';
import type { Value } from './values.js';

/** A register, or the complement of a place among the captured values. */
export type Operand = number;

export interface Label {
  at: number;
}

/** Where variants go with a value, which is put in `register`. */
export interface Target {
  readonly label: Label;
  readonly register: number;
}

export interface Switch {
  readonly byLabel: ReadonlyMap<string, readonly Guarded<Target>[]>;
  /** For the whole sum, if it has no arm. */
  readonly otherwise: Target;
}

export enum Op {
  /** Sets `result` to what `compute` gives. */
  Compute,
  /** Sets `result` to `a` for the variants in hand, and keeps what it holds for others. */
  Move,
  /** The variants that `test` gives go on, and the others jump. */
  Test,
  Switch,
  Jump,
  /** Where jumps land. Variants wait here for all others that may still come. */
  Join,
  /** Applies `a` to `b`. */
  Call,
  /** Matches the sum `b` with the cases `a`. */
  Match,
  Return,
  Raise,
  /** Ends a path that no well-typed variant takes. */
  Unreachable,
}

export class Instruction {
  at = 0;
  result = 0;
  a: Operand = 0;
  b: Operand = 0;
  isTail = false;
  label: Label | undefined = undefined;
  handler: Target | undefined = undefined;
  arms: Switch | undefined = undefined;
  compute: ((frame: Activation, machine: Machine) => Value) | undefined = undefined;
  test: ((frame: Activation, machine: Machine) => Presence) | undefined = undefined;

  constructor(readonly op: Op) {}
}

/** A parameter, or a field of one. */
export interface ParameterPath {
  readonly index: number;
  readonly label?: string;
}

export class Routine {
  readonly instructions: Instruction[] = [];
  /** How a call's registers start: room for the parameters, then constants and room for results. */
  readonly registers: Value[];
  /** The list whose tail it passes to itself. */
  walks: ParameterPath | undefined = undefined;
  private readonly reachable = new Map<number, Uint8Array>();

  constructor(readonly arity: number) {
    this.registers = Array.from({ length: arity }, () => undefined);
  }

  /** Whether variants at one instruction may get to another. */
  leadsTo(from: number, to: number): boolean {
    if (to <= from) return false;
    if (!this.reachable.has(from)) this.reachable.set(from, this.reachableFrom(from));
    return this.reachable.get(from)![to - from] === 1;
  }

  private reachableFrom(from: number): Uint8Array {
    const reached = new Uint8Array(this.instructions.length - from + 1);
    reached[0] = 1;
    const mark = (label: Label | undefined): void => void (label && (reached[label.at - from] = 1));
    for (let at = from; at < this.instructions.length; at++) {
      if (!reached[at - from]) continue;
      const { op, label, handler, arms, isTail } = this.instructions[at];
      mark(label);
      mark(handler?.label);
      mark(arms?.otherwise.label);
      for (const targets of arms?.byLabel.values() ?? []) for (const { value } of targets) mark(value.label);
      const goesOn = op !== Op.Jump && op !== Op.Switch && op < Op.Return && !isTail;
      if (goesOn) reached[at - from + 1] = 1;
    }
    return reached;
  }
}
