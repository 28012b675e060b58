// What a tile needs to write its C, and the variables of every function. runtime/c/program.h has the other half.
import type { Position } from '../debug/positions.js';
import type { Opcode } from '../machine.js';

/** Register allocation gives every function at most these, so that its frame on the C stack is small. */
export const VARIABLES: readonly string[] = Array.from({ length: 16 }, (_, index) => `r${index}`);

/** The first variables are the C parameters. Further arguments go through a static array. */
export const PARAMETER_COUNT = 4;

export interface Writer {
  /** The index of the procedure, and the size of its frame without the word for the site. */
  readonly procedure: number;
  readonly frameWords: number;
  readonly residents: number;
  line(text: string): void;
  /** For debugging: the lines that follow come from there. */
  moveTo(position: Position): void;
  /** All at once. */
  move(to: readonly string[], from: readonly string[]): void;
  /** The statement that goes to one of the instruction's targets. */
  goTo(target: string): string;
  /** The variables that are live across the instruction. */
  liveVariables(): readonly string[];
  /** Numbers a place at which the collector may run. */
  site(): number;
  /** Makes the line that follows the place at which the site is resumed. */
  resumeHere(site: number): void;
  /** Where an argument goes that is no C parameter. */
  argument(position: number): string;
  /** Gives the C name of a procedure, and whether a call of it always gives a result. */
  callee(procedure: number): { readonly name: string; readonly alwaysReturns: boolean };
  /** Declares a function of the runtime. */
  declare(prototype: string): void;
}

export interface Tile extends Opcode<Writer> {
  /** It calls a procedure, and so needs fuel. */
  readonly entersCode?: boolean;
  readonly raises?: boolean;
  /** It leaves something in `raised` for the block's exit, which must therefore be in the same function. */
  readonly catches?: boolean;
}
