// How many threads `ulimit -v` and `ulimit -d` allow. V8 aborts the whole process when it cannot reserve
// memory for one, so we have to know beforehand.
import fs from 'node:fs';

const MEGABYTE = 2 ** 20;

/** Stages recurse on nesting. The main thread has 1 MB of stack and cannot get more, so deep input goes to a worker. */
export const STACK_MEGABYTES = 128;
/** For machine code. Left alone, V8 reserves 512 MB in each thread, and we fill a few. */
export const CODE_MEGABYTES = 32;
/** With its heap, and the arena that the C library reserves for it. */
const THREAD_MEGABYTES = STACK_MEGABYTES + CODE_MEGABYTES + 352;

/** For the main thread's heap. */
const KEPT_MEGABYTES = 128;
/** What glibc may reserve for Node's own eight threads. */
const ARENAS_MEGABYTES = 8 * 64;

function aboutThisProcess(name: string): string {
  try {
    return fs.readFileSync(`/proc/self/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** The megabytes that each limit still allows. The arguments are Linux's files of those names. */
export function freeMemory(limits = aboutThisProcess('limits'), status?: string): { addresses: number; data: number } {
  const left = (limit: RegExp, used: RegExp): number => {
    const bytes = limit.exec(limits)?.[1];
    if (!bytes) return Infinity;
    return (Number(bytes) - Number(used.exec(status ?? aboutThisProcess('status'))?.[1] ?? 0) * 1024) / MEGABYTE;
  };
  return {
    addresses: left(/^Max address space +(\d+)/m, /^VmSize:\s+(\d+) kB/m),
    data: left(/^Max data size +(\d+)/m, /^VmData:\s+(\d+) kB/m),
  };
}

const arenasMegabytes = (): number => (process.env.MALLOC_ARENA_MAX === '1' ? 0 : ARENAS_MEGABYTES);

/** How many more threads fit: Infinity where nothing limits them. */
export function roomForThreads({ addresses, data } = freeMemory()): number {
  const free = Math.min(addresses - arenasMegabytes(), data) - KEPT_MEGABYTES;
  return Math.max(0, Math.floor(free / THREAD_MEGABYTES));
}

/** Whether glibc's arenas may take the room that even one job needs. */
export function isCrowdedByArenas({ addresses } = freeMemory()): boolean {
  return arenasMegabytes() > 0 && addresses < ARENAS_MEGABYTES + KEPT_MEGABYTES + 2 * THREAD_MEGABYTES;
}
