import type { RowSort, Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import * as errors from '../messages/errors.js';
import { NEVER, type Guarded, type Presence } from '../presence.js';
import type { FieldSpec, Origin } from '../store.js';

interface Labelled {
  readonly label?: ast.Name;
  readonly when?: ast.Condition;
}

/** The items that exist in some current variant. One that repeats a label is reported, and left out there. */
export function distinct<T extends Labelled>(
  checker: Checker,
  items: readonly T[],
  what: 'field' | 'arm' | 'constructor',
): Guarded<T>[] {
  const { logic } = checker;
  const taken = new Map<string, { when: Presence; first: ast.Name }>();
  const kept: Guarded<T>[] = [];
  for (const item of items) {
    const { label } = item;
    let when = checker.presence(item.when);
    const earlier = label && taken.get(label.text);
    if (earlier) {
      checker.fail(
        label.span,
        (span) => errors.repeatedLabel(span, what, label.text, earlier.first.span),
        logic.and(when, earlier.when),
      );
      when = logic.without(when, earlier.when);
    }
    if (when === NEVER) continue;
    if (label) taken.set(label.text, { when: logic.or(when, earlier?.when ?? NEVER), first: earlier?.first ?? label });
    kept.push({ when, value: item });
  }
  return kept;
}

export function fieldAt(label: ast.Name, type: Type, when: Presence, role?: Origin['role']): FieldSpec {
  return { label: label.text, type, when, origin: role ? { ...label.span, role } : label.span };
}

/** The same labels with types yet unknown. */
export function retyped(checker: Checker, fields: readonly FieldSpec[]): FieldSpec[] {
  return fields.map((field) => ({ ...field, type: checker.within(field.when, () => checker.store.fresh()) }));
}

/** A row with these fields and perhaps more, and the variable that stands for those. */
export function openRow(checker: Checker, sort: RowSort, fields: readonly FieldSpec[]): { row: Type; rest: Type } {
  const rest = checker.store.freshRow(sort, fields);
  return { row: checker.store.row(sort, fields, rest), rest };
}
