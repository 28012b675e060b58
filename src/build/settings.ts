import { error, Refusal } from '../diagnostics/diagnostic.js';

/** A size from the environment variable `name`, in megabytes. */
export function megabytesSetting(name: string, fallback: number): number {
  const text = process.env[name];
  if (!text) return fallback;
  if (Number(text) > 0) return Number(text);
  throw new Refusal(error('usage', `${name} must be a positive number of megabytes, not '${text}'.`), 2);
}
