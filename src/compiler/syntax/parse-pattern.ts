import type { FieldsPattern, Name, Pattern } from './ast.js';
import type { Cursor } from './cursor.js';
import { kindSet } from './tokens.js';

export const PATTERN_STARTS = kindSet('_', 'name', '(', '[', '{', '{|', '`');

/** A pattern that can stand beside others, as a parameter does. */
export function parsePattern(cursor: Cursor, expected = 'a pattern'): Pattern {
  const first = cursor.index;
  cursor.descend();
  let pattern = parseAtom(cursor, expected);
  while (cursor.accept('as')) {
    pattern = { kind: 'as', left: pattern, right: parseAtom(cursor, "a pattern after 'as'"), span: cursor.from(first) };
  }
  cursor.ascend();
  return pattern;
}

/** A pattern between delimiters, where `::` needs no brackets of its own. */
export function parseOpenPattern(cursor: Cursor, expected?: string): Pattern {
  const first = cursor.index;
  let last = parsePattern(cursor, expected);
  if (!cursor.at('::')) return last;
  const elements: Pattern[] = [];
  while (cursor.accept('::')) {
    elements.push(last);
    last = parsePattern(cursor, "a pattern after '::'");
  }
  return { kind: 'list', elements, tail: last, span: cursor.from(first) };
}

function parseAtom(cursor: Cursor, expected: string): Pattern {
  const first = cursor.index;
  if (cursor.accept('name')) return { kind: 'name', name: cursor.textOf(first), span: cursor.spanOf(first) };
  if (cursor.accept('_')) return { kind: 'wildcard', span: cursor.spanOf(first) };
  if (cursor.accept('{')) return parseFields(cursor, 'record', first);
  if (cursor.accept('{|')) return parseFields(cursor, 'mutable', first);
  if (cursor.at('`') && cursor.peek(1) === '{') {
    cursor.advance();
    cursor.advance();
    return parseFields(cursor, 'cases', first);
  }
  if (!cursor.at('(') && !cursor.at('[')) cursor.fail(expected, hintForPattern(cursor));
  const closer = cursor.at('(') ? ')' : ']';
  cursor.advance();
  const elements: Pattern[] = [];
  if (!cursor.at(closer)) {
    do elements.push(parseOpenPattern(cursor));
    while (cursor.accept(','));
  }
  cursor.close(closer, first);
  const span = cursor.from(first);
  if (closer === ']') return { kind: 'list', elements, span };
  if (elements.length === 1) return elements[0];
  const fields = elements.map((pattern, index) => ({ label: { text: `${index + 1}`, span: pattern.span }, pattern }));
  return { kind: 'record', fields, span };
}

function hintForPattern(cursor: Cursor): string | undefined {
  if (cursor.at('`')) return "A pattern cannot test for a constructor. Use 'match value with cases ...'.";
  if (['integer', 'string', 'true', 'false', '-'].includes(cursor.kind)) {
    return "A pattern cannot test for a constant. Bind a name, and test it with 'if'.";
  }
  if (cursor.at('=>')) return 'Write () where there is nothing to bind, or _ to ignore it.';
  if (cursor.at('@when')) return 'Patterns take no annotations. Annotate the declaration or the arm.';
  return cursor.reservedHint();
}

function parseFields(cursor: Cursor, kind: FieldsPattern['kind'], first: number): Pattern {
  const closer = kind === 'mutable' ? '|}' : '}';
  const fields: { label: Name; pattern: Pattern }[] = [];
  let rest: Pattern | undefined;
  if (!cursor.at(closer)) {
    do {
      const start = cursor.index;
      if (cursor.accept('...')) {
        if (rest) cursor.refuse("A pattern takes only one '...'.", cursor.spanOf(start));
        rest = cursor.accept('=') ? parsePattern(cursor) : { kind: 'wildcard', span: cursor.spanOf(start) };
      } else if (cursor.at('name') && cursor.peek(1) !== '=') {
        const label = cursor.name('a label');
        fields.push({ label, pattern: { kind: 'name', name: label.text, span: label.span } });
      } else {
        const label = cursor.label("a label or '...'");
        cursor.expect('=', 'after the label');
        fields.push({ label, pattern: parseOpenPattern(cursor) });
      }
    } while (cursor.accept(','));
  }
  cursor.close(closer, first);
  return { kind, fields, rest, span: cursor.from(first) };
}
