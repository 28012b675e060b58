// The arguments of a command that takes either one line or the files of one program.
import { Args } from '@oclif/core';

export const inputsArgument = Args.string({
  description: 'A line (a file, or a name under product-lines/), or .mlpr files.',
  multiple: true,
});
