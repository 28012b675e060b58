import type { Source } from '../../diagnostics/source.js';
import { parseCode } from '../parse-code.js';
import { parseLine, type ParsedLine } from '../parse-line.js';

/** The line with other text in one file of code or one Handlebars file. All other trees stay the very same. */
export async function withSource(line: ParsedLine, source: Source): Promise<ParsedLine> {
  const isOwn = (entry: { readonly source: Source }): boolean => entry.source.path === source.path;
  const sources = line.sources.map((entry) =>
    isOwn(entry) ? { source, when: entry.when, span: entry.span, ...parseCode(source, line.model) } : entry,
  );
  const own = line.templates.filter(isOwn).map((entry) => ({ ...entry, source }));
  const parsed = [...(await parseLine({ ...line, sources: [], components: [], templates: own })).templates];
  return { ...line, sources, templates: line.templates.map((entry) => (isOwn(entry) ? parsed.shift()! : entry)) };
}
