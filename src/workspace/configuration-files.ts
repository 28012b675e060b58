// Finds and reads configuration files.
import path from 'node:path';
import { error, Refusal, type Diagnostic, type Note } from '../diagnostics/diagnostic.js';
import type { Source, Span } from '../diagnostics/source.js';
import type { Host } from '../host/host.js';

/** The files themselves, and the .xml and .config files at any depth of the folders. Each is there once. */
export function configurationFiles({ files }: Host, paths: readonly string[]): { file: string; isNamed: boolean }[] {
  const found = paths.flatMap((given) => {
    if (files.info(given)?.kind !== 'folder') return [{ file: given, isNamed: true }];
    const inside = files.glob(['**'], given).filter((file) => /\.(xml|config)$/i.test(file));
    if (inside.length > 0) return inside.sort().map((file) => ({ file: path.join(given, file), isNamed: false }));
    throw noConfigurations(given);
  });
  return [...new Map(found.map((each) => [path.normalize(each.file), each])).values()];
}

export function noConfigurations(folder: string): Refusal {
  const details = { file: folder, hint: 'Their names end in .xml or .config.' };
  return new Refusal(error('bad-configuration', 'This folder has no configurations.', undefined, details), 2);
}

/** A FeatureIDE project keeps its model near its configurations, and a report may have been written there. */
export function isModelOrReport({ text }: Source): boolean {
  return /^\s*(?:<[?!][^<]*>\s*)*<(?:(?:extendedF|f)eatureModel|feature_model|testsuites)\b/.test(text.slice(0, 2000));
}

/** Quicker than `lineAt` for one place in a file, since it lists no other lines. */
function lineAround(text: string, offset: number): { line: number; start: number; end: number } {
  let [line, start, end] = [1, 0, text.indexOf('\n')];
  for (; end >= 0 && end < offset; end = text.indexOf('\n', start)) [line, start] = [line + 1, end + 1];
  return { line, start, end: end < 0 ? text.length : end };
}

/** The diagnostics with only their own lines of `source`, so that thousands of large files need not stay in memory. */
export function detached(diagnostics: readonly Diagnostic[], source: Source): Diagnostic[] {
  const cut = (span: Span | undefined): Span | undefined => {
    if (span?.source !== source) return span;
    const { line, start, end } = lineAround(source.text, span.start);
    const moved = (offset: number): number => Math.min(offset, end) - start + line - 1;
    const text = '\n'.repeat(line - 1) + source.text.slice(start, end);
    return { source: { path: source.path, text: copy(text) }, start: moved(span.start), end: moved(span.end) };
  };
  const note = <T extends Note>(each: T): T => ({ ...each, message: copy(each.message), span: cut(each.span) });
  return diagnostics.map((each) => ({ ...note(each), notes: each.notes?.map(note) }));
}

/** A part of a string keeps the whole of it alive. */
const copy = (text: string): string => structuredClone(text);
