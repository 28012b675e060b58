// A frame is opened by the first instruction that needs it, so paths without calls and spills never have one.
import { isSlot, type Instruction, type MachineBlock } from '../machine.js';
import type { Slots } from './slots.js';

export interface SpilledBlock extends MachineBlock {
  /** At a join, the values from before that are in their slots. */
  readonly stored: readonly number[];
}

export interface Frame extends Slots {
  /** Whether the frame is open at the start of each block. */
  readonly openAt: readonly boolean[];
}

export const needsFrame = ({ opcode, results, operands }: Instruction): boolean =>
  opcode.calls === true || results.some(isSlot) || operands.some(isSlot);

export function placeFrames(
  blocks: readonly SpilledBlock[],
  predecessors: readonly (readonly number[])[],
  alwaysOpen: boolean,
): boolean[] {
  const openAtExit: boolean[] = [];
  return blocks.map(({ parameters, instructions, stored }, index) => {
    const inherited = index > 0 && predecessors[index].every((source) => source < index && openAtExit[source]);
    const open = alwaysOpen || inherited || stored.length > 0 || parameters.some(isSlot);
    openAtExit.push(open || instructions.some(needsFrame));
    return open;
  });
}
