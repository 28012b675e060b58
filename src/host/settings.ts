import { usageError } from '../diagnostics/diagnostic.js';
import type { Host } from './host.js';

/** A size from the environment variable `name`, in megabytes. */
export function megabytesSetting({ machine }: Host, name: string, fallback: number): number {
  const text = machine.env(name);
  if (!text) return fallback;
  if (Number(text) > 0) return Number(text);
  throw usageError(`${name} must be a positive number of megabytes, not '${text}'.`);
}
