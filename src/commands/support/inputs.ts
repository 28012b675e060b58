// The arguments of a command that takes either one line or the files of one program.
import { Args } from '@oclif/core';
import type { LooseFiles } from '../../build/source-files.js';
import { isCode } from '../../line/file-names.js';
import { featureNames } from './compiler-flags.js';
import type { SelectionFlags } from './selection.js';
import { usageError } from './usage.js';

export const inputsArgument = Args.string({
  description: 'A line (a file, or a name under product-lines/), or .mlpr files.',
  multiple: true,
});

/** The program, if `inputs` are its files. Otherwise they name one line at most. */
export async function looseFiles(
  inputs: readonly string[],
  flags: SelectionFlags,
  strayHint = 'Give one line, or .mlpr files.',
): Promise<LooseFiles | undefined> {
  const stray = inputs.find((input, index) => index > 0 && !(isCode(input) && isCode(inputs[0])));
  if (stray !== undefined) throw usageError(`Unexpected argument '${stray}'.`, strayHint);
  if (!inputs.some(isCode)) return undefined;
  if ((flags.product ?? flags.without ?? flags.complete) !== undefined)
    throw usageError('--product, --without and --complete need a line, not files.');
  return (await import('../../build/source-files.js')).readProgram(inputs, featureNames(flags.feature));
}
