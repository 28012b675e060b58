// Liveness by walking up from each use to the definition (Brandner et al., "Computing liveness sets for SSA-form
// programs", 2011).
import type { MachineProcedure } from '../machine.js';

export interface Liveness {
  /** Left out of the lists below. */
  readonly residents: ReadonlySet<number>;
  /** The values that each block needs at its start, its parameters included. */
  readonly live: readonly (readonly number[])[];
  /** Those of them that it may use before it makes a call or leaves a loop. */
  readonly urgent: readonly (readonly number[])[];
}

export function analyseLiveness(procedure: MachineProcedure, residents: ReadonlySet<number>): Liveness {
  const { blocks, predecessors, valueCount, schedule } = procedure;
  const homes = new Int32Array(valueCount);
  const isParameter = new Uint8Array(valueCount);
  // For each value, the blocks that use it at their start: as they are if before any call, or else complemented.
  const users = new Array<number[] | undefined>(valueCount);

  const calls = blocks.map(({ parameters, instructions }, block) => {
    for (const parameter of parameters) {
      homes[parameter] = block;
      isParameter[parameter] = 1;
    }
    let called = false;
    for (const { opcode, results, operands } of instructions) {
      for (const operand of operands) {
        if (typeof operand === 'string' || (homes[operand] === block && !isParameter[operand])) continue;
        (users[operand] ??= []).push(called ? ~block : block);
      }
      for (const result of results) homes[result] = block;
      called ||= opcode.calls === true;
    }
    return called;
  });

  const spread = (lists: number[][], value: number, pending: number[], onlyUrgent: boolean): void => {
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      const list = lists[block];
      if (list.length > 0 && list[list.length - 1] === value) continue;
      list.push(value);
      if (block === homes[value]) continue;
      for (const source of predecessors[block]) {
        if (source === homes[value] && !isParameter[value]) continue;
        if (onlyUrgent && (calls[source] || schedule.depths[source] > schedule.depths[block])) continue;
        pending.push(source);
      }
    }
  };

  const live = blocks.map((): number[] => []);
  const urgent = blocks.map((): number[] => []);
  users.forEach((uses, value) => {
    if (!uses || residents.has(value)) return;
    spread(
      live,
      value,
      uses.map((block) => (block < 0 ? ~block : block)),
      false,
    );
    spread(
      urgent,
      value,
      uses.filter((block) => block >= 0),
      true,
    );
  });
  return { residents, live, urgent };
}
