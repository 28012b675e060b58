import type { Assembler } from '../emission/assembler.js';
import { sequenceMoves } from '../emission/parallel-move.js';
import { isImmediate, isMemory, isRegisterName, isWide, lowerHalf } from './registers.js';

/** Overwrites %rdx if x86 has no such move, and the flags only when it loads 0. */
export function move(out: Assembler, to: string, from: string): void {
  if (to === from) return;
  if (isRegisterName(to)) {
    if (from === '$0') out.line(`xor ${lowerHalf(to)},${lowerHalf(to)}`);
    else if (isImmediate(from) && from[1] !== '-' && !isWide(from)) out.line(`mov ${from},${lowerHalf(to)}`);
    else out.line(`mov ${from},${to}`);
  } else if (isMemory(from) || isWide(from)) {
    out.line(`mov ${from},%rdx`);
    out.line(`mov %rdx,${to}`);
  } else {
    out.line(`${isImmediate(from) ? 'movq' : 'mov'} ${from},${to}`);
  }
}

/** `spare` may be %rdx only if no cycle passes through memory. */
export function moveAll(out: Assembler, to: readonly string[], from: readonly string[], spare = '%rax'): void {
  sequenceMoves(to, from, spare, (destination, source) => move(out, destination, source));
}
