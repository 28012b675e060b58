// Gives each stored value a stack slot, in the order of definition. Values that are never live together share one.
import type { MachineProcedure, Operand } from '../machine.js';
import type { Liveness } from './liveness.js';
import { NEVER, NextUses } from './next-uses.js';

export interface Slots {
  /** By value. */
  readonly slots: Int32Array;
  /** The size of the frame. */
  readonly words: number;
  /** They have the last slots. */
  readonly residents: number;
}

export function assignSlots(procedure: MachineProcedure, liveness: Liveness, stored: ReadonlySet<number>): Slots {
  const slots = new Int32Array(procedure.valueCount).fill(-1);
  const nextUses = new NextUses(procedure, liveness);
  const taken: boolean[] = [];
  const take = (value: number): void => {
    if (!stored.has(value)) return;
    if (slots[value] < 0) slots[value] = taken.includes(false) ? taken.indexOf(false) : taken.length;
    taken[slots[value]] = true;
  };
  const releaseIfDead = (operand: Operand): void => {
    if (typeof operand === 'number' && slots[operand] >= 0 && nextUses.distance(operand) === NEVER) {
      taken[slots[operand]] = false;
    }
  };

  if (stored.size > 0) {
    procedure.blocks.forEach(({ instructions }, block) => {
      taken.fill(false);
      for (const value of liveness.live[block]) if (slots[value] >= 0) take(value);
      liveness.live[block].forEach(take);
      nextUses.enter(block);
      for (const instruction of instructions) {
        nextUses.step(instruction);
        instruction.operands.forEach(releaseIfDead);
        instruction.results.forEach(take);
        instruction.results.forEach(releaseIfDead);
      }
    });
  }

  let words = taken.length;
  for (const value of liveness.residents) slots[value] = words++;
  return { slots, words, residents: liveness.residents.size };
}
