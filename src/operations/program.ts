// The input of an operation that takes either one line or the files of one program.
import { usageError } from '../diagnostics/diagnostic.js';
import { isCode } from '../line/file-names.js';
import type { LooseFiles } from '../workspace/loose-files.js';
import type { Workspace } from '../workspace/workspace.js';
import { goalOf } from './optimum.js';
import type { Program, Selection } from './types/common.js';

export const inputsOf = (program: Program | undefined): readonly string[] => [program ?? []].flat();

/** The program, if `inputs` are its files. Otherwise they name one line at most. */
export async function looseFiles(
  { host }: Workspace,
  inputs: readonly string[],
  selection: Selection | undefined,
  { strayHint = 'Give one line, or .mlpr files.', recover = false } = {},
): Promise<LooseFiles | undefined> {
  const stray = inputs.find((input, index) => index > 0 && !(isCode(input) && isCode(inputs[0])));
  if (stray !== undefined) throw usageError(`Unexpected argument '${stray}'.`, strayHint);
  if (!inputs.some(isCode)) return undefined;
  if (selection && ('product' in selection || selection.without || selection.complete))
    throw usageError('--product, --without and --complete need a line, not files.');
  if (selection?.set || selection?.config) throw usageError('--set and --config need a line, not files.');
  if (goalOf(selection)) throw usageError('--minimise and --maximise need a line, not files.');
  return (await import('../workspace/loose-files.js')).readProgram(host, inputs, selection?.features, recover);
}
