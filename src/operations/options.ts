// Checks on options. A program can pass what no command line can.
import { usageError } from '../diagnostics/diagnostic.js';

/** Each of `numbers` must be left out, or be whole and at least `least`. */
export function requireWhole(numbers: Readonly<Record<string, number | undefined>>, least: 0 | 1 = 1): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (value === undefined || (Number.isSafeInteger(value) && value >= least)) continue;
    throw usageError(`'${name}' must be a ${least > 0 ? 'positive ' : ''}whole number, not ${value}.`);
  }
}

/** An empty path, as from an unset variable, would mean the current folder. */
export function requirePath(name: string, value: string | undefined): string {
  if (typeof value === 'string' && value !== '') return value;
  throw usageError(`'${name}' needs a path.`);
}
