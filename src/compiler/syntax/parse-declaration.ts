// `val` and `fun`.
import { nearest } from '../../diagnostics/suggest.js';
import type { Clause, Condition, Declaration, FunctionDefinition, Name, Pattern } from './ast.js';
import type { Cursor } from './cursor.js';
import { hintAfterExpression } from './mistakes.js';
import { parseExpression } from './parse-expression.js';
import { parsePattern, PATTERN_STARTS } from './parse-pattern.js';
import { atTypeDeclaration, parseTypeAnnotation, parseTypeDeclaration } from './parse-type.js';

const ANNOTATED =
  "'@when' marks a whole declaration, an arm, a field, a list element or a step. In an arm it follows the '|'.";

export function parseDeclarations(cursor: Cursor, into: Declaration[] = []): Declaration[] {
  while (cursor.at('val') || cursor.at('fun') || cursor.at('@when') || atTypeDeclaration(cursor))
    into.push(parseDeclaration(cursor, cursor.when()));
  return into;
}

/** Refuses a token that neither starts a declaration nor ends the list of them. */
export function failAfterDeclarations(cursor: Cursor, expected: string, opener?: number): never {
  const hints: Partial<Record<string, string>> = {
    ';': "Declarations need no ';' between them. To run one thing after another, use brackets: (a; b).",
    module: 'Modules are defined only at the top of a file.',
    template: 'Templates are defined only at the top of a file.',
    '@if': "'@if' chooses between expressions. For a declaration that only some variants have, write '@when'.",
  };
  const signature = atTypeDeclaration(cursor, 'signature')
    ? 'Signatures are defined only at the top of a file.'
    : undefined;
  return cursor.fail(expected, signature ?? hints[cursor.kind] ?? hintAfterExpression(cursor.kind), opener);
}

export function parseDeclaration(cursor: Cursor, when: Condition | undefined): Declaration {
  const first = cursor.index;
  if (atTypeDeclaration(cursor)) return parseTypeDeclaration(cursor, when);
  if (cursor.accept('val')) {
    const pattern = parsePattern(cursor, "a name or a pattern after 'val'");
    const type = parseTypeAnnotation(cursor);
    const hint =
      !type && PATTERN_STARTS.has(cursor.kind) ? "A function with parameters is defined with 'fun'." : undefined;
    cursor.expect('=', "after the pattern of the 'val'", first, hint);
    return { kind: 'val', when, pattern, type, value: parseExpression(cursor), span: cursor.from(first) };
  }
  if (!cursor.accept('fun')) cursor.fail("a declaration after '@when'", ANNOTATED);
  const functions = [parseFunction(cursor)];
  while (cursor.accept('and')) functions.push(parseFunction(cursor));
  const cases = [];
  if (cursor.accept('with')) {
    cursor.expect('cases', "after the 'with' of a 'fun'", first);
    do {
      const name = cursor.name("a name after 'with cases'");
      cursor.expect('=', 'after the name of the cases');
      cases.push({ name, value: parseExpression(cursor) });
    } while (cursor.accept('and'));
  }
  return { kind: 'fun', when, functions, cases, span: cursor.from(first) };
}

function parseFunction(cursor: Cursor): FunctionDefinition {
  const first = cursor.index;
  if (cursor.at('@when')) cursor.fail('the name of a function', ANNOTATED);
  const name = cursor.name('the name of a function');
  const clauses = [parseClause(cursor, name, first)];
  while (cursor.at('|')) {
    const continues = cursor.peek(1) === 'name' && cursor.textOf(cursor.index + 1) === name.text;
    if (!continues) failOnClause(cursor, name);
    cursor.advance();
    const clause = parseClause(cursor, name, cursor.advance());
    const [wanted, found] = [clauses[0].parameters.length, clause.parameters.length];
    if (found !== wanted) {
      const message = `This clause of '${name.text}' has ${found} parameter${found === 1 ? '' : 's'}, but the first has ${wanted}.`;
      cursor.refuse(message, clause.span, { notes: [{ message: 'The first clause is here.', span: name.span }] });
    }
    clauses.push(clause);
  }
  return { name, clauses, span: cursor.from(first) };
}

function failOnClause(cursor: Cursor, name: Name): never {
  if ([cursor.declinedBar, cursor.barAfterCase].includes(cursor.index) || cursor.peek(1) === '|')
    cursor.fail('a declaration');
  cursor.advance();
  const hint = cursor.at('name')
    ? "All clauses of a function start with its name. Another function starts with 'and' or 'fun'."
    : cursor.at('@when')
      ? ANNOTATED
      : "No 'cases' is open here. It ends at a closing bracket and with its '...' or 'default:'. A 'case' ends after [] and head :: tail.";
  // Either may be the misspelt one.
  if (cursor.at('name') && nearest(name.text, [cursor.textOf(cursor.index)])) {
    const message = `Expected another clause of '${name.text}' after '|', but found '${cursor.textOf(cursor.index)}'.`;
    cursor.refuse(message, cursor.spanOf(cursor.index), {
      notes: [{ message: 'The first clause is here.', span: name.span }],
      hint,
    });
  }
  return cursor.fail(`another clause of '${name.text}' after '|'`, hint);
}

function parseClause(cursor: Cursor, name: Name, first: number): Clause {
  if (cursor.at('=')) {
    const hint = `Write 'fun ${name.text} () =' for a function that needs nothing, or 'val ${name.text} =' for a value.`;
    cursor.fail(
      `a parameter of '${name.text}'`,
      cursor.tokens.kinds[first - 1] === 'and' ? `${hint} Between two tests, write 'andalso'.` : hint,
    );
  }
  const parameters: Pattern[] = [];
  do parameters.push(parsePattern(cursor, `a parameter of '${name.text}', or '='`));
  while (PATTERN_STARTS.has(cursor.kind) || cursor.at('-'));
  const result = parseTypeAnnotation(cursor);
  const hint = cursor.at('::') ? 'A list pattern needs brackets here: (head :: tail).' : undefined;
  cursor.expect('=', `after the parameters of '${name.text}'`, first, hint);
  return { parameters, result, body: parseExpression(cursor), span: cursor.from(first) };
}
