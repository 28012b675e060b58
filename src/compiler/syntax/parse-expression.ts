// Operators, by precedence climbing. A chain of one operator is read in a loop and becomes one node.
import type { ArithmeticOperator, ComparisonOperator, Expression } from './ast.js';
import type { Cursor } from './cursor.js';
import { parseHandle } from './parse-arms.js';
import { ATOM_STARTS, integerLiteral, parseAtom, parseRecord } from './parse-atom.js';
import { parseForeign } from './parse-foreign.js';
import { parseKeywordForm } from './parse-keyword-form.js';
import { atTypeOrSignature } from './parse-type.js';
import { Level, OPERATOR_LEVELS } from './tokens.js';

const levelAt = (cursor: Cursor): number => OPERATOR_LEVELS.get(cursor.kind) ?? -1;

/** An expression whose operators bind at least as tightly as `level`. */
export function parseExpression(cursor: Cursor, level: number = Level.any): Expression {
  const first = cursor.index;
  cursor.descend();
  const operand = parseKeywordForm(cursor) ?? parseForeign(cursor) ?? parseApplication(cursor);
  const expression = parseOperators(cursor, operand, first, level);
  cursor.ascend();
  return expression;
}

/** Goes on after `operand`, which started at the token `first`. */
export function parseOperators(cursor: Cursor, operand: Expression, first: number, least: number): Expression {
  let left = operand;
  for (let level = levelAt(cursor); level >= least; level = levelAt(cursor)) {
    if (level >= Level.sum && !cursor.at('^')) left = parseArithmetic(cursor, left, first, Math.max(least, Level.sum));
    else if (level === Level.compare) left = parseComparison(cursor, left, first);
    else if (level === Level.where) left = parseWhere(cursor, left, first);
    else if (level === Level.handle) left = parseHandle(cursor, left, first);
    else left = parseChain(cursor, left, first, level);
  }
  return left;
}

function parseArithmetic(cursor: Cursor, left: Expression, first: number, least: number): Expression {
  const steps = [];
  for (let level = levelAt(cursor); level >= least && !cursor.at('^'); level = levelAt(cursor)) {
    const operator = cursor.kind as ArithmeticOperator;
    steps.push({ operator, span: cursor.spanOf(cursor.advance()), operand: parseExpression(cursor, level + 1) });
  }
  return { kind: 'arithmetic', first: left, steps, span: cursor.from(first) };
}

function parseComparison(cursor: Cursor, left: Expression, first: number): Expression {
  const operator = cursor.kind as ComparisonOperator;
  cursor.advance();
  const right = parseExpression(cursor, Level.compare + 1);
  if (levelAt(cursor) === Level.compare) {
    const hint = "Join two comparisons with 'andalso': a < b andalso b < c.";
    cursor.refuse('Comparisons cannot be chained.', cursor.spanOf(cursor.index), { hint });
  }
  return { kind: 'compare', operator, left, right, span: cursor.from(first) };
}

function parseChain(cursor: Cursor, left: Expression, first: number, level: number): Expression {
  const operator = cursor.kind as '::' | '^' | 'andalso' | 'orelse';
  const operands = [left];
  while (cursor.accept(operator)) operands.push(parseExpression(cursor, level + 1));
  const span = cursor.from(first);
  if (operator !== '::') return { kind: operator === '^' ? 'concat' : operator, operands, span };
  const tail = operands.pop();
  return { kind: 'list', elements: operands.map((value) => ({ value, span: value.span })), tail, span };
}

function parseWhere(cursor: Cursor, record: Expression, first: number): Expression {
  cursor.advance();
  if (!cursor.at('{') && !cursor.at('{|')) {
    cursor.fail("a record after 'where'", "'where' replaces fields: record where { label = value }.");
  }
  const changes = parseRecord(cursor);
  const rest = changes.fields.find(({ label }) => !label);
  if (rest) cursor.refuse("The record after 'where' cannot hold '...'.", rest.span, { hint: 'Name each field.' });
  return { kind: 'where', record, changes, span: cursor.from(first) };
}

function parseApplication(cursor: Cursor): Expression {
  const first = cursor.index;
  let callee = parsePrefixed(cursor) ?? parseSelections(cursor, first, parseAtom(cursor));
  if (cursor.at(':=') && callee.kind === 'select' && callee.mutable) {
    cursor.advance();
    const value = parseExpression(cursor, Level.assign);
    return { kind: 'assign', record: callee.record, label: callee.label, value, span: cursor.from(first) };
  }
  while (ATOM_STARTS.has(cursor.kind) && !atTypeOrSignature(cursor)) {
    const argument = parseSelections(cursor, cursor.index, parseAtom(cursor));
    callee = { kind: 'apply', callee, argument, span: cursor.from(first) };
  }
  return callee;
}

function parsePrefixed(cursor: Cursor): Expression | undefined {
  const { kind, index: first } = cursor;
  if (kind === '`') {
    const label = cursor.constructorLabel('a constructor');
    const payload = parsePrefixOperand(cursor, `\`${label.text}`, `If it carries nothing, write \`${label.text} ().`);
    return { kind: 'construct', label, payload, span: cursor.from(first) };
  }
  if (kind !== '-' && kind !== 'not' && kind !== 'isnull') return undefined;
  cursor.advance();
  if (kind === '-' && cursor.at('integer')) return parseSelections(cursor, first, integerLiteral(cursor, first));
  const operand = parsePrefixOperand(cursor, `'${kind}'`);
  return { kind: kind === '-' ? 'negate' : kind, operand, span: cursor.from(first) };
}

function parsePrefixOperand(cursor: Cursor, prefix: string, hintIfMissing?: string): Expression {
  if (ATOM_STARTS.has(cursor.kind)) return parseSelections(cursor, cursor.index, parseAtom(cursor));
  const needsBrackets = /^(`|-|not|isnull|fn|@?if|cases?|match|raise|try|let)$/.test(cursor.kind);
  return cursor.fail(`a value after ${prefix}`, needsBrackets ? 'Put that value in brackets.' : hintIfMissing);
}

function parseSelections(cursor: Cursor, first: number, atom: Expression): Expression {
  let record = atom;
  for (let { kind } = cursor; kind === '.' || kind === '!' || kind === '++'; kind = cursor.kind) {
    cursor.advance();
    if (kind === '++' && (cursor.at('string') || cursor.at('['))) {
      cursor.fail("a label after '++'", "'++' widens a sum. Join strings with '^', lists with List.append.");
    }
    const label = cursor.label(`a label after '${kind}'`);
    const span = cursor.from(first);
    record =
      kind === '++'
        ? { kind: 'widen', operand: record, label, span }
        : { kind: 'select', mutable: kind === '!', record, label, span };
  }
  return record;
}
