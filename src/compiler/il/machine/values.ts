// What terms evaluate to. Types are erased, so the casts in this folder rest on the program being well-typed.
import type { Int } from '../../core/primitives/integers.js';
import type { Cons } from '../../core/primitives/world.js';
import type { Label } from '../../syntax/ast.js';
import type { Shape } from './records.js';

/** A string holds one byte in each character. */
export type Value = Int | boolean | string | Cons<Value> | null | RecordValue | Callable | Uint8Array | Value[];

export type RecordValue = [Shape, ...Value[]];

/** The variables of one call: first those that the function captured, then its parameters and its own. */
export type Frame = [Value[], ...Value[]];

/** Gives a value; or nothing, when it has left a call in the machine's registers. */
export type Code = (frame: Frame) => Value | undefined;

export interface Routine {
  readonly body: Code;
  readonly frameSize: number;
  /** Whether it takes a continuation and handlers too. */
  readonly isComputation: boolean;
}

export class Closure {
  constructor(
    readonly routine: Routine,
    readonly captured: Value[],
  ) {}
}

/** The rest of a block. It runs at most once, so it can go on in the frame that it came from. */
export class Continuation {
  constructor(
    readonly resume: (frame: Frame, result: Value) => Value | undefined,
    readonly frame: Frame,
    /** How many continuations wait behind it, at least. */
    readonly depth: number,
  ) {}
}

/** The function `fn r => r.label payload`. */
export class Injection {
  constructor(
    readonly label: Label,
    readonly payload: Value,
  ) {}
}

/** A field of a reified function: `fn x => consumer (fn r => r.label x)`. */
export class ReifiedField {
  constructor(
    readonly label: Label,
    readonly consumer: Callable,
  ) {}
}

export type Callable = Closure | Continuation | Injection | ReifiedField;
