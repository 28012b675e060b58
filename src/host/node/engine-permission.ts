// V8's settings are those of the whole process, so only the command changes them, never the library.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const ALLOWED = 'polyr:engine-tuning';

export function allowEngineTuning(): void {
  setEnvironmentData(ALLOWED, true);
}

export function mayTuneEngine(): boolean {
  return getEnvironmentData(ALLOWED) === true;
}
