// The `c` key of a line file: what `foreign` functions are linked with.
import { attempt, error } from '../../diagnostics/diagnostic.js';
import { textOf } from '../../diagnostics/source.js';
import { field, itemsOf, scalarField, type YamlNode } from '../../support/yaml/tree.js';
import { libraryNameProblem } from '../file-names.js';
import type { Files, LineC } from '../line.js';
import { listedFiles, type EntryReader } from './listed-files.js';

export function readC(reader: EntryReader, files: Files, node: YamlNode | undefined): LineC {
  const listed = (key: string): readonly YamlNode[] => itemsOf(node && field(node, key));
  const includes = listed('includes').flatMap((entry) => {
    const { span } = field(entry, 'path') ?? entry;
    const condition = reader.condition(entry);
    return attempt(reader.errors, () => ({ ...condition, folder: files.folder(textOf(span), span) })) ?? [];
  });
  const libraries = listed('libraries').map((entry) => {
    const { span } = scalarField(entry, 'name') ?? entry;
    const problem = libraryNameProblem(textOf(span));
    if (problem) reader.errors.push(error('line-file', problem.message, span, { hint: problem.hint }));
    return { ...reader.condition(entry), name: textOf(span), nameSpan: span };
  });
  return { sources: listedFiles(reader, listed('sources'), (...args) => files.findC(...args)), includes, libraries };
}
