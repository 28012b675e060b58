// The C that is given beside the loose files of a program.
import { usageError } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import { readBytes } from '../host/read-source.js';
import { isC, libraryNameProblem } from '../line/file-names.js';
import type { CCode } from '../toolchain/foreign/c-code.js';
import type { COptions } from './types/code.js';

/** `code` has all but the .c files. */
export function splitInputs(
  host: Host,
  paths: readonly string[],
  { libraries = [], includes = [] }: COptions,
): { code: string[]; c: CCode } {
  const header = paths.find((file) => file.endsWith('.h'));
  if (header) throw usageError(`'${header}' is a header.`, 'Give only the .c files that include it.');
  const code = paths.filter((file) => !isC(file));
  if (code.length === 0 && paths.length > 0) throw usageError('Only C files are given.', 'Add the .mlpr files.');
  const sources = [...new Map(paths.filter(isC).map((file) => [absolutePath(host, file), file])).values()];
  for (const file of sources) readBytes(host, file);
  for (const problem of libraries.map(libraryNameProblem)) if (problem) throw usageError(problem.message, problem.hint);
  const missing = includes.find((folder) => host.files.info(folder)?.kind !== 'folder');
  if (missing !== undefined) throw usageError(`'${missing}' is not a folder.`);
  return { code, c: { sources, includes, libraries: libraries.map((name) => ({ name })) } };
}
