// Constants, names, and all that stands in brackets.
import type { Condition, Constant, Element, Expression, Field, RecordExpression } from './ast.js';
import type { Cursor } from './cursor.js';
import { integerValue, stringValue } from './literals.js';
import { hintForExpression } from './mistakes.js';
import { parseExpression } from './parse-expression.js';
import { parseTypeAnnotation } from './parse-type.js';
import { kindSet } from './tokens.js';

export const ATOM_STARTS = kindSet('name', 'integer', 'string', 'true', 'false', 'nocases', '(', '[', '{', '{|');

const INT_BOUND = 1n << 62n;

/** Takes the current token. The literal is negative if it starts before, at a minus. */
export function integerLiteral(cursor: Cursor, first: number): Constant {
  const negative = first < cursor.index;
  const digits = cursor.textOf(cursor.advance());
  const span = cursor.from(first);
  if (cursor.at('.') && cursor.peek(1) === 'integer') {
    cursor.refuse('Numbers have no fractions.', span, { hint: 'The only numbers are ints.' });
  }
  const magnitude = integerValue(digits) ?? 2n * INT_BOUND;
  const value = negative ? -magnitude : magnitude;
  if (value >= INT_BOUND || value < -INT_BOUND) {
    const hint = `Ints have 63 bits: from ${-INT_BOUND} to ${INT_BOUND - 1n}.`;
    cursor.refuse('This number does not fit in an int.', span, { hint });
  }
  return { kind: 'integer', value, span };
}

/** Takes the current token, if it is a constant. */
export function parseConstant(cursor: Cursor): Constant | undefined {
  const { kind, index } = cursor;
  if (kind === 'integer') return integerLiteral(cursor, index);
  if (kind === 'string') return { kind, value: stringValue(cursor.textOf(index)), span: cursor.take().span };
  if (kind !== 'true' && kind !== 'false') return undefined;
  return { kind: 'boolean', value: kind === 'true', span: cursor.take().span };
}

export function parseAtom(cursor: Cursor): Expression {
  const { kind, index } = cursor;
  if (kind === 'name') return { kind, name: cursor.textOf(index), span: cursor.spanOf(cursor.advance()) };
  if (kind === '(') return parseBrackets(cursor);
  if (kind === '[') return parseList(cursor);
  if (kind === '{' || kind === '{|') return parseRecord(cursor);
  if (!ATOM_STARTS.has(kind)) {
    const previous = cursor.tokens.kinds[index - 1];
    cursor.fail(previous ? `an expression after '${previous}'` : 'an expression', hintForExpression(kind, previous));
  }
  return parseConstant(cursor) ?? { kind: 'cases', arms: [], span: cursor.take().span };
}

/** A part of a sequence or a tuple, or all that stands in a pair of brackets. */
export function parseStep(cursor: Cursor): Element {
  const when = cursor.when();
  const first = cursor.index;
  return finishStep(cursor, parseExpression(cursor), first, when);
}

/** Goes on after `operand`, which started at the token `first`. */
export function finishStep(cursor: Cursor, operand: Expression, first: number, when?: Condition): Element {
  const type = parseTypeAnnotation(cursor);
  const span = cursor.from(first);
  if (when && !cursor.at(';')) {
    const hint = 'For a value that depends on a feature, write @if (Feature) then a else b.';
    cursor.refuse("'@when' may mark a step here only if a ';' and another step follow it.", when.span, { hint });
  }
  return { when, value: type ? { kind: 'typed', operand, type, span } : operand, span };
}

function parseBrackets(cursor: Cursor): Expression {
  const first = cursor.advance();
  if (cursor.accept(')')) return { kind: 'record', mutable: false, fields: [], span: cursor.from(first) };
  const parts = [parseStep(cursor)];
  const separator = cursor.at(';') ? ';' : ',';
  while (cursor.accept(separator)) parts.push(parseStep(cursor));
  const mixed = cursor.at(',') || cursor.at(';');
  cursor.expect(')', "to close the '('", first, mixed ? "To mix ',' and ';', add brackets: ((a; b), c)." : undefined);
  if (parts.length === 1) return parts[0].value;
  const span = cursor.from(first);
  if (separator === ';') return { kind: 'sequence', steps: parts, span };
  const fields = parts.map(({ value }, i) => ({
    label: { text: `${i + 1}`, span: value.span },
    value,
    span: value.span,
  }));
  return { kind: 'record', mutable: false, fields, span };
}

function parseList(cursor: Cursor): Expression {
  const first = cursor.advance();
  const elements: Element[] = [];
  if (!cursor.at(']')) {
    do {
      const when = cursor.when();
      const start = cursor.index;
      elements.push({ when, value: parseExpression(cursor), span: cursor.from(start) });
    } while (cursor.accept(','));
  }
  cursor.close(']', first);
  return { kind: 'list', elements, span: cursor.from(first) };
}

export function parseRecord(cursor: Cursor): RecordExpression {
  const mutable = cursor.at('{|');
  const closer = mutable ? '|}' : '}';
  const first = cursor.advance();
  const fields: Field[] = [];
  if (!cursor.at(closer)) {
    do fields.push(parseField(cursor));
    while (cursor.accept(','));
  }
  cursor.close(closer, first);
  const [rest, second] = fields.filter(({ label }) => !label);
  if (second) {
    const notes = [{ message: 'The first is here.', span: rest.span }];
    cursor.refuse("A record can extend only one other, so it takes only one '...'.", second.span, { notes });
  }
  return { kind: 'record', mutable, fields, span: cursor.from(first) };
}

function parseField(cursor: Cursor): Field {
  const when = cursor.when();
  const first = cursor.index;
  if (cursor.at('{')) {
    cursor.fail('a label', "'{{' opens a module only in a module expression, as after 'module Name ='.");
  }
  if (cursor.at('name') && cursor.peek(1) !== '=' && cursor.peek(1) !== ':') {
    const label = cursor.name('a label');
    return { when, label, value: { kind: 'name', name: label.text, span: label.span }, span: label.span };
  }
  const label = cursor.accept('...') ? undefined : cursor.label("a label or '...'");
  if (label) cursor.expect('=', 'after the label', undefined, 'A field is written label = value.');
  else cursor.expect('=', "after '...'", undefined, 'To extend a record, write { label = value, ... = record }.');
  return { when, label, value: parseExpression(cursor), span: cursor.from(first) };
}
