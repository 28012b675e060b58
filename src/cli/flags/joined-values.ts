// In `--product=--all` the value can only be a value, but oclif splits the word and then takes it for a flag.
import type { Interfaces } from '@oclif/core';

/** Hides a value's hyphen from the parser. No argument of a process can hold it. */
const MARK = '\0';

/** `argv`, with a mark before each value that is joined to its flag and starts with a hyphen. */
export function markValues(argv: readonly string[], flags: Interfaces.FlagInput): string[] {
  const starts = Object.entries(flags).flatMap(([name, flag]) =>
    flag.type === 'option' && !flag.options ? [`--${name}=`, ...(flag.char ? [`-${flag.char}=`] : [])] : [],
  );
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  return argv.map((word, index) => {
    const start = index < end && starts.find((each) => word.startsWith(`${each}-`));
    return start ? start + MARK + word.slice(start.length) : word;
  });
}

export function unmarked(value: string): string {
  return value.startsWith(MARK) ? value.slice(MARK.length) : value;
}
