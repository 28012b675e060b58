// A program given as loose files, outside any line.
import path from 'node:path';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { annotationsOf } from '../compiler/syntax/conditions.js';
import { expandFile } from '../compiler/syntax/expand.js';
import { parseFile } from '../compiler/syntax/parser.js';
import { recoverFile } from '../compiler/syntax/recovery/recover.js';
import { error, hasErrors, Refusal, usageError, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Host } from '../host/host.js';
import { absolutePath, commonFolder } from '../host/paths.js';
import { readSource } from '../host/read-source.js';
import { isSameFile } from '../host/write-file.js';
import { refuseErrors } from '../line/diagnostics.js';
import { isCode } from '../line/file-names.js';
import { references } from '../logic/formula.js';

export interface LooseFiles {
  /** Expanded. */
  readonly files: SourceFile[];
  readonly warnings: Diagnostic[];
}

function checkFeatures(files: readonly SourceFile[], features: ReadonlySet<string> | undefined): Diagnostic[] {
  const mentions = files.flatMap((file) =>
    annotationsOf(file).flatMap(({ condition }) => references(condition.formula)),
  );
  const mentioned = new Set(mentions.map(({ name }) => name));
  for (const name of features ?? []) {
    const details = { hint: didYouMean(name, mentioned) };
    if (!mentioned.has(name))
      throw new Refusal(error('unknown-feature', `No annotation mentions '${name}'.`, undefined, details));
  }
  if (features || mentions.length === 0) return [];
  const hint = 'Name the line that these files belong to, or give the features with --feature.';
  return [warning('no-features', 'No features are selected, so all count as off.', mentions[0].span, { hint })];
}

/** Reads, parses and expands the files. Each is named from their common folder, so that it builds alike anywhere.
 * With `recover`, syntax errors are given among the warnings, and the files can only be checked. */
export function readProgram(
  host: Host,
  paths: readonly string[],
  features?: readonly string[],
  recover = false,
): LooseFiles {
  if (paths.length === 0) throw usageError('No files are given.');
  const given = new Map(paths.map((file) => [absolutePath(host, file), file]));
  const folder = commonFolder([...given.keys()]);
  const parsed = [...given].map(([absolute, file]) => {
    const name = path.relative(folder, absolute).split(path.sep).join('/').normalize();
    const source = readSource(host, file, { name });
    const strict = parseFile(source);
    return strict.file || !recover ? strict : recoverFile(source);
  });
  const diagnostics = parsed.flatMap((each) => each.diagnostics);
  if (!recover) refuseErrors(diagnostics);
  const files = parsed.flatMap(({ file }) => file ?? []);
  const names = features?.flatMap((list) => list.split(','));
  const selected = names && new Set(names.map((name) => name.trim().normalize()).filter(Boolean));
  const warnings = [...diagnostics, ...(hasErrors(diagnostics) ? [] : checkFeatures(files, selected))];
  return { files: files.map((file) => expandFile(file, selected ?? new Set())), warnings };
}

/** A mistake such as `-o *.mlpr` must not overwrite a source file. */
export function protectSources(host: Host, paths: readonly string[], out: string): void {
  if (!isCode(out) && !paths.some((file) => isSameFile(host, file, out))) return;
  throw usageError(`The output '${out}' would overwrite source code.`);
}
