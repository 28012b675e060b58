// Selected instructions, and the interface behind which a target sits.
import type { Outline, Program } from './clusters/cluster.js';
import type { Schedule, TracedCluster } from './clusters/traces.js';
import type { Assembler } from './emission/assembler.js';

/**
 * After selection, a value in SSA form. After spilling, a virtual register or, if negative, the complement of the
 * value whose stack slot is meant.
 */
export type Location = number;

/** A string is a constant, as the target writes it. */
export type Operand = Location | string;

/** The names of an instruction's registers, slots, constants and targets, as they go into the assembly. */
export type Write<Out = Assembler> = (
  out: Out,
  results: readonly string[],
  operands: readonly string[],
  targets: readonly string[],
) => void;

/**
 * One tile. It may use the target's scratch registers, so it never needs a particular allocatable one, and it must
 * allow a result to share the register of an operand.
 */
export interface Opcode<Out = Assembler> {
  readonly name: string;
  readonly write: Write<Out>;
  /** The operands from this position on may be stack slots. */
  readonly slotsFrom?: number;
  /** So many leading operands would best share the result's register. */
  readonly tied?: number;
  /** The operands from this position on are moved to the argument registers, and the results come from those. */
  readonly argumentsFrom?: number;
  /** Overwrites every register. */
  readonly calls?: boolean;
  /** May run the collector. */
  readonly collects?: boolean;
  /** An exit that is worth copying in place of a jump to it. */
  readonly short?: boolean;
}

export interface Instruction {
  /** Only the code generator that selected it knows what it writes to. */
  readonly opcode: Opcode<never>;
  readonly results: readonly Location[];
  readonly operands: readonly Operand[];
  /** After spilling, for an instruction that collects: all that is live across it. */
  readonly roots?: readonly Location[];
}

export interface MachineBlock {
  readonly parameters: readonly Location[];
  /** The last is the exit. The procedure's parameters are the results of its very first. */
  readonly instructions: readonly Instruction[];
  readonly targets: readonly number[];
}

export interface MachineProcedure extends Outline {
  readonly blocks: readonly MachineBlock[];
  readonly valueCount: number;
  readonly schedule: Schedule;
}

/** What selection and register allocation need. */
export interface RegisterTarget {
  /** The allocatable registers, in the order in which they carry arguments and results. None survives a call. */
  readonly registers: readonly string[];
  /** A constant that the collector takes for no pointer. */
  readonly zero: string;
  slot(index: number): string;
  select(cluster: TracedCluster, program: Program<unknown>): MachineProcedure;
}

/** A processor for which we write assembly. */
export interface Target extends RegisterTarget {
  /** All at once. */
  move(out: Assembler, to: readonly string[], from: readonly string[]): void;
  jumpTo(label: string): string;
  /** Grows the stack by so many words, or shrinks it if they are negative, and sets the `cleared` oldest to 0. */
  growStack(out: Assembler, words: number, cleared: number): void;
}

/** For spills and reloads. */
export const MOVE: Opcode = {
  name: 'move',
  write: (out, results, operands) => out.target.move(out, results, operands),
};

/** Its operands become the parameters of the block's one target. */
export const JUMP: Opcode = {
  name: 'jump',
  slotsFrom: 0,
  write: (out, parameters, operands) => out.target.move(out, parameters, operands),
};

export const exitOf = (block: MachineBlock): Instruction => block.instructions[block.instructions.length - 1];

export const isRegister = (operand: Operand): operand is Location => typeof operand === 'number' && operand >= 0;
export const isSlot = (operand: Operand): boolean => typeof operand === 'number' && operand < 0;
