// Flags that `build`, `run` and `compile` share.
import { Flags, type Interfaces } from '@oclif/core';
import type { COptions } from '../../operations/types/code.js';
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

export const debugFlag = Flags.boolean({
  summary: 'Add source lines for gdb and perf. Run-time errors then list their callers.',
});

/** For files. A line has its `c` key. */
export const cFlags = {
  library: Flags.string({
    char: 'l',
    summary: 'A C library to link, such as z.',
    helpValue: 'NAME',
    multiple: true,
    multipleNonGreedy: true,
  }),
  include: Flags.string({
    char: 'I',
    summary: 'A folder with C headers.',
    helpValue: 'DIR',
    multiple: true,
    multipleNonGreedy: true,
  }),
};

export const cOptions = (flags: { library?: string[]; include?: string[] }): COptions => ({
  libraries: flags.library,
  includes: flags.include,
});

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
  debug?: boolean;
  'cache-dir'?: string;
}): NativeOptions & { optimise: boolean } {
  return { optimise: flags.optimise !== '0', target: flags.target, debug: flags.debug, cacheDir: flags['cache-dir'] };
}
