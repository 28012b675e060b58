// `cases` and the handlers. A `|` goes to the innermost list of arms that can use what follows it.
import type { Arm, CatchAll, Expression, Pattern } from './ast.js';
import type { Cursor } from './cursor.js';
import { parseExpression } from './parse-expression.js';
import { parsePattern, PATTERN_STARTS } from './parse-pattern.js';
import { CLOSING, OPENING } from './tokens.js';

function armFollows(cursor: Cursor, distance: number): boolean {
  const start = cursor.peek(distance) === '@when' ? distance + 1 : distance;
  return cursor.peek(start) === '`' && cursor.peek(start + 1) !== '{';
}

const afterBar = (cursor: Cursor): number => (cursor.peek(1) === '@when' ? 2 : 1);

/** Tells `| e =>` from an arm of a `case`, whose pattern no sum could fit, and from the next clause of a function. */
function catchAllFollowsBar(cursor: Cursor): boolean {
  // The depth at which a type began.
  let typeDepth = Infinity;
  for (let distance = afterBar(cursor), depth = 0; ; distance++) {
    const kind = cursor.peek(distance);
    const inType = depth >= typeDepth;
    if (kind === 'eof') return false;
    if (kind === '(' || (inType && OPENING.has(kind))) depth++;
    else if (depth > 0 && CLOSING.has(kind)) typeDepth = --depth < typeDepth ? Infinity : typeDepth;
    else if (inType) continue;
    else if (kind === ':' && depth > 0) typeDepth = depth;
    else if (kind !== 'as' && kind !== 'name' && kind !== '_') return kind === '=>' && depth === 0;
  }
}

function parseArm(cursor: Cursor): Arm {
  const when = cursor.when();
  const first = cursor.index;
  if (cursor.at('|')) cursor.fail('an arm', "'|' stands between arms, not before the first.");
  const label = cursor.constructorLabel('an arm, which starts with a constructor');
  const pattern = parsePattern(cursor, `a pattern after \`${label.text}`);
  const hint = `A constructor carries one value. For several, write \`${label.text} (a, b).`;
  cursor.expect('=>', 'after the pattern', undefined, PATTERN_STARTS.has(cursor.kind) ? hint : undefined);
  return { when, label, pattern, body: parseExpression(cursor), span: cursor.from(first) };
}

function parseArms(cursor: Cursor): Arm[] {
  const arms = [parseArm(cursor)];
  while (cursor.at('|') && armFollows(cursor, 1)) {
    cursor.advance();
    arms.push(parseArm(cursor));
  }
  if (cursor.at('|')) cursor.declinedBar = cursor.index;
  return arms;
}

function parseHandlers(cursor: Cursor): { handling: Arm[]; catchAll?: CatchAll } {
  const handling = armFollows(cursor, 0) ? parseArms(cursor) : [];
  if (handling.length > 0 && !(cursor.at('|') && catchAllFollowsBar(cursor) && cursor.accept('|'))) return { handling };
  const when = cursor.when();
  const first = cursor.index;
  if (cursor.at('...')) cursor.fail('a handler', 'The handler for all exceptions is written with a name or _.');
  const pattern = parsePattern(cursor, 'a handler');
  const hint = pattern.kind === 'name' ? `A constructor starts with a backquote: \`${pattern.name}.` : undefined;
  cursor.expect('=>', 'after the pattern', undefined, hint);
  return { handling, catchAll: { when, pattern, body: parseExpression(cursor), span: cursor.from(first) } };
}

function parseOtherArm(cursor: Cursor): CatchAll {
  const when = cursor.when();
  const first = cursor.advance();
  const pattern: Pattern = cursor.accept('=') ? parsePattern(cursor) : { kind: 'wildcard', span: cursor.from(first) };
  cursor.expect('=>', "after '...'", undefined, 'To name the other constructors, write ... = other => result.');
  return { when, pattern, body: parseExpression(cursor), span: cursor.from(first) };
}

export function parseCases(cursor: Cursor): Expression {
  const first = cursor.advance();
  const onlyCatchAll = cursor.peek(cursor.at('@when') ? 1 : 0) === '...';
  const arms = onlyCatchAll ? [] : parseArms(cursor);
  if (onlyCatchAll || (cursor.peek(afterBar(cursor)) === '...' && cursor.accept('|')))
    return { kind: 'cases', arms, catchAll: parseOtherArm(cursor), span: cursor.from(first) };
  if (!cursor.accept('default')) return { kind: 'cases', arms, span: cursor.from(first) };
  cursor.expect(':', "after 'default'", undefined, "Write 'default:' and the cases that take all other constructors.");
  return { kind: 'cases', arms, default: parseExpression(cursor), span: cursor.from(first) };
}

export function parseTry(cursor: Cursor): Expression {
  const first = cursor.advance();
  const shape = 'The form is: try x = guarded in result handling `E e => other end.';
  const pattern = parsePattern(cursor, "a pattern after 'try'");
  cursor.expect('=', "after the pattern of the 'try'", first, shape);
  const guarded = parseExpression(cursor);
  cursor.expect('in', 'after the guarded expression', first, shape);
  const success = { pattern, body: parseExpression(cursor) };
  const handlers = cursor.accept('handling') ? parseHandlers(cursor) : { handling: [] };
  const rehandling = cursor.accept('rehandling') ? parseArms(cursor) : [];
  const order = "The order is: 'handling' and its arms, a catch-all last, then 'rehandling'.";
  cursor.expect('end', "to close the 'try'", first, cursor.at('|') || cursor.at('handling') ? order : undefined);
  return { kind: 'try', guarded, success, ...handlers, rehandling, span: cursor.from(first) };
}

/** `handle`, `rehandle` or `unhandle` after `guarded`, which started at the token `first`. */
export function parseHandle(cursor: Cursor, guarded: Expression, first: number): Expression {
  if (cursor.accept('unhandle')) {
    const label = cursor.constructorLabel("a constructor after 'unhandle'");
    return { kind: 'unhandle', operand: guarded, label, span: cursor.from(first) };
  }
  if (cursor.accept('rehandle')) {
    return { kind: 'try', guarded, handling: [], rehandling: parseArms(cursor), span: cursor.from(first) };
  }
  cursor.advance();
  return { kind: 'try', guarded, ...parseHandlers(cursor), rehandling: [], span: cursor.from(first) };
}
