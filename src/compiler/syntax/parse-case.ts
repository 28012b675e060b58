// `case`, which tries patterns in order.
import type { CaseArm, Expression, Pattern } from './ast.js';
import { forEachChild, type Tree } from './children.js';
import type { Cursor } from './cursor.js';
import { parseExpression } from './parse-expression.js';
import { parseOpenPattern, PATTERN_STARTS } from './parse-pattern.js';
import { CLOSING, kindSet, OPENING } from './tokens.js';

const PATTERN_JOINTS = kindSet('as', '::', '-');

function canFail(pattern: Tree): boolean {
  let fails = ['list', 'integer', 'string', 'boolean'].includes(pattern.kind);
  forEachChild(pattern, (child) => (fails ||= canFail(child)));
  return fails;
}

export const isEmptyList = (pattern: Pattern): boolean => pattern.kind === 'list' && pattern.elements.length === 0;

function isAnyCons(pattern: Pattern): boolean {
  if (pattern.kind !== 'list' || !pattern.tail || pattern.elements.length > 1) return false;
  return !canFail(pattern.elements[0]) && !canFail(pattern.tail);
}

/** Whether these are `[]` and `head :: tail`, in either order. Such a `case` takes no further `|`. */
export function isListCase(arms: readonly CaseArm[]): boolean {
  if (arms.length !== 2 || arms.some(({ when }) => when)) return false;
  return arms.some(({ pattern }) => isEmptyList(pattern)) && arms.some(({ pattern }) => isAnyCons(pattern));
}

/** Tells `| pattern =>` from an arm of `cases` and from the next clause of a function. */
function armFollowsBar(cursor: Cursor): boolean {
  for (let distance = cursor.peek(1) === '@when' ? 2 : 1, depth = 0; ; distance++) {
    const kind = cursor.peek(distance);
    if (OPENING.has(kind)) depth++;
    else if (CLOSING.has(kind)) depth--;
    else if (kind === 'eof' || depth < 0) return false;
    else if (depth > 0) continue;
    else if (kind === '`' && cursor.peek(distance + 1) !== '{') return false;
    else if (!PATTERN_JOINTS.has(kind) && !PATTERN_STARTS.has(kind)) return kind === '=>' || kind === '->';
  }
}

function parseArm(cursor: Cursor): CaseArm {
  const when = cursor.when();
  const first = cursor.index;
  if (cursor.at('|')) cursor.fail('an arm', "'|' stands between arms, not before the first.");
  const pattern = parseOpenPattern(cursor);
  cursor.expect('=>', 'after the pattern');
  return { when, pattern, body: parseExpression(cursor), span: cursor.from(first) };
}

export function parseCase(cursor: Cursor): Expression {
  const first = cursor.advance();
  const subject = parseExpression(cursor);
  cursor.expect('of', "after the value of the 'case'", first);
  const arms = [parseArm(cursor)];
  while (cursor.at('|') && !isListCase(arms) && armFollowsBar(cursor)) {
    cursor.advance();
    arms.push(parseArm(cursor));
  }
  if (cursor.at('|') && !isListCase(arms) && cursor.declinedBar !== cursor.index) cursor.barAfterCase = cursor.index;
  if (arms.every(({ when }) => when)) {
    const hint = 'End it with an arm for all other values: | _ => ...';
    cursor.refuse("A 'case' needs an arm that every variant has.", cursor.spanOf(first), { hint });
  }
  return { kind: 'case', subject, arms, span: cursor.from(first) };
}
