// Lists of paths, folders and globs with conditions, as under `sources`.
import { attempt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { or } from '../../logic/formula.js';
import { field, type YamlNode } from '../../support/yaml/tree.js';
import type { Conditional, Found } from '../line.js';

export interface EntryReader {
  readonly errors: Diagnostic[];
  condition(entry: YamlNode): Conditional;
}

/** A folder or glob without a condition does not bring in a file that another entry has a condition for. */
export function listedFiles<File>(
  reader: EntryReader,
  entries: readonly YamlNode[],
  find: (pattern: string, from: Span) => Found<File>,
): (Conditional & { readonly source: File })[] {
  const claims = new Map<File, (Conditional & { general: boolean })[]>();
  for (const entry of entries) {
    const { span } = field(entry, 'path') ?? entry;
    const condition = reader.condition(entry);
    const found = attempt(reader.errors, () => find(textOf(span), span));
    const claim = { ...condition, general: !found?.exact && !field(entry, 'when') };
    for (const source of found?.sources ?? []) claims.set(source, [...(claims.get(source) ?? []), claim]);
  }
  return [...claims].map(([source, all]) => {
    const specific = all.filter(({ general }) => !general);
    const deciding = specific.length > 0 ? specific : all;
    return { source, when: or(deciding.map(({ when }) => when)), span: deciding[0].span };
  });
}
