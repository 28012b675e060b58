// Spills before colouring, so that colouring cannot fail (Braun and Hack, "Register spilling and live-range splitting
// for SSA-form programs", 2009). A value is stored as late as possible and at most once on a path, and reloaded into
// a new virtual register when it is needed. When registers run out, the value needed last gives way.
import {
  exitOf,
  JUMP,
  MOVE,
  type Instruction,
  type Location,
  type MachineProcedure,
  type Operand,
} from '../machine.js';
import { placeFrames, type Frame, type SpilledBlock } from './frames.js';
import { planJoin, type JoinPlan, type Whereabouts } from './joins.js';
import { analyseLiveness, type Liveness } from './liveness.js';
import { FAR, NEVER, NextUses } from './next-uses.js';
import { assignSlots } from './slots.js';

/** Virtual registers are in SSA form, are numbered in order of definition, and pass a join only as its parameters. */
export interface SpilledProcedure extends MachineProcedure {
  readonly blocks: readonly SpilledBlock[];
  readonly registerCount: number;
  readonly frame: Frame;
}

const NOTHING: readonly Location[] = [];

class Spiller {
  private readonly liveness: Liveness;
  private readonly nextUses: NextUses;
  private registerCount = 0;
  private readonly everStored = new Set<number>();
  private readonly plans = new Map<number, JoinPlan>();
  private readonly atExit: Whereabouts[] = [];
  private registers = new Map<number, number>();
  private stored = new Set<number>();
  private code: Instruction[] = [];

  constructor(
    private readonly procedure: MachineProcedure,
    private readonly capacity: number,
  ) {
    this.liveness = analyseLiveness(procedure);
    this.nextUses = new NextUses(procedure, this.liveness);
  }

  run(): SpilledProcedure {
    const { procedure, liveness } = this;
    const blocks = procedure.blocks.map(({ instructions, targets }, index) => {
      const parameters = this.enter(index);
      const stored = this.plans.get(index)?.stored ?? NOTHING;
      this.nextUses.enter(index);
      for (const instruction of instructions) {
        this.nextUses.step(instruction);
        if (instruction.opcode !== JUMP) this.rewrite(instruction);
      }
      this.atExit.push({ registers: this.registers, stored: this.stored });
      return { parameters, instructions: this.code, targets, stored };
    });
    procedure.blocks.forEach((block, index) => {
      if (exitOf(block).opcode === JUMP) this.finishJump(index, blocks[index].instructions);
    });
    const slots = assignSlots(procedure, liveness, this.everStored);
    const frame = { ...slots, openAt: placeFrames(blocks, liveness.predecessors, slots.residents > 0) };
    return { ...procedure, blocks, registerCount: this.registerCount, frame };
  }

  /** Gives the block's parameters. */
  private enter(block: number): readonly Location[] {
    const sources = this.liveness.predecessors[block];
    this.registers = new Map();
    this.stored = new Set();
    this.code = [];
    if (sources.length <= 1) {
      for (const value of this.liveness.live[block]) {
        const before = this.atExit[sources[0]];
        const register = before.registers.get(value);
        if (register !== undefined) this.registers.set(value, register);
        if (before.stored.has(value)) this.stored.add(value);
      }
      return NOTHING;
    }
    const arrivals = sources.filter((source) => source < block).map((source) => this.atExit[source]);
    const plan = planJoin(block, arrivals, this.procedure, this.liveness, this.capacity);
    this.plans.set(block, plan);
    for (const value of plan.stored) this.markStored(value);
    return [
      ...plan.inRegisters.map((value) => this.newRegister(value)),
      ...plan.inSlots.map((value) => this.markStored(value)),
    ];
  }

  private finishJump(block: number, code: Instruction[]): void {
    const source = this.procedure.blocks[block];
    const join = source.targets[0];
    const plan = this.plans.get(join);
    if (!plan) throw new Error('A jump leads to a block that is no join.');
    ({ registers: this.registers, stored: this.stored } = this.atExit[block]);
    this.code = code;
    for (const value of plan.stored) this.store(value);
    const passed = new Map(
      exitOf(source).operands.map((operand, at) => [this.procedure.blocks[join].parameters[at], operand]),
    );
    const operands = [...plan.inRegisters, ...plan.inSlots].map((value) => this.locate(passed.get(value) ?? value));
    code.push({ opcode: JUMP, results: NOTHING, operands, roots: undefined });
  }

  private readonly locate = (operand: Operand): Operand =>
    typeof operand === 'string' ? operand : (this.registers.get(operand) ?? ~operand);

  private newRegister(value: number): Location {
    this.registers.set(value, this.registerCount);
    return this.registerCount++;
  }

  private markStored(value: number): Location {
    if (!this.liveness.residents.has(value)) {
      this.stored.add(value);
      this.everStored.add(value);
    }
    return ~value;
  }

  private move(to: Location, from: Operand): void {
    this.code.push({ opcode: MOVE, results: [to], operands: [from], roots: undefined });
  }

  private store(value: number): void {
    if (!this.stored.has(value)) this.move(this.markStored(value), this.locate(value));
  }

  private makeRoom(needed: readonly Operand[]): void {
    if (this.registers.size < this.capacity) return;
    let victim = -1;
    let farthest = -Infinity;
    for (const value of this.registers.keys()) {
      // Between equals, one that is stored already costs less.
      const distance = this.nextUses.distance(value) + (this.stored.has(value) ? 0.5 : 0);
      if (distance > farthest && !needed.includes(value)) [victim, farthest] = [value, distance];
    }
    this.store(victim);
    this.registers.delete(victim);
  }

  private readonly releaseIfDone = (operand: Operand): void => {
    if (typeof operand === 'string') return;
    if (this.nextUses.distance(operand) !== NEVER && !this.liveness.residents.has(operand)) return;
    this.registers.delete(operand);
    this.stored.delete(operand);
  };

  private reloadOperands({ opcode, operands }: Instruction): void {
    const slotsFrom = opcode.argumentsFrom === undefined ? (opcode.slotsFrom ?? operands.length) : 0;
    operands.forEach((operand, position) => {
      if (typeof operand === 'string' || this.registers.has(operand)) return;
      if (position >= slotsFrom) {
        // Read it from the stack, unless a register is free and it will soon be needed again.
        const soon = this.nextUses.distance(operand) < FAR && !this.liveness.residents.has(operand);
        if (!soon || this.registers.size >= this.capacity) return;
      }
      this.makeRoom(operands);
      this.move(this.newRegister(operand), ~operand);
    });
  }

  private rewrite(instruction: Instruction): void {
    const { opcode } = instruction;
    const { residents } = this.liveness;
    this.reloadOperands(instruction);
    const operands = instruction.operands.map(this.locate);
    instruction.operands.forEach(this.releaseIfDone);
    if (opcode.calls) {
      for (const value of this.registers.keys()) this.store(value);
      this.registers.clear();
    }
    const roots = opcode.collects
      ? [...this.registers.values(), ...[...this.stored].map((value) => ~value)]
      : undefined;

    const results = instruction.results.map((value, position) => {
      const received = opcode.argumentsFrom !== undefined;
      if (received && (position >= this.capacity || residents.has(value))) return this.markStored(value);
      this.makeRoom(NOTHING);
      return this.newRegister(value);
    });
    this.code.push({ opcode, results, operands, roots });
    for (const value of instruction.results) {
      if (residents.has(value) && this.registers.has(value)) this.move(~value, this.locate(value));
      this.releaseIfDone(value);
    }
  }
}

export const spill = (procedure: MachineProcedure, registerCount: number): SpilledProcedure =>
  new Spiller(procedure, registerCount).run();
