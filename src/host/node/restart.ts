// Under a low `ulimit -v`, glibc gives each of Node's own threads an arena of 64 MB until nothing is left for the heap.
// Only a variable that it reads at the start prevents that, so the command starts again with it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tooLittleMemory } from '../crashes.js';
import { SIGNALS } from './interrupts.js';

const CRASHES = ['SIGABRT', 'SIGSEGV', 'SIGTRAP', 'SIGILL'];
const WATCH_MILLISECONDS = 200;

/** The standard streams, and those that arguments name, as a shell's `<(...)` does. */
function descriptors(): (number | 'ignore')[] {
  const named = process.argv.flatMap((word) => /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(word)?.[1] ?? []);
  const passed = [0, 1, 2, ...named.filter((number) => fs.existsSync(`/dev/fd/${number}`)).map(Number)];
  return Array.from({ length: Math.max(...passed) + 1 }, (_, number) => (passed.includes(number) ? number : 'ignore'));
}

/** Ends as the new process does. */
export async function restartWithOneArena(): Promise<void> {
  const env = { ...process.env, MALLOC_ARENA_MAX: '1', POLYR_RESTARTED_BY: String(process.pid) };
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], { env, stdio: descriptors() });
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const each of SIGNALS) process.on(each, forward);
  const [status, signal] = await once(child, 'exit');
  for (const each of SIGNALS) process.off(each, forward);
  if (CRASHES.includes(signal)) throw tooLittleMemory('This command');
  if (signal) process.kill(process.pid, signal);
  else process.exitCode = status;
}

/** Runs in the restarted process and watches its parent, which cannot forward a signal once it is killed. */
export function endWithParent(): void {
  const parent = process.env.POLYR_RESTARTED_BY;
  if (!parent) return;
  // A polyr that one of our children starts has another parent.
  delete process.env.POLYR_RESTARTED_BY;
  const watch = (): void => void (String(process.ppid) !== parent && process.kill(process.pid, 'SIGTERM'));
  setInterval(watch, WATCH_MILLISECONDS).unref();
}
