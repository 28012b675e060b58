// Runs the YAML library token by token, so that a file beyond the limits is refused before it fills the memory.
import { Composer, Lexer, Parser, type CST, type ParsedNode } from 'yaml';
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { grouped } from '../../diagnostics/words.js';
import { Tally } from '../limit.js';
import { YAML_LINES, YAML_QUOTED } from './limits.js';
import { syntaxError, tooDeep, MAX_YAML_NESTING } from './errors.js';

/** Scalars, punctuation and stretches of white space. A feature takes about ten. */
export const MAX_YAML_TOKENS = 1_500_000;

function* limitedTokens(source: Source): Generator<CST.Token> {
  const parser = new Parser();
  const here = (): Span => ({ source, start: parser.offset - 1, end: parser.offset });
  let count = 0;
  // The library keeps an object for each line of a text, and for each character in double quotes.
  const quoted = new Tally(YAML_QUOTED);
  const { length } = source.text;
  if (length > YAML_LINES.max) new Tally(YAML_LINES).addMatches(/\n(?!$)|^[^]/g, { source, start: 0, end: length });
  for (const lexeme of new Lexer().lex(source.text)) {
    if (lexeme[0] === '"') quoted.add(lexeme.length, source, parser.offset);
    yield* parser.next(lexeme);
    // Beside maps and lists, the stack holds the document and the current scalar.
    if (parser.stack.length > MAX_YAML_NESTING + 2) throw new Refusal(tooDeep(here()));
    if (++count <= MAX_YAML_TOKENS) continue;
    const message = `This file has more than ${grouped(MAX_YAML_TOKENS)} YAML tokens.`;
    throw new Refusal(
      error('limit', message, here(), { hint: "Keep so large a model in UVL, and name it after 'model:'." }),
    );
  }
  yield* parser.end();
}

/** The content of a file that holds one valid document. */
export function parseYaml(source: Source): ParsedNode | null {
  // The library's own search for duplicate keys is quadratic.
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, logLevel: 'error' });
  const [document, second] = composer.compose(limitedTokens(source), true, source.text.length);
  // Later syntax errors mostly follow from the first.
  if (document.errors.length > 0) throw new Refusal(syntaxError(source, document.errors[0]));
  if (!second) return document.contents;
  const [start] = second.range;
  throw new Refusal(
    error('yaml', 'A second YAML document starts here; a file holds one.', { source, start, end: start }),
  );
}
