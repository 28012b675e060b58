import path from 'node:path';
import type { formatSource } from '../compiler/format/format.js';
import { attempt, error, usageError, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import type { Host } from '../host/host.js';
import { readSource } from '../host/read-source.js';
import { rewriteSource } from '../host/write-file.js';
import { MANIFEST } from '../line/file-names.js';
import type { Workspace } from '../workspace/workspace.js';
import { requirePath } from './options.js';
import type { Outcome } from './outcome.js';
import type { FmtOptions, FmtResult } from './types/fmt.js';

const EXTENSION = '.mlpr';

export interface FmtOutcome extends Outcome<FmtResult> {
  readonly fileCount: number;
}

// Only a caller that formats runs the layout library.
const loadFormatter = (): Promise<{ formatSource: typeof formatSource }> => import('../compiler/format/format.js');

/** The text of `source` laid out, with `\n` for every line end. None if it has syntax errors. */
export async function formatText(source: Source): Promise<{ text?: string; diagnostics: Diagnostic[] }> {
  return (await loadFormatter()).formatSource(source);
}

/** What `generate` wrote is left out: once changed, it would count as the user's, and never be replaced. */
function sourcesIn({ files }: Host, folder: string): string[] {
  const generated = files.glob([`**/${MANIFEST}`], folder).map((file) => file.slice(0, -MANIFEST.length));
  return files
    .glob([`**/*${EXTENSION}`], folder)
    .filter((file) => !generated.some((prefix) => prefix !== '' && file.startsWith(prefix)))
    .sort()
    .map((file) => path.join(folder, file));
}

function filesAt(host: Host, given: string): string[] {
  const kind = host.files.info(given)?.kind;
  if (kind === 'folder') return sourcesIn(host, given);
  // Reading it says why it is missing, and which name is near.
  if (kind === undefined) readSource(host, given);
  if (kind === 'file' && given.toLowerCase().endsWith(EXTENSION)) return [given];
  const hint = given.endsWith('.hbs') ? 'A template is MLPolyR only once it is rendered.' : undefined;
  throw usageError(`'${given}' is neither a ${EXTENSION} file nor a folder.`, hint);
}

function notFormatted(source: Source, text: string): Diagnostic {
  let start = 0;
  while (start < source.text.length - 1 && source.text[start] === text[start]) start++;
  const hint = "'polyr fmt' lays it out.";
  return error(
    'not-formatted',
    'This file is not formatted, from here on.',
    { source, start, end: start + 1 },
    { hint },
  );
}

export async function fmt({ host }: Workspace, paths: readonly string[], options?: FmtOptions): Promise<FmtOutcome> {
  if (!Array.isArray(paths) || paths.length === 0)
    throw usageError('No file or folder is given.', "For all below this folder, run 'polyr fmt .'.");
  const named = paths.flatMap((given) => filesAt(host, requirePath('paths', given)));
  const seen = new Set<string>();
  const files = named.filter((file) => {
    const real = host.files.info(file) ? host.files.realPath(file) : file;
    return !seen.has(real) && seen.add(real);
  });
  if (files.length === 0)
    throw usageError(`There is no ${EXTENSION} file in ${paths.map((at) => `'${at}'`).join(' or ')}.`);
  const formatter = await loadFormatter();
  const diagnostics: Diagnostic[] = [];
  const changes = files.flatMap((file) => {
    const source = attempt(diagnostics, () => readSource(host, file));
    const result = source && formatter.formatSource(source);
    diagnostics.push(...(result?.diagnostics ?? []));
    return source && result?.text !== undefined && result.text !== source.text ? [{ source, text: result.text }] : [];
  });
  // Nothing is written before all is laid out, since deep input makes the operation start again on a larger stack.
  const changed: string[] = [];
  for (const { source, text } of changes) {
    attempt(diagnostics, () => {
      if (options?.check) diagnostics.push(notFormatted(source, text));
      else rewriteSource(host, source.path, text);
      changed.push(source.path);
    });
  }
  const status = changed.length < changes.length ? 2 : undefined;
  return { diagnostics, status, data: { changed }, fileCount: files.length };
}
