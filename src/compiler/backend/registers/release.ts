// The collector visits a resident's slot whether or not the value is still needed. So slots whose values are dead are
// cleared before anything that may take long: a call, or a round of a loop.
import {
  exitOf,
  JUMP,
  MOVE,
  type Instruction,
  type MachineBlock,
  type MachineProcedure,
  type Operand,
} from '../machine.js';

/** A set of residents, one bit for each. */
type Bits = bigint;

/** The most instructions added for each that is there. Only branches that each drop very many values reach it. */
const GROWTH_BUDGET = 16;

class Releaser {
  private readonly residents: readonly number[];
  private readonly positions: ReadonlyMap<Operand, bigint>;
  /** At the start of each block, without its parameters. */
  private readonly live: Bits[];
  private valueCount: number;
  private room: number;

  constructor(
    private readonly procedure: MachineProcedure,
    residents: ReadonlySet<number>,
    private readonly zero: string,
  ) {
    this.residents = [...residents];
    this.positions = new Map(this.residents.map((value, position) => [value, BigInt(position)]));
    this.live = procedure.blocks.map(() => 0n);
    this.valueCount = procedure.valueCount;
    this.room = GROWTH_BUDGET * procedure.blocks.reduce((sum, { instructions }) => sum + instructions.length, 0);
  }

  run(): MachineProcedure {
    const { procedure } = this;
    this.findLive();
    // The residents whose slots may hold something at the start of each block.
    const filled = procedure.blocks.map(() => 0n);
    procedure.blocks.forEach((block, index) => {
      for (const target of block.targets) if (target <= index) filled[target] |= this.bitsOf(exitOf(block).operands);
    });
    const blocks = procedure.blocks.map((block, index) => {
      const { instructions, atEnd } = this.rewrite(block, index, filled[index] | this.bitsOf(block.parameters));
      for (const target of block.targets) filled[target] |= atEnd;
      return { ...block, instructions };
    });
    return { ...procedure, blocks, valueCount: this.valueCount };
  }

  private findLive(): void {
    const { blocks } = this.procedure;
    for (let changed = true; changed;) {
      changed = false;
      for (let index = blocks.length - 1; index >= 0; index--) {
        const live = this.walkBack(blocks[index]) & ~this.bitsOf(blocks[index].parameters);
        changed ||= live !== this.live[index];
        this.live[index] = live;
      }
    }
  }

  /** Gives what is live at the start of the block, and tells `visit` what lives across each instruction. */
  private walkBack({ instructions, targets }: MachineBlock, visit?: (made: Instruction, across: Bits) => void): Bits {
    let live = targets.reduce((bits, target) => bits | this.live[target], 0n);
    for (const made of instructions.toReversed()) {
      const [results, operands] = [this.bitsOf(made.results), this.bitsOf(made.operands)];
      if (results) live &= ~results;
      visit?.(made, live);
      if (operands) live |= operands;
    }
    return live;
  }

  private rewrite(block: MachineBlock, index: number, atStart: Bits): { instructions: Instruction[]; atEnd: Bits } {
    const [target] = block.targets;
    const toLoop = exitOf(block).opcode === JUMP && this.procedure.predecessors[target].some((from) => from >= target);
    const needed = new Map<Instruction, Bits>();
    this.walkBack(block, (made, across) => {
      if (made.opcode.calls) needed.set(made, across);
      else if (toLoop && made.opcode === JUMP) {
        // What a round hands to the next is overwritten soon enough.
        const handedOn = target <= index ? [...made.operands, ...this.procedure.blocks[target].parameters] : [];
        needed.set(made, across | this.bitsOf(handedOn));
      }
    });
    const instructions: Instruction[] = [];
    let filled = atStart;
    for (const made of block.instructions) {
      const kept = needed.get(made);
      if (kept === undefined || this.room <= 0) instructions.push(made);
      else {
        this.clearBefore(made, this.valuesOf(filled & ~kept), instructions);
        filled &= kept;
      }
      const results = this.bitsOf(made.results);
      if (results) filled |= results;
    }
    return { instructions, atEnd: filled };
  }

  /** A value that `made` is the last to use goes there by a copy, whose life is tracked. */
  private clearBefore(made: Instruction, dead: readonly number[], output: Instruction[]): void {
    const used = new Set(made.operands);
    const copies = new Map<Operand, number>();
    for (const value of dead) {
      if (used.has(value)) {
        copies.set(value, this.valueCount);
        output.push({ opcode: MOVE, results: [this.valueCount++], operands: [value] });
      }
      output.push({ opcode: MOVE, results: [value], operands: [this.zero] });
    }
    this.room -= dead.length;
    output.push({ ...made, operands: made.operands.map((operand) => copies.get(operand) ?? operand) });
  }

  private bitsOf(operands: readonly Operand[]): Bits {
    let bits = 0n;
    for (const operand of operands) {
      const position = this.positions.get(operand);
      if (position !== undefined) bits |= 1n << position;
    }
    return bits;
  }

  private valuesOf(bits: Bits): number[] {
    const digits = bits.toString(2);
    return Array.from(digits.matchAll(/1/g), ({ index }) => this.residents[digits.length - 1 - index]);
  }
}

/** Assigns residents more than once, which only they can bear. */
export function releaseResidents(
  procedure: MachineProcedure,
  residents: ReadonlySet<number>,
  zero: string,
): MachineProcedure {
  return residents.size === 0 ? procedure : new Releaser(procedure, residents, zero).run();
}
