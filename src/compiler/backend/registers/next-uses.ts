import type { Instruction, MachineProcedure } from '../machine.js';
import type { Liveness } from './liveness.js';

/** What a call, or a use in some distant block, adds to a distance. */
export const FAR = 2 ** 26;
export const NEVER = Infinity;

/** Says when each value is next used, while one block at a time is walked forward. */
export class NextUses {
  private readonly upcoming: Float64Array;
  /** What `upcoming` becomes after each operand and result of the block, last one first. */
  private readonly changes: number[] = [];
  private liveOut: number[] = [];
  /** The time of the instruction that was last stepped over. */
  private now = 0;
  private afterCall = false;

  constructor(
    private readonly procedure: MachineProcedure,
    private readonly liveness: Liveness,
  ) {
    this.upcoming = new Float64Array(procedure.valueCount).fill(NEVER);
  }

  /** The block before must have been walked to its end. */
  enter(block: number): void {
    const { upcoming, changes } = this;
    const { instructions, targets } = this.procedure.blocks[block];
    for (const value of this.liveOut) upcoming[value] = NEVER;
    this.liveOut = [];
    const { depths } = this.procedure.schedule;
    for (const target of targets) {
      const { parameters } = this.procedure.blocks[target];
      for (const value of this.liveness.live[target]) {
        if (upcoming[value] !== NEVER) continue;
        upcoming[value] = FAR;
        this.liveOut.push(value);
      }
      if (depths[target] >= depths[block]) for (const value of this.liveness.urgent[target]) upcoming[value] = 1;
      for (const value of parameters) upcoming[value] = NEVER;
    }

    // Time runs up to 0 at the end of the block.
    let time = 0;
    for (let index = instructions.length - 1; index >= 0; index--) {
      const { opcode, results, operands } = instructions[index];
      if (opcode.calls) time -= FAR;
      time--;
      for (let at = results.length - 1; at >= 0; at--) {
        changes.push(upcoming[results[at]]);
        upcoming[results[at]] = NEVER;
      }
      for (let at = operands.length - 1; at >= 0; at--) {
        const operand = operands[at];
        if (typeof operand === 'string') continue;
        changes.push(upcoming[operand]);
        upcoming[operand] = time;
      }
    }
    this.now = time - 1;
    this.afterCall = false;
  }

  /** To be called for each instruction in turn. */
  step({ opcode, results, operands }: Instruction): void {
    this.now += this.afterCall ? FAR + 1 : 1;
    this.afterCall = opcode.calls === true;
    for (const operand of operands)
      if (typeof operand === 'number') this.upcoming[operand] = this.changes.pop() ?? NEVER;
    for (const result of results) this.upcoming[result] = this.changes.pop() ?? NEVER;
  }

  distance(value: number): number {
    return this.upcoming[value] - this.now;
  }
}
