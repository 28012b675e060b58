// Records become vectors in the order of their labels. Their fields are still evaluated in the order written.
import type * as core from '../core/core.js';
import { compareLabels, resolve } from '../core/type.js';
import { reference, type Context } from './context.js';
import { sizeOf } from './indices.js';
import type { Binding, Term } from './lrec.js';
import { translateExpression } from './translate-expression.js';

type RecordForm = core.Expression & { readonly kind: 'record' | 'update' | 'remove' | 'select' | 'assign' };

const isMutable = ({ type }: core.Expression): boolean => resolve(type).kind === 'mutable';

export function translateRecord(context: Context, expression: RecordForm): Term {
  if (expression.kind === 'record') return translateFields(context, 'extend', expression, expression.base);
  if (expression.kind === 'update') return translateFields(context, 'update', expression, expression.record);
  const { type } = expression.record;
  const record = translateExpression(context, expression.record);
  const mutable = isMutable(expression.record);
  if (expression.kind === 'remove') {
    if (expression.labels.length === 0 && !mutable) return record;
    const indices = expression.labels.toSorted(compareLabels).map((label) => context.indices.position(type, label));
    return { kind: 'remove', mutable, record, size: sizeOf(type), width: context.indices.width(type), indices };
  }
  const index = context.indices.position(type, expression.label);
  return expression.kind === 'select'
    ? { kind: 'select', mutable, record, size: sizeOf(type), index }
    : { kind: 'assign', record, index, value: translateExpression(context, expression.value) };
}

function translateFields(
  context: Context,
  kind: 'extend' | 'update',
  expression: core.Expression & { readonly fields: readonly core.Field[] },
  base: core.Expression | undefined,
): Term {
  const { fields, type } = expression;
  const mutable = isMutable(expression);
  if (base && fields.length === 0 && !mutable) return translateExpression(context, base);
  const inOrder = fields.every(({ label }, at) => at === 0 || compareLabels(fields[at - 1].label, label) < 0);
  const bindings: Binding[] = [];
  const evaluate = (part: core.Expression): Term => {
    const value = translateExpression(context, part);
    if (inOrder || value.kind === 'variable' || value.kind === 'integer' || value.kind === 'string') return value;
    const variable = context.fresh();
    bindings.push({ kind: 'value', variable, value });
    return reference(variable);
  };
  const record = base && evaluate(base);
  const values = fields.map(({ label, value }) => ({ label, value: evaluate(value) }));
  if (!inOrder) values.sort((a, b) => compareLabels(a.label, b.label));
  let body: Term;
  if (record) {
    const slots = values.map(({ label, value }) => ({ index: context.indices.position(type, label), value }));
    body = { kind, mutable, record, size: sizeOf(base.type), width: context.indices.width(base.type), slots };
  } else body = { kind: 'record', mutable, fields: values.map(({ value }) => value) };
  return bindings.length > 0 ? { kind: 'let', bindings, body } : body;
}
