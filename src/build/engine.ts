// V8's settings are those of the whole process, so only the command changes them, never the library.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const ALLOWED = 'polyr:engine-tuning';

export function allowEngineTuning(): void {
  setEnvironmentData(ALLOWED, true);
}

/**
 * V8 optimises warm functions on what it takes for spare cores, anew for each thread. In a build there are none to
 * spare, and that work would cost more than all the compiling of variants. So it is kept for the very hottest code.
 */
export async function tuneForBusyCores(): Promise<void> {
  // Later engines have no such flag.
  if (getEnvironmentData(ALLOWED) && process.versions.v8.startsWith('11.3.'))
    (await import('node:v8')).setFlagsFromString('--interrupt-budget=8000000');
}
