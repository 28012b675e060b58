// One call in progress, for all the variants that make it, and the calls that wait to start.
import { NEVER, type Presence } from '../types/presence.js';
import type { Instruction, Operand, Routine } from './routine.js';
import type { Either, Value } from './values.js';

/** Variants that will go on at one instruction. */
export interface Thread {
  readonly at: number;
  readonly parts: Presence[];
}

export interface Caller {
  readonly owner: Activation;
  /** Left out for a tail call, whose result is that of `owner`. */
  readonly site: Instruction | undefined;
  readonly when: Presence;
}

export interface Call extends Caller {
  /** Calls of the same code start together. An `Either` is a stack of optional layers, not yet looked into. */
  readonly callee: Routine | Either;
  readonly captured: readonly Value[];
  readonly args: readonly Value[];
  readonly age: number;
  /** The routine that makes the call. */
  readonly from: Routine | undefined;
  /** The choice of functions that the callee is one of. */
  readonly source?: Value;
}

const NONE: never[] = [];

export class Activation {
  // A tail call replaces these.
  routine: Routine | undefined = undefined;
  registers: Value[] = NONE;
  captured: readonly Value[] = NONE;
  age = 0;
  entered: Presence = NEVER;
  /** The machine's count of stops on entry, or -1 once variants have left the routine. While it holds, all are here. */
  stopsAtEntry = 0;

  /** In the order of their instructions. */
  threads: Thread[] | undefined = undefined;
  calls: Call[] | undefined = undefined;

  result: Value = undefined;
  returned: Presence[] | undefined = undefined;
  exception: Value = undefined;
  raised: Presence = NEVER;

  constructor(
    readonly below: Activation | undefined,
    /** Either the one call that `below` made, or all who wait for the result. */
    readonly site: Instruction | undefined,
    readonly callers: readonly Caller[] | undefined,
    readonly when: Presence,
    readonly stopsAtStart: number,
  ) {}

  get(operand: Operand): Value {
    return operand >= 0 ? this.registers[operand] : this.captured[~operand];
  }

  /** Whether no variants but those in hand have anything left to do here. */
  get isAlone(): boolean {
    return this.threads === undefined && this.calls === undefined;
  }
}
