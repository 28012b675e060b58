// Where an expression needs brackets once annotations are gone. It mirrors the parser's precedences.
import type { Element, Expression } from './ast.js';
import type { Tree } from './children.js';
import type { Draft, PieceKind } from './draft.js';
import { ATOM_STARTS } from './parse-atom.js';
import { isListCase } from './parse-case.js';
import { Level, OPERATOR_LEVELS, type TokenKind } from './tokens.js';

const operatorLevel = (operator: TokenKind): number => OPERATOR_LEVELS.get(operator)!;

/** How tightly the children of `parent` must bind, for those that are not free. */
export function operandLevels(parent: Tree): Map<Tree, number> {
  const levels = new Map<Tree, number>();
  const require = (level: number, ...children: Tree[]): void => children.forEach((child) => levels.set(child, level));
  const { kind } = parent;
  if (kind === 'apply' && 'callee' in parent) {
    require(Level.application, parent.callee);
    require(Level.selection, parent.argument);
  } else if (kind === 'arithmetic') {
    require(operatorLevel(parent.steps[0].operator), parent.first);
    for (const { operator, operand } of parent.steps) require(operatorLevel(operator) + 1, operand);
  } else if (kind === 'list' && parent.tail) {
    for (const element of parent.elements) if (!('kind' in element)) require(Level.sum, element.value);
    require(Level.cons, parent.tail);
  } else if (kind === 'assign') {
    require(Level.selection, parent.record);
    require(Level.assign, parent.value);
  } else if (kind === 'concat')
    parent.operands.forEach((operand, index) => require(index === 0 ? Level.sum : Level.product, operand));
  else if (kind === 'andalso' || kind === 'orelse')
    for (const operand of parent.operands) require(Level[kind], operand);
  else if (kind === 'sequence') for (const step of parent.steps) require(Level.sequence, step.value);
  else if (kind === 'let') require(Level.sequence, parent.body);
  else if (kind === 'compare') require(Level.cons, parent.left, parent.right);
  else if (kind === 'where' && 'record' in parent) require(Level.where, parent.record);
  else if (kind === 'select') require(Level.selection, parent.record);
  else if (kind === 'construct') require(Level.selection, parent.payload);
  else if ('operand' in parent && !['raise', 'unhandle', 'typed'].includes(kind))
    require(Level.selection, parent.operand);
  return levels;
}

function levelOf(expression: Expression, firstToken: PieceKind): number {
  switch (expression.kind) {
    case 'integer':
    case 'string':
    case 'boolean':
    case 'name':
    case 'record':
    case 'select':
    case 'widen':
      return firstToken === '-' ? Level.application : Level.selection;
    case 'apply':
    case 'construct':
    case 'negate':
    case 'not':
    case 'isnull':
      return Level.application;
    case 'let':
    case 'if':
    case 'choice':
    case 'fn':
    case 'foreign':
    case 'raise':
    case 'case':
    case 'match':
      return Level.keywordForm;
    case 'cases':
      return firstToken === 'nocases' ? Level.selection : Level.keywordForm;
    case 'try':
      return expression.success ? Level.keywordForm : Level.handle;
    case 'unhandle':
      return Level.handle;
    case 'list':
      return expression.tail ? Level.cons : Level.selection;
    case 'arithmetic':
      return operatorLevel(expression.steps.at(-1)!.operator);
    case 'concat':
      return Level.sum;
    case 'sequence':
      return Level.sequence;
    case 'typed':
      return Level.typed;
    case 'andalso':
    case 'orelse':
    case 'compare':
    case 'where':
    case 'assign':
      return Level[expression.kind];
  }
}

/** Whether `expression` would swallow `next`, the token after it. */
function swallows(expression: Expression, next: PieceKind, hasCatchAll: boolean): boolean {
  const continues = OPERATOR_LEVELS.has(next as TokenKind) || ATOM_STARTS.has(next as TokenKind);
  if (expression.kind === 'case') return continues || (next === '|' && !isListCase(expression.arms));
  if (expression.kind === 'cases')
    return continues || (!expression.default && !hasCatchAll && (next === '|' || next === 'default'));
  if (expression.kind === 'try') return !expression.success && (continues || (next === '|' && !hasCatchAll));
  return continues && ['if', 'fn', 'foreign', 'raise', 'match'].includes(expression.kind);
}

export interface Position {
  /** How tightly what stands here must bind. */
  readonly level: number;
  /** Whether it replaces another expression, whose brackets it may not need. */
  readonly moved: boolean;
  /** The opening bracket of a template's arguments, which is no grouping. */
  readonly arguments?: number;
}

/** Which form takes a `|` depends on the arm after it, so that must be the same too. */
function isFollowedAsBefore(draft: Draft, last: number, next: number): boolean {
  if (next !== draft.beside(last, 1)) return false;
  if (draft.kinds[next] !== '|') return true;
  const after = draft.beside(next, 1);
  return draft.stayingBeside(next, 1) === (draft.kinds[after] === '@when' ? draft.beside(after, 1) : after);
}

/** Adds the brackets that `tree` has come to need, and drops those that it was left with and does not need. */
export function mendBrackets(draft: Draft, tree: Tree, position: Position, hasCatchAll: boolean): void {
  const range = draft.range(tree.span);
  let next = draft.stayingBeside(range.last, 1);
  // A comma after `without x` may come to stand before a name, and a handler that loses its catch-all takes more arms.
  const mayReachFurther = tree.kind === 'without' || ('catchAll' in tree && !hasCatchAll);
  if (!position.moved && !mayReachFurther && isFollowedAsBefore(draft, range.last, next)) return;
  const pairs: [number, number][] = [];
  for (let open = draft.stayingBeside(range.first, -1); ; open = draft.stayingBeside(open, -1)) {
    if (draft.kinds[open] !== '(' || draft.kinds[next] !== ')' || open === position.arguments) break;
    pairs.push([open, next]);
    next = draft.stayingBeside(next, 1);
  }
  if (!position.moved && pairs.length > 0) return;
  const needed = needsBrackets(draft, tree, position, draft.kinds[next] ?? ')', hasCatchAll);
  if (needed && pairs.length === 0) draft.bracket(range);
  for (const [open, close] of pairs.slice(0, needed ? -1 : undefined)) {
    draft.remove(open, open, 'before');
    draft.remove(close, close, 'after');
  }
}

function needsBrackets(draft: Draft, tree: Tree, position: Position, next: PieceKind, hasCatchAll: boolean): boolean {
  if (tree.kind === 'without') return next === ',';
  if (tree.kind === 'structure' || 'base' in tree || 'template' in tree) return false;
  const expression = tree as Expression;
  const { first } = draft.range(tree.span);
  const firstToken = draft.kinds[first];
  if (firstToken !== 'nocases' || tree.kind !== 'cases') {
    if (swallows(expression, next, hasCatchAll)) return true;
  }
  // A sequence has brackets of its own, unless it is the body of a `let`.
  if (tree.kind === 'sequence' && !isBare(draft, tree.steps[0], first)) return false;
  return position.moved && levelOf(expression, firstToken) < position.level;
}

/** Whether `first`, where a sequence starts, is where its first step does. */
function isBare(draft: Draft, { when, span }: Element, first: number): boolean {
  return draft.range(when?.span ?? span).first === first;
}
