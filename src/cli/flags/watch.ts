import { Flags } from '@oclif/core';

/** `PolyrCommand` obeys this for any command that has it. */
export const watchFlag = {
  watch: Flags.boolean({ summary: 'Run again whenever a file that it reads changes, until Ctrl-C.' }),
};
