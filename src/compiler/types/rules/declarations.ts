import type { Binding, Expression, Variable } from '../../core/core.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import type { Definition } from '../definitions.js';
import { NEVER, type Presence } from '../presence.js';
import { bindGeneralised, bindTemporary, errorPlaceholder, letIn, local, tupleType } from './build.js';
import { infer } from './expressions.js';
import { declareFunctions } from './functions.js';
import { reference } from './names.js';
import { matchAlways } from './patterns.js';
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
  if (when === NEVER || declaration.kind === 'type') return NEVER;
  const values = logic.and(when, declaresValues(checker, declaration));
  const variables = checker.within(when, () => {
    const { result, failed } = checker.attempt(() =>
      declaration.kind === 'val'
        ? declareValue(checker, declaration, values, bindings)
        : declareFunctions(checker, declaration, values, bindings),
    );
    // The types found for a declaration with an error would only cause more messages.
    return failed
      ? result.map(({ name }) => bindGeneralised(checker, bindings, name, () => errorPlaceholder(checker)))
      : result;
  });
  for (const variable of variables) checker.define(variable.name, { variable: { when, value: variable } }, members);
  return logic.without(when, values);
}

function declareValue(
  checker: Checker,
  { pattern, value: written }: ast.ValueDeclaration,
  generalised: Presence,
  bindings: Binding[],
): Variable[] {
  const bind = (name: string, value: Expression): Variable => {
    const variable = local(name, value.type);
    bindings.push({ kind: 'value', variable, value });
    return variable;
  };
  if (pattern.kind === 'name') {
    const { name } = pattern;
    const value = (): Expression => (written.kind === 'fn' ? named(checker, name, written) : infer(checker, written));
    return [generalised === NEVER ? bind(name, value()) : bindGeneralised(checker, bindings, name, value, generalised)];
  }
  if (generalised === NEVER) {
    const { names } = matchAlways(checker, pattern, bindTemporary(bindings, infer(checker, written)));
    return names.map(({ name, value }) => bind(name, value));
  }

  // The parts are gathered in one polymorphic tuple, from which each name takes its own.
  let names: string[] = [];
  const gather = (): Expression => {
    const inner: Binding[] = [];
    const parts = matchAlways(checker, pattern, bindTemporary(inner, infer(checker, written))).names;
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
