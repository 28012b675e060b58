// An expression in tail position: it gives its result to a continuation, or an exception to a handler.
import type * as core from '../core/core.js';
import { partsOf, type Type as CoreType } from '../core/type.js';
import type { Scope } from './scope.js';
import * as il from './term.js';
import { translateBindings } from './translate-binding.js';
import { value, values } from './translate-value.js';
import { ANSWER, computationOf, continuationOf, handlersOf } from './type.js';

type Try = Extract<core.Expression, { kind: 'try' }>;

/** A term of the type `answer`. It ends the block of `scope`, and includes it. */
export function computation(expression: core.Expression, k: il.Variable, scope: Scope): il.Term {
  let last = expression;
  while (last.kind === 'let' || last.kind === 'if') {
    if (last.kind === 'let') translateBindings(last.bindings, scope);
    else {
      for (const branch of last.branches) {
        const test = value(branch.test, scope);
        scope.statements.push({ kind: 'if', test, value: computation(branch.value, k, scope.nested()) });
      }
    }
    last = last.kind === 'let' ? last.body : last.otherwise;
  }
  const result = transfer(last, k, scope);
  return il.block(scope.statements, result);
}

function transfer(expression: core.Expression, k: il.Variable, scope: Scope): il.Term {
  if (expression.kind === 'apply') {
    const [callee, argument] = values([expression.callee, expression.argument], scope);
    return il.apply(callee, argument, k, scope.handlers);
  }
  if (expression.kind === 'match') {
    const [sum, cases] = values([expression.sum, expression.cases], scope);
    const [, result, raises] = scope.types.parts(expression.cases.type);
    return il.apply(il.typeApply(sum, [computationOf(result, raises)]), cases, k, scope.handlers);
  }
  if (expression.kind === 'raise') {
    return il.apply(il.typeApply(value(expression.exception, scope), [ANSWER]), scope.handlers);
  }
  if (expression.kind === 'unhandle') {
    const fewer = il.remove(scope.handlers, [expression.label]);
    return computation(expression.body, k, guardedScope(expression.raises, fewer, scope));
  }
  return expression.kind === 'try' ? attempt(expression, k, scope) : il.apply(k, value(expression, scope));
}

/** A function or an arm. `type` is that of the function or of the cases: both end in the result and the exceptions. */
export function procedure(parameter: core.Variable, body: core.Expression, type: CoreType, scope: Scope): il.Term {
  const [result, raises] = scope.types.types(partsOf(type).slice(1));
  const argument = scope.names.bindVariable(parameter);
  const k = il.variable('k', continuationOf(result));
  const h = il.variable('h', handlersOf(raises));
  return il.lambda([argument, k, h], computation(body, k, scope.under(h)));
}

function guardedScope(raises: CoreType, handlers: il.Term, scope: Scope): Scope {
  const h = il.variable('h', handlersOf(scope.types.type(raises)));
  const inner = scope.under(h);
  inner.define(h, handlers);
  return inner;
}

function attempt(expression: Try, k: il.Variable, scope: Scope): il.Term {
  const { guarded, raises, success } = expression;
  const inner = guardedScope(raises, handlerRecord(expression, k, scope), scope);
  if (!success) return computation(guarded, k, inner);
  scope.await(scope.names.bindVariable(success.variable), (next) => computation(guarded, next, inner));
  return computation(success.body, k, scope.nested());
}

function handlerRecord({ handling, rehandling, catchAll }: Try, k: il.Variable, scope: Scope): il.Term {
  const handler = (payload: core.Variable, body: core.Expression): il.Term =>
    il.lambda([scope.names.bindVariable(payload)], computation(body, k, scope.nested()));
  const fields = [...handling, ...rehandling].map((arm) => ({
    label: arm.label,
    value: handler(arm.payload, arm.body),
  }));
  let others: il.Term = scope.handlers;
  if (catchAll) {
    const [row] = scope.types.parts(catchAll.variable.scheme.type);
    others = { kind: 'reify', row, result: ANSWER, consumer: handler(catchAll.variable, catchAll.body) };
  } else if (rehandling.length) {
    const replaced = rehandling.map(({ label }) => label);
    others = il.remove(others, replaced);
  }
  return il.record(fields, others);
}
