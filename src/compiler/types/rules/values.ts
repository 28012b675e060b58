// The value restriction: in which variants an expression is a value, and so may be generalised.
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import { admitted, ALWAYS, NEVER, type Presence } from '../presence.js';
import { whereExpanded } from './collapse.js';

export function readsMutable(pattern: ast.Pattern): boolean {
  switch (pattern.kind) {
    case 'wildcard':
    case 'name':
    case 'integer':
    case 'string':
    case 'boolean':
      return false;
    case 'typedPattern':
      return readsMutable(pattern.pattern);
    case 'mutable':
      return true;
    case 'as':
      return readsMutable(pattern.left) || readsMutable(pattern.right);
    case 'list':
      return pattern.elements.some(readsMutable) || (pattern.tail !== undefined && readsMutable(pattern.tail));
    case 'record':
    case 'cases':
      return (
        pattern.fields.some((field) => readsMutable(field.pattern)) ||
        (pattern.rest !== undefined && readsMutable(pattern.rest))
      );
  }
}

/** Where every item that exists passes the test. */
function every<T extends ast.Item>(checker: Checker, items: readonly T[], test: (item: T) => Presence): Presence {
  const { logic } = checker;
  let when = ALWAYS;
  for (const item of items) {
    when = logic.without(when, logic.without(admitted(logic, item.when), test(item)));
    if (when === NEVER) break;
  }
  return when;
}

export function allValues(checker: Checker, expressions: readonly (ast.Expression | undefined)[]): Presence {
  let when = ALWAYS;
  for (const expression of expressions)
    if (expression && when !== NEVER) when = checker.logic.and(when, isValue(checker, expression));
  return when;
}

export function declaresValues(checker: Checker, declaration: ast.Declaration): Presence {
  if (declaration.kind === 'type') return ALWAYS;
  if (declaration.kind === 'val')
    return readsMutable(declaration.pattern) ? NEVER : isValue(checker, declaration.value);
  const unbuilt = new Set(declaration.cases.map(({ name }) => name.text));
  let when = ALWAYS;
  for (const { name, value } of declaration.cases) {
    when = checker.logic.and(when, isSelfContained(checker, value, unbuilt));
    unbuilt.delete(name.text);
  }
  return when;
}

/**
 * Where `with cases` binds written-out cases that extend nothing still to be built: no one can tell when these are
 * built.
 */
function isSelfContained(
  checker: Checker,
  written: ast.Expression,
  unbuilt: ReadonlySet<string>,
  isDefault = false,
): Presence {
  return whereExpanded(checker, written, (expression) => {
    if (expression.kind === 'name') return isDefault && !unbuilt.has(expression.name) ? ALWAYS : NEVER;
    if (expression.kind === 'typed') return isSelfContained(checker, expression.operand, unbuilt, isDefault);
    if (expression.kind !== 'cases') return NEVER;
    return expression.default ? isSelfContained(checker, expression.default, unbuilt, true) : ALWAYS;
  });
}

export function isValue(checker: Checker, expression: ast.Expression): Presence {
  const when =
    checker.valueness.get(expression) ??
    whereExpanded(checker, expression, (expanded) => isValueNow(checker, expanded));
  // Each `val` asks about its right side, so nested ones would be looked at again and again.
  if (expression.kind === 'let') checker.valueness.set(expression, when);
  return when;
}

function isValueNow(checker: Checker, expression: ast.Expression): Presence {
  const { logic } = checker;
  const all = (...expressions: (ast.Expression | undefined)[]): Presence => allValues(checker, expressions);
  const items = (list: readonly ast.Element[]): Presence =>
    every(checker, list, ({ value }) => isValue(checker, value));
  switch (expression.kind) {
    case 'integer':
    case 'string':
    case 'boolean':
    case 'name':
    case 'fn':
    case 'foreign':
      return ALWAYS;
    case 'apply':
    case 'arithmetic':
    case 'concat':
    case 'negate':
    case 'assign':
    case 'match':
    case 'raise':
    case 'try':
    case 'unhandle':
    case 'choice':
      return NEVER;
    case 'cases':
      return all(expression.default);
    case 'construct':
      return all(expression.payload);
    case 'typed':
    case 'widen':
    case 'not':
    case 'isnull':
      return all(expression.operand);
    case 'compare':
      return all(expression.left, expression.right);
    case 'andalso':
    case 'orelse':
      return allValues(checker, expression.operands);
    case 'sequence':
      return items(expression.steps);
    case 'list':
      return logic.and(items(expression.elements), all(expression.tail));
    case 'record':
      return expression.mutable ? NEVER : items(expression.fields);
    case 'where':
      return all(expression.record, expression.changes);
    case 'select':
      return expression.mutable ? NEVER : all(expression.record);
    case 'if':
      return allValues(checker, [
        ...expression.branches.flatMap(({ test, value }) => [test, value]),
        expression.otherwise,
      ]);
    case 'case':
      return logic.and(
        all(expression.subject),
        every(checker, expression.arms, ({ pattern, body }) => (readsMutable(pattern) ? NEVER : all(body))),
      );
    case 'let':
      return logic.and(
        every(checker, expression.declarations, (each) => declaresValues(checker, each)),
        all(expression.body),
      );
  }
}
