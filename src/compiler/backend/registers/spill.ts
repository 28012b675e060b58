// Spills before colouring, so that colouring cannot fail (Braun and Hack, "Register spilling and live-range splitting
// for SSA-form programs", 2009). A value is stored as late as possible and at most once on a path, and reloaded into
// a new virtual register when it is needed. When registers run out, the value needed last gives way.
import type { Thresholds } from '../../core/thresholds.js';
import {
  exitOf,
  JUMP,
  MOVE,
  type Instruction,
  type Location,
  type MachineProcedure,
  type Operand,
  type RegisterTarget,
} from '../machine.js';
import { placeFrames, type Frame, type SpilledBlock } from './frames.js';
import { planJoin, type JoinPlan } from './joins.js';
import { analyseLiveness, type Liveness } from './liveness.js';
import { Locations } from './locations.js';
import { FAR, NEVER, NextUses } from './next-uses.js';
import { releaseResidents } from './release.js';
import { chooseResidents } from './residents.js';
import { SlotPlanner } from './slots.js';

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
  private readonly slots: SlotPlanner;
  private registerCount = 0;
  private readonly plans = new Map<number, JoinPlan>();
  /** The state at the end of each block's only predecessor, or of each forward jump to it. */
  private readonly arrivals = new Map<number, { state: Locations; block: number; code: Instruction[] }[]>();
  private state = new Locations();
  private code: Instruction[] = [];

  constructor(
    private readonly procedure: MachineProcedure,
    private readonly capacity: number,
    residents: ReadonlySet<number>,
  ) {
    this.liveness = analyseLiveness(procedure, residents);
    this.nextUses = new NextUses(procedure, this.liveness);
    this.slots = new SlotPlanner(procedure.valueCount);
  }

  run(): SpilledProcedure {
    const { procedure, liveness } = this;
    const blocks = procedure.blocks.map((_, index) => this.rewriteBlock(index));
    const slots = this.slots.assign(liveness);
    const frame = { ...slots, openAt: placeFrames(blocks, procedure.predecessors, slots.residents > 0) };
    return { ...procedure, blocks, registerCount: this.registerCount, frame };
  }

  private rewriteBlock(block: number): SpilledBlock {
    const { instructions, targets } = this.procedure.blocks[block];
    const parameters = this.enter(block);
    const code: Instruction[] = (this.code = []);
    this.nextUses.enter(block);
    this.slots.startBlock();
    for (const instruction of instructions) {
      this.nextUses.step(instruction);
      if (instruction.opcode !== JUMP) this.rewrite(instruction);
    }
    const arrival = { state: this.state, block, code };
    for (const target of targets) {
      const plan = this.plans.get(target);
      const earlier = this.arrivals.get(target);
      if (plan) this.finishJump(block, plan);
      else if (earlier) earlier.push(arrival);
      else this.arrivals.set(target, [arrival]);
    }
    return { parameters, instructions: code, targets, stored: this.plans.get(block)?.stored ?? NOTHING };
  }

  /** Sets the state for the start of a block, and gives its parameters. */
  private enter(block: number): readonly Location[] {
    const arrivals = this.arrivals.get(block);
    if (!arrivals) return NOTHING;
    this.arrivals.delete(block);
    if (this.procedure.predecessors[block].length === 1) {
      this.state = arrivals[0].state.restrictedTo(this.liveness.live[block]);
      return NOTHING;
    }
    const states = arrivals.map(({ state }) => state);
    const plan = planJoin(block, states, this.procedure, this.liveness, this.capacity);
    this.plans.set(block, plan);
    for (const arrival of arrivals) {
      this.state = arrival.state;
      this.code = arrival.code;
      this.finishJump(arrival.block, plan);
    }
    this.state = new Locations();
    plan.stored.forEach(this.markStored);
    return plan.inRegisters.map(this.newRegister).concat(plan.inSlots.map(this.markStored));
  }

  private finishJump(block: number, plan: JoinPlan): void {
    const passed = exitOf(this.procedure.blocks[block]).operands;
    plan.stored.forEach(this.store);
    const operands = plan.inRegisters.concat(plan.inSlots).map((value) => {
      const position = plan.positions.get(value);
      return this.locate(position === undefined ? value : passed[position]);
    });
    this.code.push({ opcode: JUMP, results: NOTHING, operands, roots: undefined });
  }

  private readonly locate = (operand: Operand): Operand => {
    if (typeof operand === 'string') return operand;
    const register = this.state.registerOf(operand);
    return register < 0 ? ~operand : register;
  };

  private readonly newRegister = (value: number): Location => {
    this.state.hold(value, this.registerCount);
    return this.registerCount++;
  };

  private readonly markStored = (value: number): Location => {
    if (!this.liveness.residents.has(value)) {
      this.state.stored.push(value);
      this.slots.need(value);
    }
    return ~value;
  };

  private move(to: Location, from: Operand): void {
    this.code.push({ opcode: MOVE, results: [to], operands: [from], roots: undefined });
  }

  private readonly store = (value: number): void => {
    if (!this.state.stored.includes(value)) this.move(this.markStored(value), this.locate(value));
  };

  private makeRoom(needed: readonly Operand[]): void {
    const { held, stored } = this.state;
    if (held.length < this.capacity) return;
    // Between equals, one that is stored already costs less.
    const merit = (value: number): number =>
      needed.includes(value) ? -Infinity : this.nextUses.distance(value) + (stored.includes(value) ? 0.5 : 0);
    const victim = held.reduce((best, value) => (merit(value) > merit(best) ? value : best));
    this.store(victim);
    this.state.freeRegister(victim);
  }

  private readonly releaseIfDone = (operand: Operand): void => {
    if (typeof operand === 'string') return;
    if (this.nextUses.distance(operand) !== NEVER && !this.liveness.residents.has(operand)) return;
    this.state.forget(operand);
    this.slots.end(operand);
  };

  private reloadOperands({ opcode, operands }: Instruction): void {
    for (let position = 0; position < operands.length; position++) {
      const operand = operands[position];
      if (typeof operand === 'string' || this.state.held.includes(operand)) continue;
      if (opcode.argumentsFrom !== undefined || position >= (opcode.slotsFrom ?? Infinity)) {
        // Read it from the stack, unless a register is free and it will soon be needed again.
        const soon = this.nextUses.distance(operand) < FAR && !this.liveness.residents.has(operand);
        if (!soon || this.state.held.length >= this.capacity) continue;
      }
      this.makeRoom(operands);
      this.move(this.newRegister(operand), ~operand);
    }
  }

  private rewrite(instruction: Instruction): void {
    const { opcode } = instruction;
    const { state } = this;
    const { residents } = this.liveness;
    this.reloadOperands(instruction);
    const operands = instruction.operands.map(this.locate);
    instruction.operands.forEach(this.releaseIfDone);
    if (opcode.calls) {
      state.held.forEach(this.store);
      state.freeRegisters();
    }
    const roots = opcode.collects ? state.registers.concat(state.stored.map((value) => ~value)) : undefined;
    if (instruction.results.length === 0) return void this.code.push({ opcode, results: NOTHING, operands, roots });

    const received = opcode.argumentsFrom !== undefined;
    const results = instruction.results.map((value, position) => {
      this.slots.begin(value);
      if (received && (position >= this.capacity || residents.has(value))) return this.markStored(value);
      this.makeRoom(NOTHING);
      return this.newRegister(value);
    });
    this.code.push({ opcode, results, operands, roots });
    instruction.results.forEach((value, position) => {
      if (results[position] >= 0 && residents.has(value)) this.move(~value, results[position]);
      this.releaseIfDone(value);
    });
  }
}

export function spill(
  procedure: MachineProcedure,
  { registers, zero }: RegisterTarget,
  thresholds: Thresholds,
): SpilledProcedure {
  const residents = chooseResidents(procedure, thresholds.maxTracked);
  return new Spiller(releaseResidents(procedure, residents, zero), registers.length, residents).run();
}
