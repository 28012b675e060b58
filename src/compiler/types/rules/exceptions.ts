// The row of exceptions describes the context: the handlers in force, and not only what the code may raise.
import type { Continuation, Expression } from '../../core/core.js';
import type { Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import { NEVER } from '../presence.js';
import { Agreement } from './agreement.js';
import { infer, type Of } from './expressions.js';
import { distinct, fieldAt, openRow, retyped } from './labels.js';
import { receive } from './patterns.js';
import { inferArm, pendingArms } from './sums.js';

export function inferRaise(checker: Checker, operand: ast.Expression, raise: ast.Expression): Expression {
  const exception = infer(checker, operand);
  const [row] = checker.partsAs(exception.type, 'sum', operand.span, { kind: 'exception' });
  checker.unify(row, checker.raises, raise.span, { kind: 'raises' });
  return { kind: 'raise', exception, type: checker.store.fresh() };
}

export function inferTry(checker: Checker, expression: ast.TryExpression): Expression {
  const { store, logic } = checker;
  const { span, success, catchAll } = expression;
  const rehandled = new Set(expression.rehandling);
  const arms = pendingArms(checker, distinct(checker, [...expression.handling, ...rehandled], 'arm'), 'handler');
  const handling = arms.filter(({ arm }) => !rehandled.has(arm));
  const rehandling = arms.filter(({ arm }) => rehandled.has(arm));
  const caught = catchAll ? checker.presence(catchAll.when) : NEVER;

  const { row: raises, rest } = openRow(checker, 'sum', arms);
  const demandContext = (others: Type): void => {
    const context = store.row('sum', retyped(checker, rehandling), others);
    checker.unify(checker.raises, context, span, { kind: 'context' });
  };
  checker.split([
    [caught, () => demandContext(store.freshRow('sum', rehandling))],
    [logic.without(checker.when, caught), () => demandContext(rest)],
  ]);

  const result = new Agreement(checker, 'handler');
  const guarded = checker.raising(raises, () =>
    success ? infer(checker, expression.guarded) : result.infer(expression.guarded),
  );
  const goOn = (step: { pattern: ast.Pattern; body: ast.Expression }, type: Type): Continuation =>
    receive(checker, step.pattern, type, () => result.infer(step.body));
  return {
    kind: 'try',
    guarded,
    raises,
    success: success && goOn(success, guarded.type),
    handling: handling.map((arm) => inferArm(checker, arm, result)),
    catchAll:
      catchAll && caught !== NEVER
        ? checker.within(caught, () => goOn(catchAll, store.construct('sum', [rest], catchAll.span)))
        : undefined,
    rehandling: rehandling.map((arm) => inferArm(checker, arm, result)),
    type: result.type,
  };
}

export function inferUnhandle(checker: Checker, { operand, label, span }: Of<'widen' | 'unhandle'>): Expression {
  const { row, rest } = openRow(checker, 'sum', [fieldAt(label, checker.store.fresh(), checker.when, 'use')]);
  checker.unify(checker.raises, row, span, { kind: 'context' });
  const body = checker.raising(rest, () => infer(checker, operand));
  return { kind: 'unhandle', body, raises: rest, label: label.text, type: body.type };
}
