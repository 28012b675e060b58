// Core's expressions to LRec. Sums carry their labels, so the forms that only change a sum's type vanish.
import { describePlace } from '../../diagnostics/source.js';
import type * as core from '../core/core.js';
import { PRIMITIVES } from '../core/primitives/table.js';
import { partsOf, resolve, type Type } from '../core/type.js';
import type { Label } from '../syntax/ast.js';
import { reference, type Context } from './context.js';
import { sizeOf } from './indices.js';
import type { Arm, Continuation, Term } from './lrec.js';
import { translateRecord } from './translate-record.js';
import { translateBindings } from './translate.js';

type Form<Kind> = core.Expression & { readonly kind: Kind };

export function translateExpression(context: Context, expression: core.Expression): Term {
  const translate = (part: core.Expression): Term => translateExpression(context, part);
  switch (expression.kind) {
    case 'integer':
      return { kind: 'integer', value: `${expression.value}` };
    case 'boolean':
      return { kind: 'integer', value: expression.value ? '1' : '0' };
    case 'string':
      return { kind: 'string', value: expression.value };
    case 'variable':
      return translateVariable(context, expression);
    case 'component':
      return translateComponent(context, expression);
    case 'primitive': {
      const { primitive } = expression;
      const place = PRIMITIVES[primitive].needsPlace ? describePlace(expression.place) : undefined;
      return { kind: 'primitive', primitive, operands: expression.operands.map(translate), place };
    }
    case 'arithmetic':
      return {
        kind: 'arithmetic',
        first: translate(expression.first),
        steps: expression.steps.map(({ operator, operand, place }) => ({
          operator,
          operand: translate(operand),
          place: operator === '/' || operator === '%' ? describePlace(place) : undefined,
        })),
      };
    case 'list':
      return {
        kind: 'list',
        elements: expression.elements.map(translate),
        tail: expression.tail && translate(expression.tail),
      };
    case 'if':
      return {
        kind: 'if',
        branches: expression.branches.map(({ test, value }) => ({ test: translate(test), value: translate(value) })),
        otherwise: translate(expression.otherwise),
      };
    case 'let':
      return {
        kind: 'let',
        bindings: translateBindings(context, expression.bindings),
        body: translate(expression.body),
      };
    case 'function': {
      const [outer, { name }] = [context.definition, expression];
      context.definition = name;
      const parameters = [context.bind(expression.parameter)];
      const body = translateExpression(context, expression.body);
      context.definition = outer;
      return { kind: 'function', name, role: 'user', parameters, body };
    }
    case 'apply':
      return {
        kind: 'apply',
        callee: translateExpression(context, expression.callee),
        arguments: [translateExpression(context, expression.argument)],
      };
    case 'record':
    case 'update':
    case 'remove':
    case 'select':
    case 'assign':
      return translateRecord(context, expression);
    case 'construct':
      return construct(expression.label, translate(expression.payload), expression.payload.type);
    case 'cases':
      return {
        kind: 'cases',
        name: context.symbol('cases'),
        arms: translateArms(context, expression.arms),
        default: expression.catchAll
          ? translateCatchAll(context, expression.catchAll)
          : expression.default && translate(expression.default),
      };
    case 'arm':
      return translateArmFunction(context, expression);
    case 'widen':
      return translate(expression.sum);
    case 'removeArms':
      return translate(expression.cases);
    case 'unhandle':
      return translate(expression.body);
    case 'match':
      return { kind: 'match', sum: translate(expression.sum), cases: translate(expression.cases) };
    case 'raise':
      return { kind: 'raise', exception: translate(expression.exception) };
    case 'try':
      return {
        kind: 'try',
        guarded: translate(expression.guarded),
        success: expression.success && translateContinuation(context, expression.success),
        arms: translateArms(context, [...expression.handling, ...expression.rehandling]),
        catchAll: expression.catchAll && translateContinuation(context, expression.catchAll),
      };
  }
}

function translateVariable(context: Context, { variable, typeArguments }: Form<'variable'>): Term {
  const value = context.indices.instantiate(
    reference(context.lookUp(variable)),
    variable.scheme.variables,
    typeArguments,
  );
  return variable.byName ? { kind: 'apply', callee: value, arguments: [] } : value;
}

function translateComponent(context: Context, component: Form<'component'>): Term {
  const { instance, instanceArguments, index, typeArguments } = component;
  const { exports } = instance.template;
  const record = context.indices.instantiate(
    reference(context.lookUp(instance)),
    instance.typeVariables,
    instanceArguments,
  );
  const value: Term = { kind: 'select', mutable: false, record, size: exports.length, index: { offset: index } };
  return context.indices.instantiate(value, exports[index].scheme.variables, typeArguments);
}

function construct(label: Label, payload: Term, type: Type): Term {
  return { kind: 'construct', label, payload, size: resolve(type).kind === 'record' ? sizeOf(type) : undefined };
}

function translateArmFunction(context: Context, { cases, label, type }: Form<'arm'>): Term {
  const [variable, parameter] = [context.fresh(), context.fresh()];
  const sum = construct(label, reference(parameter), partsOf(type)[0]);
  const body: Term = { kind: 'match', sum, cases: reference(variable) };
  return {
    kind: 'let',
    bindings: [{ kind: 'value', variable, value: translateExpression(context, cases) }],
    body: { kind: 'function', name: context.symbol(label), role: 'user', parameters: [parameter], body },
  };
}

function translateCatchAll(context: Context, catchAll: core.Continuation): Term {
  const { variable, body } = translateContinuation(context, catchAll);
  return { kind: 'function', name: context.symbol('others'), role: 'user', parameters: [variable], body };
}

function translateArms(context: Context, arms: readonly core.Arm[]): Arm[] {
  return arms.map(({ label, payload, body }) => ({
    label,
    payload: context.bind(payload),
    body: translateExpression(context, body),
  }));
}

function translateContinuation(context: Context, { variable, body }: core.Continuation): Continuation {
  return { variable: context.bind(variable), body: translateExpression(context, body) };
}
