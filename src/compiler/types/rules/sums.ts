// Constructors, first-class cases and `match`.
import type { Arm, Continuation, Expression } from '../../core/core.js';
import type { Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import { anyOf } from '../merge.js';
import { NEVER, type Guarded } from '../presence.js';
import type { FieldSpec } from '../store.js';
import { Agreement } from './agreement.js';
import { infer, type Of } from './expressions.js';
import { distinct, fieldAt, openRow } from './labels.js';
import { receive } from './patterns.js';

export function inferConstruct(checker: Checker, { label, payload: written, span }: Of<'construct'>): Expression {
  const payload = infer(checker, written);
  const { row } = openRow(checker, 'sum', [
    { label: label.text, type: payload.type, origin: span, when: checker.when },
  ]);
  return { kind: 'construct', label: label.text, payload, type: checker.store.construct('sum', [row], span) };
}

export function inferWiden(checker: Checker, { operand, label, span }: Of<'widen' | 'unhandle'>): Expression {
  const { store } = checker;
  const sum = infer(checker, operand);
  const { row, rest } = openRow(checker, 'sum', [fieldAt(label, store.fresh(), checker.when)]);
  checker.unify(sum.type, store.construct('sum', [rest], span), operand.span, { kind: 'widen', name: label.text });
  return { kind: 'widen', sum, label: label.text, type: store.construct('sum', [row], span) };
}

/** An arm whose payload has a type to go by, but whose body is still to be checked. */
export type PendingArm = FieldSpec & { readonly arm: ast.Arm };

export function pendingArms(
  checker: Checker,
  arms: readonly Guarded<ast.Arm>[],
  role: 'arm' | 'handler',
): PendingArm[] {
  return arms.map(({ when, value: arm }) => ({
    ...fieldAt(
      arm.label,
      checker.within(when, () => checker.store.fresh()),
      when,
      role,
    ),
    arm,
  }));
}

export function inferArm(checker: Checker, { arm, label, type, when }: PendingArm, result: Agreement): Arm {
  const { variable, body } = checker.within(when, () =>
    receive(checker, arm.pattern, type, () => result.infer(arm.body)),
  );
  return { label, payload: variable, body };
}

/** The row of cases without a default. It is open in the variants that have the catch-all. */
function inferOthers(
  checker: Checker,
  { catchAll: written, span }: ast.CasesExpression,
  fields: readonly FieldSpec[],
  result: Agreement,
): { row: Type; catchAll?: Continuation } {
  const { store, logic } = checker;
  const closedAt = { ...span, role: 'arm' } as const;
  const open = written ? checker.presence(written.when) : NEVER;
  if (!written || open === NEVER) return { row: store.row('sum', fields, undefined, closedAt) };
  const rest = checker.within(open, () => store.freshRow('sum', fields));
  const catchAll = checker.within(open, () =>
    receive(checker, written.pattern, store.construct('sum', [rest], written.span), () => result.infer(written.body)),
  );
  const tail = store.choice([
    { when: open, value: rest },
    { when: logic.without(checker.when, open), value: store.row('sum', [], undefined, closedAt) },
  ]);
  return { row: store.row('sum', fields, tail), catchAll };
}

export function inferCases(checker: Checker, expression: ast.CasesExpression): Expression {
  const { store, logic } = checker;
  const { span } = expression;
  const written = distinct(checker, expression.arms, 'arm');
  const result = new Agreement(checker, 'arm');
  const raises = store.freshRow('sum');
  const fields = pendingArms(checker, written, 'arm');
  const arms = checker.raising(raises, () => fields.map((field) => inferArm(checker, field, result)));
  const typeWith = (row: Type): Type => store.construct('cases', [row, result.type, raises], span);
  if (!expression.default) {
    const { row, catchAll } = checker.raising(raises, () => inferOthers(checker, expression, fields, result));
    return { kind: 'cases', arms, catchAll, type: typeWith(row) };
  }

  // Cases left without arms are their default, whatever that is.
  const base = infer(checker, expression.default);
  const armed = anyOf(logic, written);
  if (armed === NEVER) return base;
  const defaultSpan = expression.default.span;
  const { row, rest } = openRow(checker, 'sum', fields);
  checker.within(armed, () => checker.unify(base.type, typeWith(rest), defaultSpan, { kind: 'default' }));
  const type = store.choice([
    { when: armed, value: typeWith(row) },
    { when: logic.without(checker.when, armed), value: base.type },
  ]);
  return { kind: 'cases', arms, default: base, type };
}

export function inferMatch(checker: Checker, expression: Of<'match'>): Expression {
  const sum = infer(checker, expression.sum);
  const cases = infer(checker, expression.cases);
  const [made] = checker.partsAs(sum.type, 'sum', expression.sum.span, { kind: 'scrutinee' });
  const [handled, type, raises] = checker.partsAs(cases.type, 'cases', expression.cases.span, { kind: 'cases' });
  checker.unify(made, handled, expression.sum.span, { kind: 'match' });
  checker.unify(raises, checker.raises, expression.span, { kind: 'raises' });
  return { kind: 'match', sum, cases, type };
}
