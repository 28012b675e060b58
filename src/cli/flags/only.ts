import { Flags } from '@oclif/core';

export const onlyFlag = Flags.string({
  summary: 'Run only the test with this name. May be repeated.',
  helpValue: 'NAME',
  multiple: true,
  multipleNonGreedy: true,
});
