import type { Span } from '../../../diagnostics/source.js';
import type { Binding, Expression } from '../../core/core.js';
import type { Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Branch, Checker } from '../checker.js';
import * as errors from '../messages/errors.js';
import { ALWAYS, type Guarded } from '../presence.js';
import { monomorphic, type FieldSpec } from '../store.js';
import { bindTemporary, letIn, tupleType } from './build.js';
import { replacements } from './collapse.js';
import { infer, type Of } from './expressions.js';
import { distinct, fieldAt, openRow, retyped } from './labels.js';
import { component } from './names.js';

type CheckedField = FieldSpec & { value: Expression };

const kindOf = (mutable: boolean): 'mutable' | 'record' => (mutable ? 'mutable' : 'record');

function inferField(checker: Checker, label: ast.Name, { when, value: field }: Guarded<ast.Field>): CheckedField {
  const value = checker.within(when, () => infer(checker, field.value));
  return { label: label.text, type: value.type, origin: label.span, when, value };
}

export function inferRecord(checker: Checker, { mutable, fields: written, span }: ast.RecordExpression): Expression {
  const { store, logic } = checker;
  const kind = kindOf(mutable);
  const fields: CheckedField[] = [];
  const bases: (Guarded<Expression> & { readonly span: Span })[] = [];
  const bindings: Binding[] = [];
  for (const item of distinct(checker, written, 'field')) {
    const { label, value } = item.value;
    if (label) fields.push(inferField(checker, label, item));
    else {
      // Core evaluates the base first.
      for (const field of fields) field.value = bindTemporary(bindings, field.value, field.label);
      bases.push({ when: item.when, value: checker.within(item.when, () => infer(checker, value)), span: value.span });
    }
  }

  let closed = checker.when;
  const tails = bases.map(({ when, value, span: at }): Guarded<Type> => {
    closed = logic.without(closed, when);
    return checker.within(when, () => {
      const rest = store.freshRow('record', fields);
      checker.unify(value.type, store.construct(kind, [rest], span), at, { kind: 'base' });
      return { when, value: rest };
    });
  });
  const tail =
    tails.length > 0
      ? store.choice([...tails, { when: closed, value: store.row('record', [], undefined, span) }])
      : undefined;
  const type = store.construct(kind, [store.row('record', fields, tail, span)], span);
  return letIn(bindings, { kind: 'record', base: bases[0]?.value, fields, type });
}

export function inferWhere(checker: Checker, expression: Of<'where'>): Expression {
  const { store } = checker;
  const kind = kindOf(expression.changes.mutable);
  const record = infer(checker, expression.record);
  const fields: CheckedField[] = [];
  for (const item of distinct(checker, expression.changes.fields, 'field')) {
    if (item.value.label) fields.push(inferField(checker, item.value.label, item));
  }
  const replaced = retyped(checker, fields).map((field) => ({
    ...field,
    origin: field.origin && { ...field.origin, role: 'use' as const },
  }));
  const { row, rest } = openRow(checker, 'record', replaced);
  checker.unify(record.type, store.construct(kind, [row], expression.changes.span), expression.record.span, {
    kind: 'where',
  });
  return {
    kind: 'update',
    record,
    fields,
    type: store.construct(kind, [store.row('record', fields, rest)], expression.span),
  };
}

function fieldType(checker: Checker, record: Expression, recordSpan: Span, mutable: boolean, label: ast.Name): Type {
  const { store } = checker;
  checker.observer?.selection(checker, label, { record: record.type });
  const [row] = checker.partsAs(record.type, kindOf(mutable), recordSpan, {
    kind: mutable ? 'selectMutable' : 'select',
    name: label.text,
  });
  const known = store.knownField(row, label.text, { ...label.span, role: 'use' });
  if (known) return known;
  const field = fieldAt(label, store.fresh(), checker.when, 'use');
  checker.unify(row, openRow(checker, 'record', [field]).row, label.span, { kind: 'field' });
  return field.type;
}

export function selectField(
  checker: Checker,
  record: Expression,
  recordSpan: Span,
  mutable: boolean,
  label: ast.Name,
): Expression {
  return { kind: 'select', record, label: label.text, type: fieldType(checker, record, recordSpan, mutable, label) };
}

export function inferSelect(checker: Checker, { record: written, mutable, label, span }: Of<'select'>): Expression {
  const ofRecord = (): Expression => selectField(checker, infer(checker, written), written.span, mutable, label);
  if (mutable) return ofRecord();
  // What expansion leaves here may name a module, which a selection treats otherwise than a record.
  const replaced = replacements(checker, written).map(({ when, value: record }): Branch<Expression> => [
    when,
    () => inferSelect(checker, { kind: 'select', record, mutable, label, span }),
  ]);
  if (replaced.length > 0) return checker.choose([...replaced, [ALWAYS, ofRecord]]);
  const module = written.kind === 'name' ? checker.lookup(written.name)?.module : undefined;
  if (!module || written.kind !== 'name') return ofRecord();
  const missing = (): void =>
    checker.fail(label.span, () =>
      errors.missingComponent(label.span, written.name, label.text, module.value.components.keys()),
    );
  const ofModule = (): Expression => {
    const selected = component(checker, module.value, label.text, span, missing);
    checker.observer?.name(checker, { text: written.name, span: written.span });
    checker.observer?.selection(checker, label, { module: module.value });
    const scheme = module.value.components.get(label.text)?.value.scheme;
    checker.observer?.value(checker, label.span, scheme ?? monomorphic(selected.type));
    return selected;
  };
  return checker.choose([
    [module.when, ofModule],
    [ALWAYS, ofRecord],
  ]);
}

export function inferAssign(checker: Checker, expression: Of<'assign'>): Expression {
  const { label, span } = expression;
  const record = infer(checker, expression.record);
  const held = fieldType(checker, record, expression.record.span, true, label);
  const value = infer(checker, expression.value);
  checker.unify(value.type, held, expression.value.span, { kind: 'assign', name: label.text });
  return { kind: 'assign', record, label: label.text, value, type: tupleType(checker, [], span) };
}
