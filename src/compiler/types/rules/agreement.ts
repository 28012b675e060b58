import type { Span } from '../../../diagnostics/source.js';
import type { Expression } from '../../core/core.js';
import type { Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import type { Reason } from '../messages/reasons.js';
import { infer } from './expressions.js';

/** The one type that the branches, arms or elements of an expression must have. */
export class Agreement {
  readonly type: Type;
  private first: Span | undefined;
  private readonly checker: Checker;
  private readonly kind: Reason['kind'];

  constructor(checker: Checker, kind: Reason['kind'], type = checker.store.fresh()) {
    this.checker = checker;
    this.kind = kind;
    this.type = type;
  }

  infer(written: ast.Expression): Expression {
    const expression = infer(this.checker, written);
    const span = resultSpan(written);
    this.checker.unify(expression.type, this.type, span, { kind: this.kind, other: this.first });
    this.first ??= span;
    return expression;
  }
}

/** The body of a clause, with the type that is written for its result. */
export function withType(operand: ast.Expression, type: ast.Type | undefined): ast.Expression {
  return type ? { kind: 'typed', operand, type, span: resultSpan(operand) } : operand;
}

/** The part of an expression that gives its value. */
export function resultSpan(expression: ast.Expression): Span {
  if (expression.kind === 'let') return resultSpan(expression.body);
  return expression.kind === 'sequence'
    ? resultSpan(expression.steps[expression.steps.length - 1].value)
    : expression.span;
}
