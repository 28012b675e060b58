// The expressions that start with a keyword. All but `let` and `try` reach as far to the right as they can.
import type { Choice, Declaration, Expression } from './ast.js';
import type { Cursor } from './cursor.js';
import { parseCases, parseTry } from './parse-arms.js';
import { finishStep, parseStep } from './parse-atom.js';
import { parseCase } from './parse-case.js';
import { failAfterDeclarations, parseDeclarations } from './parse-declaration.js';
import { parseExpression, parseOperators } from './parse-expression.js';
import { parsePattern } from './parse-pattern.js';
import { Level, type TokenKind } from './tokens.js';

const FORMS = new Map<TokenKind, (cursor: Cursor) => Expression>([
  ['let', parseLet],
  ['if', parseIf],
  ['@if', (cursor) => parseChoice(cursor, parseExpression)],
  ['fn', parseFunction],
  ['raise', parseRaise],
  ['case', (cursor) => parseCase(cursor)],
  ['match', parseMatch],
  ['cases', (cursor) => parseCases(cursor)],
  ['try', (cursor) => parseTry(cursor)],
]);

export function parseKeywordForm(cursor: Cursor): Expression | undefined {
  return FORMS.get(cursor.kind)?.(cursor);
}

/** Reads `let .. in let .. in` in a loop. A `let` that is the whole body of another is merged with it. */
function parseLet(cursor: Cursor): Expression {
  const open: { first: number; declarationsBefore: number }[] = [];
  const declarations: Declaration[] = [];
  while (cursor.at('let')) {
    const first = cursor.advance();
    open.push({ first, declarationsBefore: declarations.length });
    parseDeclarations(cursor, declarations);
    if (!cursor.accept('in')) failAfterDeclarations(cursor, "a declaration or 'in'", first);
  }
  let start = cursor.index;
  for (let step = parseStep(cursor); ;) {
    const steps = [step];
    while (cursor.accept(';')) steps.push(parseStep(cursor));
    let body: Expression = steps.length > 1 ? { kind: 'sequence', steps, span: cursor.from(start) } : step.value;
    let outermost;
    do {
      outermost = open.pop()!;
      cursor.expect('end', "to close the 'let'", outermost.first);
    } while (open.length > 0 && cursor.at('end'));
    start = outermost.first;
    body = {
      kind: 'let',
      declarations: declarations.splice(outermost.declarationsBefore),
      body,
      span: cursor.from(start),
    };
    if (open.length === 0) return body;
    step = finishStep(cursor, parseOperators(cursor, body, start, Level.any), start);
  }
}

function parseIf(cursor: Cursor): Expression {
  const first = cursor.index;
  const branches = [];
  while (cursor.at('if')) {
    const opener = cursor.advance();
    const test = parseExpression(cursor);
    cursor.expect('then', "after the test of the 'if'", opener);
    branches.push({ test, value: parseExpression(cursor) });
    const hint = "Every 'if' has both branches. If there is nothing to do, write 'else ()'.";
    cursor.expect('else', "after the 'then' branch", opener, cursor.at('`') ? undefined : hint);
  }
  return { kind: 'if', branches, otherwise: parseExpression(cursor), span: cursor.from(first) };
}

export function parseChoice<T>(cursor: Cursor, parseValue: (cursor: Cursor) => T): Choice<T> {
  const first = cursor.index;
  const branches = [];
  while (cursor.at('@if')) {
    const opener = cursor.index;
    const condition = cursor.condition();
    cursor.expect('then', "after the formula of the '@if'", opener, 'The whole formula stands in the brackets.');
    branches.push({ condition, value: parseValue(cursor) });
    const hint = "Every '@if' has both branches. For an item that only some variants have, write '@when'.";
    cursor.expect('else', "after the 'then' branch", opener, hint);
  }
  return { kind: 'choice', branches, otherwise: parseValue(cursor), span: cursor.from(first) };
}

function parseFunction(cursor: Cursor): Expression {
  const first = cursor.advance();
  const pattern = parsePattern(cursor, "a parameter after 'fn'");
  const hint = "'fn' takes one parameter. For two, write fn (a, b) => body, or fn a => fn b => body.";
  cursor.expect('=>', 'after the parameter', first, hint);
  return { kind: 'fn', pattern, body: parseExpression(cursor), span: cursor.from(first) };
}

function parseRaise(cursor: Cursor): Expression {
  const first = cursor.advance();
  return { kind: 'raise', operand: parseExpression(cursor), span: cursor.from(first) };
}

function parseMatch(cursor: Cursor): Expression {
  const first = cursor.advance();
  const sum = parseExpression(cursor);
  cursor.expect('with', 'after the value to match', first);
  const start = cursor.index;
  const hint = "The arms need 'cases' before them: match value with cases `A x => ...";
  if (cursor.at('|')) cursor.fail("cases after 'with'", hint);
  const cases = parseExpression(cursor);
  if (cases.kind === 'construct' && cursor.at('=>')) {
    cursor.refuse("Expected cases after 'with', but found an arm.", cursor.from(start), { hint });
  }
  return { kind: 'match', sum, cases, span: cursor.from(first) };
}
