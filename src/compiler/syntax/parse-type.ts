// Types, in the notation of `check --types`, and their abbreviations.
import type { Condition, Name } from './ast.js';
import type { Cursor } from './cursor.js';
import type { Lacks, RowType, Type, TypeDeclaration, TypeField, TypeVariable } from './type-ast.js';
import type { TokenKind } from './tokens.js';

const HINTS: Partial<Record<TokenKind, string>> = {
  '`': 'A sum stands in angle brackets: <`Some int, `None ()>.',
  '@when': "In a type, '@when' marks a field or a constructor.",
  '..': "'..' stands last in a record, a sum or a row of exceptions.",
};

/** A type, and what its rows lack. */
export function parseWholeType(cursor: Cursor): Type {
  const first = cursor.index;
  const type = parseType(cursor);
  if (!cursor.accept('where')) return type;
  const clauses = [parseLacks(cursor)];
  while (cursor.peek(1) === 'typeVariable' && cursor.accept(';')) clauses.push(parseLacks(cursor));
  return { kind: 'constrainedType', type, clauses, span: cursor.from(first) };
}

/** `: type`, if that comes next. */
export function parseTypeAnnotation(cursor: Cursor): Type | undefined {
  return cursor.accept(':') ? parseWholeType(cursor) : undefined;
}

function parseLacks(cursor: Cursor): Lacks {
  const hint = "The form is: type where 'r lacks x, y; 'e lacks `E.";
  if (!cursor.at('typeVariable')) cursor.fail('a row variable', hint);
  const variable = parseVariable(cursor, cursor.index);
  if (!cursor.atWord('lacks')) cursor.fail("'lacks'", hint);
  cursor.advance();
  const sort = cursor.at('`') ? 'sum' : 'record';
  const labels: Name[] = [];
  // In `(r : t where 'r lacks x, n : int)` the comma belongs to the tuple.
  const goesOn = (): boolean => (sort === 'sum' ? cursor.peek(1) === '`' : cursor.isLabel(1) && cursor.peek(2) !== ':');
  do labels.push(sort === 'sum' ? cursor.constructorLabel('a constructor') : cursor.label("a label after 'lacks'"));
  while (goesOn() && cursor.accept(','));
  return { variable, sort, labels };
}

function parseVariable(cursor: Cursor, first: number): TypeVariable {
  const name = cursor.at('typeVariable') || cursor.at('_') ? cursor.textOf(cursor.advance()) : '_';
  return { kind: 'typeVariable', name, span: cursor.from(first) };
}

function parseType(cursor: Cursor): Type {
  const first = cursor.index;
  cursor.descend();
  const type = parseArrow(cursor, parseAtom(cursor), first);
  cursor.ascend();
  return type;
}

function parseArrow(cursor: Cursor, parameter: Type, first: number): Type {
  if (cursor.at('*')) cursor.fail('the end of the type', 'The type of a tuple is written (int, string).');
  if (cursor.at('=>')) cursor.fail('the end of the type', "The arrow of a function's type is written '->'.");
  if (cursor.atWord('list')) cursor.fail('the end of the type', 'The type of a list is written [int].');
  const hasRow = (cursor.at('-') || cursor.at('~')) && cursor.peek(1) === '[';
  if (!hasRow && !cursor.at('->') && !cursor.at('~>')) return parameter;
  const isCases = cursor.textOf(cursor.advance())[0] === '~';
  const raises = hasRow ? parseRow(cursor, 'sumType', ']') : undefined;
  if (hasRow) cursor.expect(isCases ? '~>' : '->', 'after the exceptions');
  const kind = isCases ? 'casesType' : 'functionType';
  return { kind, parameter, raises, result: parseType(cursor), span: cursor.from(first) };
}

function parseAtom(cursor: Cursor): Type {
  const first = cursor.index;
  if (cursor.at('typeVariable') || cursor.at('_')) return parseVariable(cursor, first);
  if (cursor.at('{')) return parseRow(cursor, 'recordType', '}');
  if (cursor.at('{|')) return parseRow(cursor, 'mutableType', '|}');
  if (cursor.at('<')) return parseRow(cursor, 'sumType', '>');
  if (cursor.accept('<>')) return { kind: 'sumType', fields: [], span: cursor.from(first) };
  if (cursor.at('(')) return parseBrackets(cursor);
  if (cursor.accept('[')) {
    const element = parseType(cursor);
    cursor.expect(']', "to close the '['", first, 'The type of a list names one type, that of its elements: [int].');
    return { kind: 'listType', element, span: cursor.from(first) };
  }
  if (!cursor.at('name')) cursor.fail('a type', HINTS[cursor.kind]);
  const name = cursor.name('a type');
  if (cursor.at('.'))
    cursor.fail('the end of the type', 'A module has no types. Define the type at the top of a file.');
  const given = cursor.at('(') ? cursor.bracketedList(parseType) : [];
  return { kind: 'namedType', name, arguments: given, span: cursor.from(first) };
}

function parseBrackets(cursor: Cursor): Type {
  const first = cursor.index;
  if (cursor.peek(1) !== 'typeVariable' || cursor.peek(2) !== 'as') {
    const parts = cursor.bracketedList(parseType);
    return parts.length === 1 ? parts[0] : { kind: 'tupleType', parts, span: cursor.from(first) };
  }
  cursor.advance();
  const name = cursor.take();
  cursor.advance();
  const type = parseType(cursor);
  cursor.expect(')', "to close the '('", first);
  return { kind: 'aliasType', name, type, span: cursor.from(first) };
}

function parseRow(cursor: Cursor, kind: RowType['kind'], closer: TokenKind): RowType {
  const first = cursor.advance();
  const fields: TypeField[] = [];
  let rest: TypeVariable | undefined;
  if (!cursor.at(closer)) {
    do {
      if (cursor.at('..') || cursor.at('...')) rest = parseVariable(cursor, cursor.advance());
      else fields.push(parseField(cursor, kind));
    } while (!rest && cursor.accept(','));
  }
  if (cursor.at('>=')) cursor.fail(`'${closer}'`, "Put a space between '>' and '='.");
  if (kind === 'sumType' && cursor.at('|'))
    cursor.fail(`',' or '${closer}'`, 'In a type, commas part the constructors.');
  if (rest) cursor.expect(closer, 'after the rest of the row', first, HINTS['..']);
  else cursor.close(closer, first);
  return { kind, fields, rest, span: cursor.from(first) };
}

function parseField(cursor: Cursor, kind: RowType['kind']): TypeField {
  const when = cursor.when();
  const first = cursor.index;
  const label = kind === 'sumType' ? cursor.constructorLabel("a constructor or '..'") : cursor.label("a label or '..'");
  if (kind !== 'sumType')
    cursor.expect(':', 'after the label', undefined, 'In a type, a field is written label: type.');
  else if ([',', '>', ']', '|'].includes(cursor.kind))
    cursor.fail(`the type that \`${label.text} carries`, `If it carries nothing, write \`${label.text} ().`);
  return { when, label, type: parseType(cursor), span: cursor.from(first) };
}

/**
 * `type` and `signature` are not reserved. They start a declaration only before a name and `=`, or a name and type
 * parameters, which no expression goes on with.
 */
export function atTypeDeclaration(cursor: Cursor, word: 'type' | 'signature' = 'type'): boolean {
  if (!cursor.at('name') || cursor.peek(1) !== 'name') return false;
  const defines = cursor.peek(2) === '=' || (cursor.peek(2) === '(' && cursor.peek(3) === 'typeVariable');
  return defines && cursor.atWord(word);
}

export const atTypeOrSignature = (cursor: Cursor): boolean =>
  atTypeDeclaration(cursor) || atTypeDeclaration(cursor, 'signature');

export function parseTypeDeclaration(cursor: Cursor, when: Condition | undefined): TypeDeclaration {
  const first = cursor.advance();
  const name = cursor.name("a name after 'type'");
  const parameter = (): Name => (cursor.at('typeVariable') ? cursor.take() : cursor.fail("a parameter, such as 'a"));
  const parameters = cursor.at('(') ? cursor.bracketedList(parameter) : [];
  cursor.expect('=', 'after the name of the type', first);
  return { kind: 'type', when, name, parameters, type: parseWholeType(cursor), span: cursor.from(first) };
}
