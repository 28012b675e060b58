import type { Binding, Expression, Variable } from '../../core/core.js';
import type * as ast from '../../syntax/ast.js';
import { declaredNames } from '../binders.js';
import type { Checker } from '../checker.js';
import { typeKey, type Definition } from '../definitions.js';
import { NEVER, type Presence } from '../presence.js';
import { defineAbbreviation } from '../written/abbreviations.js';
import { inferTyped } from '../written/annotations.js';
import { withRigidVariables } from '../written/variables.js';
import { bindGeneralised, bindTemporary, errorPlaceholder, letIn, local, tupleType } from './build.js';
import { infer } from './expressions.js';
import { declareFunctions } from './functions.js';
import { reference } from './names.js';
import { matchAlways, type Matched } from './patterns.js';
import { selectField } from './records.js';
import { declaresValues } from './values.js';

/** Checks a declaration and puts its names in scope. Gives the variants in which it is no value. */
export function declare(
  checker: Checker,
  declaration: ast.Declaration,
  bindings: Binding[],
  members?: Map<string, Definition>,
): Presence {
  const { logic } = checker;
  const when = checker.presence(declaration.when);
  if (when === NEVER) return NEVER;
  const anything = (name: string): Variable =>
    bindGeneralised(checker, bindings, name, () => errorPlaceholder(checker));
  if (declaration.damaged && !checker.observer) {
    for (const { text } of declaredNames(declaration))
      checker.define(text, { variable: { when, value: checker.within(when, () => anything(text)) } }, members);
    return NEVER;
  }
  if (declaration.kind === 'type') {
    const value = checker.within(when, () => defineAbbreviation(checker, declaration));
    checker.define(typeKey(value.name), { abbreviations: [{ when, value }] });
    return NEVER;
  }
  const values = logic.and(when, declaresValues(checker, declaration));
  const variables = checker.within(when, () => {
    const { result, failed } = checker.attempt(() =>
      declaration.kind === 'val'
        ? withRigidVariables(checker, values, () => declareValue(checker, declaration, values, bindings))
        : declareFunctions(checker, declaration, values, bindings),
    );
    if (checker.observer) showDeclared(checker, declaration, result);
    // The types found for a declaration with an error would only cause more messages.
    return failed ? result.map(({ name }) => anything(name)) : result;
  });
  for (const variable of variables) checker.define(variable.name, { variable: { when, value: variable } }, members);
  return logic.without(when, values);
}

function showDeclared(checker: Checker, declaration: ast.Declaration, variables: readonly Variable[]): void {
  const schemes = new Map(variables.map(({ name, scheme }) => [name, scheme]));
  for (const { text, span } of declaredNames(declaration))
    if (schemes.has(text)) checker.observer?.value(checker, span, schemes.get(text)!);
}

function declareValue(
  checker: Checker,
  { pattern, type, value: written }: ast.ValueDeclaration,
  generalised: Presence,
  bindings: Binding[],
): Variable[] {
  const bind = (name: string, value: Expression): Variable => {
    const variable = local(name, value.type);
    bindings.push({ kind: 'value', variable, value });
    return variable;
  };
  const bare = (): Expression =>
    pattern.kind === 'name' && written.kind === 'fn' ? named(checker, pattern.name, written) : infer(checker, written);
  const value = (): Expression => (type ? inferTyped(checker, type, written, bare) : bare());
  const takeApart = (into: Binding[]): Matched =>
    matchAlways(checker, pattern, bindTemporary(into, value()), { names: [], tests: [], side: 'made' });
  if (pattern.kind === 'name') {
    const { name } = pattern;
    return [generalised === NEVER ? bind(name, value()) : bindGeneralised(checker, bindings, name, value, generalised)];
  }
  if (generalised === NEVER) {
    return takeApart(bindings).names.map((part) => bind(part.name, part.value));
  }

  // The parts are gathered in one polymorphic tuple, from which each name takes its own.
  let names: string[] = [];
  const gather = (): Expression => {
    const inner: Binding[] = [];
    const parts = takeApart(inner).names;
    names = parts.map(({ name }) => name);
    const fields = parts.map(({ value }, index) => ({ label: String(index + 1), value }));
    return letIn(inner, {
      kind: 'record',
      fields,
      type: tupleType(
        checker,
        parts.map(({ value }) => value.type),
      ),
    });
  };
  const tuple = bindGeneralised(checker, bindings, 'parts', gather, generalised);
  return names.map((name, index) =>
    bindGeneralised(checker, bindings, name, () =>
      selectField(checker, reference(checker, tuple, pattern.span), pattern.span, false, {
        text: String(index + 1),
        span: pattern.span,
      }),
    ),
  );
}

function named(checker: Checker, name: string, fn: ast.Expression): Expression {
  return checker.inside(name, () => {
    const value = infer(checker, fn);
    return value.kind === 'function' ? { ...value, name: checker.owner } : value;
  });
}
