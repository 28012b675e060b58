// Flags that `build`, `run` and `compile` share.
import { Flags, type Interfaces } from '@oclif/core';

export const optimiseFlag = Flags.string({
  char: 'O',
  summary: 'With -O0, the optimiser is left out.',
  options: ['0', '1'],
  default: '1',
});

export function cacheFlag(byDefault: string): Interfaces.OptionFlag<string | undefined> {
  const summary = `Where to keep results for later. By default POLYR_CACHE_DIR, or ${byDefault}.`;
  return Flags.string({ summary, helpValue: 'DIR' });
}

/** The names in `-f A,B -f C`, for files outside a line. */
export function featureNames(values: readonly string[] | undefined): string[] | undefined {
  return values?.flatMap((value) => value.split(','));
}
