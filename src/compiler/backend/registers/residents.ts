// Liveness, interference and frame tables are all quadratic in the number of values live at once. So where that number
// is huge, the values with the longest lives become residents: each has a stack slot of its own that is cleared on
// entry and that the collector always visits. Only release.ts looks at their lives.
import type { MachineProcedure } from '../machine.js';

/** A linear scan over the span from each value's definition to its last use. */
export function chooseResidents({ blocks, valueCount }: MachineProcedure, maxTracked: number): Set<number> {
  const residents = new Set<number>();
  if (valueCount <= maxTracked) return residents;

  const starts = new Int32Array(valueCount);
  const ends = new Int32Array(valueCount);
  const defined: number[] = [];
  let position = 0;
  const define = (values: readonly number[]): void => {
    for (const value of values) {
      starts[value] = position;
      ends[value] = position + 1;
      defined.push(value);
    }
    position++;
  };
  for (const { parameters, instructions } of blocks) {
    define(parameters);
    for (const { operands, results } of instructions) {
      for (const operand of operands) if (typeof operand === 'number') ends[operand] = position;
      define(results);
    }
  }

  let active: number[] = [];
  for (const value of defined) {
    if (active.length === maxTracked) active = active.filter((other) => ends[other] > starts[value]);
    active.push(value);
    if (active.length <= maxTracked) continue;
    const longest = active.reduce((best, other) => (ends[other] >= ends[best] ? other : best));
    active.splice(active.indexOf(longest), 1);
    residents.add(longest);
  }
  return residents;
}
