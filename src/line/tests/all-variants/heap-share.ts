// A program that never ends often keeps all that it makes. It must be given up long before the heap is full.
import { STEPS_PER_UNIT } from '../../../model/count.js';
import { DEFAULT_TEST_BUDGET } from './budget.js';

type HasMemory = (bytes: number) => boolean;

const MEGABYTE = 2 ** 20;
/** How far the heap may grow during one test. A larger budget raises it in proportion. */
const GROWTH = 600 * MEGABYTE;
const MOST_ROOM = 2 ** 16 * MEGABYTE;

/** As `hasMemory`, for a test that starts now with so many steps. */
export function heapShare(hasMemory: HasMemory, steps: number): HasMemory {
  let room = 0;
  for (let more = MOST_ROOM; more >= 16 * MEGABYTE; more /= 2) if (hasMemory(room + more)) room += more;
  const share = GROWTH * Math.max(1, steps / (DEFAULT_TEST_BUDGET * STEPS_PER_UNIT));
  const spared = Math.max(0, room - share);
  return (bytes) => hasMemory(bytes + spared);
}
