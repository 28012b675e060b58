// Core's expressions to LRec. Sums carry their labels, so the forms that only change a sum's type vanish.
import { describePlace, type Span } from '../../diagnostics/source.js';
import type * as core from '../core/core.js';
import { mayDrop } from '../core/effects.js';
import { entryOf } from '../core/primitives/table.js';
import { partsOf, resolve, type Type } from '../core/type.js';
import type { Label } from '../syntax/ast.js';
import { reference, type Context } from './context.js';
import { sizeOf } from './indices.js';
import type { Arm, Continuation, Term } from './lrec.js';
import { translateRecord } from './translate-record.js';
import { translateBindings } from './translate.js';

type Form<Kind> = core.Expression & { readonly kind: Kind };

export function translateExpression(context: Context, expression: core.Expression): Term {
  const { marker } = context;
  if (!marker) return translateForm(context, expression);
  const outer = marker.around;
  marker.around = expression.span ?? outer;
  const term = translateForm(context, expression);
  marker.around = outer;
  return term;
}

/** For what a debugger can stop at. */
function translateStep(context: Context, expression: core.Expression): Term {
  const term = translateExpression(context, expression);
  return context.marker?.step(context, expression, term) ?? term;
}

function translateBody(context: Context, name: string, body: core.Expression): Term {
  if (!context.marker) return translateForm(context, body);
  return context.marker.body(context, name, body, () => translateExpression(context, body));
}

/** For the last operand of what calls or may fail. */
const marked = (context: Context, operand: Term, place?: Span): Term =>
  context.marker?.after(context, operand, place) ?? operand;

function translateForm(context: Context, expression: core.Expression): Term {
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
    case 'primitive':
      return translatePrimitive(context, expression, expression.operands.map(translate));
    case 'arithmetic':
      return {
        kind: 'arithmetic',
        first: translate(expression.first),
        steps: expression.steps.map(({ operator, operand, place }) =>
          operator === '/' || operator === '%'
            ? { operator, operand: marked(context, translate(operand), place), place: describePlace(place) }
            : { operator, operand: translate(operand), place: undefined },
        ),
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
        branches: expression.branches.map(({ test, value }) => ({
          test: translateStep(context, test),
          value: translateStep(context, value),
        })),
        otherwise: translateStep(context, expression.otherwise),
      };
    case 'let':
      return {
        kind: 'let',
        bindings: translateBindings(context, expression.bindings),
        body: translateStep(context, expression.body),
      };
    case 'function': {
      const [outer, { name }] = [context.definition, expression];
      context.definition = name;
      const parameters = [context.bind(expression.parameter)];
      const body = translateBody(context, name, expression.body);
      context.definition = outer;
      return { kind: 'function', name, role: 'user', parameters, body };
    }
    case 'apply':
      return {
        kind: 'apply',
        callee: translateExpression(context, expression.callee),
        arguments: [marked(context, translateExpression(context, expression.argument))],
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
      return translateCases(context, expression, true);
    case 'arm':
      return translateArmFunction(context, expression);
    case 'widen':
      return translate(expression.sum);
    case 'removeArms':
      return translate(expression.cases);
    case 'unhandle':
      return translate(expression.body);
    case 'match':
      return translateMatch(context, expression);
    case 'raise':
      return { kind: 'raise', exception: translate(expression.exception) };
    case 'try':
      return {
        kind: 'try',
        guarded: translateStep(context, expression.guarded),
        success: expression.success && translateContinuation(context, expression.success),
        arms: translateArms(context, [...expression.handling, ...expression.rehandling]),
        catchAll: expression.catchAll && translateContinuation(context, expression.catchAll),
      };
  }
}

function translatePrimitive(context: Context, { primitive, place: span }: Form<'primitive'>, operands: Term[]): Term {
  const { needsPlace, effects } = entryOf(primitive);
  const term: Term = { kind: 'primitive', primitive, operands, place: needsPlace ? describePlace(span) : undefined };
  if (!context.marker || mayDrop(effects)) return term;
  if (operands.length === 0) return context.marker.ahead(context, term, span);
  return { ...term, operands: operands.with(-1, marked(context, operands.at(-1)!, span)) };
}

/** Cases that are matched on where they are written belong to the function around them. */
function translateCases(context: Context, { arms, catchAll, default: rest }: Form<'cases'>, isValue: boolean): Term {
  const name = context.symbol('cases');
  return {
    kind: 'cases',
    name,
    arms: translateArms(context, arms, isValue ? name : undefined),
    default: catchAll ? translateCatchAll(context, catchAll) : rest && translateExpression(context, rest),
  };
}

function translateMatch(context: Context, { sum, cases }: Form<'match'>): Term {
  const subject = translateExpression(context, sum);
  return cases.kind === 'cases'
    ? { kind: 'match', sum: marked(context, subject), cases: translateCases(context, cases, false) }
    : { kind: 'match', sum: subject, cases: marked(context, translateExpression(context, cases)) };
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

function translateCatchAll(context: Context, { variable, body }: core.Continuation): Term {
  const [name, parameters] = [context.symbol('others'), [context.bind(variable)]];
  return { kind: 'function', name, role: 'user', parameters, body: translateBody(context, name, body) };
}

/** With an `owner`, each arm is a function of that name to a debugger. */
function translateArms(context: Context, arms: readonly core.Arm[], owner?: string): Arm[] {
  return arms.map(({ label, payload, body }) => ({
    label,
    payload: context.bind(payload),
    body: owner === undefined ? translateStep(context, body) : translateBody(context, owner, body),
  }));
}

function translateContinuation(context: Context, { variable, body }: core.Continuation): Continuation {
  return { variable: context.bind(variable), body: translateStep(context, body) };
}
