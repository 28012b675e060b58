// Flags that `build`, `run` and `compile` share.
import { Flags, type Interfaces } from '@oclif/core';
import type { NativeOptions } from '../../operations/types/common.js';

export const optimiseFlag = Flags.string({
  char: 'O',
  summary: 'With -O0, the optimiser is left out.',
  options: ['0', '1'],
  default: '1',
});

export const targetFlag = Flags.option({
  summary: 'With c, compile through portable C, using CC and CFLAGS. That is the default except for x86-64 Linux.',
  options: ['native', 'c'] as const,
})();

export const runnerFlag = Flags.string({
  summary: 'What starts the executables, such as qemu-aarch64 or wine.',
  helpValue: 'COMMAND',
});

export function cacheFlag(byDefault: string): Interfaces.OptionFlag<string | undefined> {
  const summary = `Where to keep results for later. By default POLYR_CACHE_DIR, or ${byDefault}.`;
  return Flags.string({ summary, helpValue: 'DIR' });
}

export function nativeOptions(flags: {
  optimise: string;
  target?: NativeOptions['target'];
  'cache-dir'?: string;
}): NativeOptions & { optimise: boolean } {
  return { optimise: flags.optimise !== '0', target: flags.target, cacheDir: flags['cache-dir'] };
}
