// YAML's syntax errors, worded for the mistakes that people make in line files.
import { CST, Lexer, type YAMLError } from 'yaml';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { lineAt, type Source, type Span } from '../../diagnostics/source.js';

/** Levels of maps and lists. A level of the feature tree takes two or three. */
export const MAX_YAML_NESTING = 500;

export const QUOTE_HINT = "If this is meant as text, put single quotes round all of it: 'like this'.";

export function tooDeep(span: Span): Diagnostic {
  return error('limit', `Maps and lists are nested more than ${MAX_YAML_NESTING} levels deep here.`, span);
}

/** Text copied from a web page often has these. `span` holds one. */
export function hardSpace(span: Span): Diagnostic {
  const start = span.source.text.indexOf('\u00a0', span.start);
  const message = 'This is a no-break space, which YAML does not count as white space.';
  return error('yaml', message, { ...span, start, end: start + 1 }, { hint: 'Type an ordinary space.' });
}

/**
 * The first tag that starts before `limit`. Most likely it is a formula such as `!A | B`, and the cause of any error.
 */
export function misplacedTag(source: Source, limit: number): Diagnostic | undefined {
  let start = 0;
  let previous = '';
  for (const token of new Lexer().lex(source.text)) {
    if (start > limit) break;
    if (token.startsWith('!') && previous !== CST.SCALAR && !/^!!(str|map|seq)$/.test(token)) {
      const hint = "Put quotes round the whole formula, as in '!A | B', or write 'not' for '!'.";
      const span = { source, start, end: start + token.length };
      return error('yaml', "YAML reads a value that starts with '!' as a tag, so it needs quotes.", span, { hint });
    }
    if (![CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token)) start += token.length;
    previous = token;
  }
  return undefined;
}

export function syntaxError(source: Source, { code, message, pos }: YAMLError): Diagnostic {
  const start = Math.min(pos[0], source.text.length);
  const span = { source, start, end: Math.min(pos[1], source.text.length) };
  const line = lineAt(source, start);
  const before = source.text.slice(Math.max(line.start, start - 1000), start + 1);
  const text = source.text.slice(line.start, line.end);
  if (/^[ -]*\u00a0|:\u00a0/.test(text)) return hardSpace({ source, start: line.start, end: line.end });
  if (text.startsWith('```')) return error('yaml', 'This is a Markdown fence, not YAML.', span, { hint: 'Remove it.' });
  if (code === 'TAB_AS_INDENT' || /^ *\t/.test(before))
    return error('yaml', 'This line is indented with a tab, which YAML forbids.', span, { hint: 'Use spaces.' });
  const tag = misplacedTag(source, start);
  if (tag) return tag;
  let hint: string | undefined;
  if (code === 'BAD_DQ_ESCAPE') hint = 'Inside double quotes, write \\\\ for a backslash; or use single quotes.';
  else if (code === 'BAD_SCALAR_START' || (code === 'UNEXPECTED_TOKEN' && /["']/.test(before))) hint = QUOTE_HINT;
  else if (code === 'BLOCK_AS_IMPLICIT_KEY' || code === 'MULTILINE_IMPLICIT_KEY')
    hint = "Check the indentation, and that each key ends in ': '. Text that holds ': ' needs quotes.";
  return error('yaml', `This is not valid YAML. ${message.replace(/\.?$/, '.')}`, span, { hint });
}
