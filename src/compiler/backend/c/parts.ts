// A C compiler's time grows faster than the size of a function. So a long procedure is cut into parts, and each part
// becomes a function. After register allocation any place will do: the state is the frame and a few variables.
import type { Instruction } from '../machine.js';
import type { ColouredProcedure } from '../registers/colour.js';
import type { Tile } from './writer.js';

/** The instructions of a block from `from` to just before `to`. */
export interface Stretch {
  readonly block: number;
  readonly from: number;
  readonly to: number;
}

export type Part = readonly Stretch[];

export const tileOf = ({ opcode }: Instruction): Tile => opcode as Tile;

/** What the C compiler finds hardest are the many ways into and out of calls and collections. */
const weightOf = ({ opcode }: Instruction): number => (opcode.collects ? 4 : 1);

export function cutIntoParts({ blocks, schedule }: ColouredProcedure, maxWeight: number): Part[] {
  const parts: Stretch[][] = [[]];
  let weight = 0;
  for (const block of schedule.order) {
    const { instructions } = blocks[block];
    // A cut in a loop is crossed in every round, so it waits for a while.
    const limit = schedule.depths[block] > 0 ? 2 * maxWeight : maxWeight;
    let from = 0;
    let mayCut = true;
    instructions.forEach((instruction, at) => {
      if (weight > limit && mayCut) {
        if (at > from) parts[parts.length - 1].push({ block, from, to: at });
        parts.push([]);
        [from, weight] = [at, 0];
      }
      weight += weightOf(instruction);
      mayCut &&= !tileOf(instruction).catches;
    });
    parts[parts.length - 1].push({ block, from, to: instructions.length });
  }
  return parts;
}
