import type { FieldsPattern, Name, Pattern } from './ast.js';
import type { Cursor } from './cursor.js';
import { integerLiteral, parseConstant } from './parse-atom.js';
import { parseTypeAnnotation } from './parse-type.js';
import { kindSet } from './tokens.js';

export const PATTERN_STARTS = kindSet('_', 'name', '(', '[', '{', '{|', '`', 'integer', 'string', 'true', 'false');

/** A pattern that can stand beside others, as a parameter does. */
export function parsePattern(cursor: Cursor, expected = 'a pattern', isOpen = false): Pattern {
  const first = cursor.index;
  cursor.descend();
  const isNegative = isOpen && cursor.peek(1) === 'integer' && cursor.accept('-');
  let pattern = isNegative ? integerLiteral(cursor, first) : parseAtom(cursor, expected);
  while (cursor.accept('as')) {
    pattern = { kind: 'as', left: pattern, right: parseAtom(cursor, "a pattern after 'as'"), span: cursor.from(first) };
  }
  cursor.ascend();
  return pattern;
}

/** A pattern between delimiters, where `::` and a minus need no brackets of their own. */
export function parseOpenPattern(cursor: Cursor, expected?: string): Pattern {
  const first = cursor.index;
  let last = parsePattern(cursor, expected, true);
  if (!cursor.at('::')) return last;
  const elements: Pattern[] = [];
  while (cursor.accept('::')) {
    elements.push(last);
    last = parsePattern(cursor, "a pattern after '::'", true);
  }
  return { kind: 'list', elements, tail: last, span: cursor.from(first) };
}

/** A pattern inside brackets, which may say its type. */
function parseInnerPattern(cursor: Cursor): Pattern {
  const first = cursor.index;
  const pattern = parseOpenPattern(cursor);
  const type = parseTypeAnnotation(cursor);
  return type ? { kind: 'typedPattern', pattern, type, span: cursor.from(first) } : pattern;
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
  if (!cursor.at('(') && !cursor.at('[')) return parseConstant(cursor) ?? cursor.fail(expected, hintForPattern(cursor));
  const closer = cursor.at('(') ? ')' : ']';
  cursor.advance();
  const elements: Pattern[] = [];
  if (!cursor.at(closer)) {
    do elements.push(parseInnerPattern(cursor));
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
  if (cursor.at('-')) return 'A negative number needs brackets here: (-1).';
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
        const pattern: Pattern = { kind: 'name', name: label.text, span: label.span };
        const type = parseTypeAnnotation(cursor);
        fields.push({
          label,
          pattern: type ? { kind: 'typedPattern', pattern, type, span: cursor.from(start) } : pattern,
        });
      } else {
        const label = cursor.label("a label or '...'");
        cursor.expect('=', 'after the label');
        fields.push({ label, pattern: parseInnerPattern(cursor) });
      }
    } while (cursor.accept(','));
  }
  cursor.close(closer, first);
  return { kind, fields, rest, span: cursor.from(first) };
}
