import type { Span } from '../../../diagnostics/source.js';
import type { Constructed, Constructor, Row, RowField, RowSort, Type, TypeVariable } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';

export function newVariable(sort: TypeVariable['sort'], level: number, lacks?: TypeVariable['lacks']): TypeVariable {
  return { kind: 'variable', link: undefined, level, mark: 0, sort, lacks };
}

export function newRow(
  sort: RowSort,
  level: number,
  fields: Map<Label, RowField>,
  tail: Type | undefined,
  origin: Span | undefined,
): Row {
  return { kind: 'row', link: undefined, level, mark: 0, sort, fields, tail, hidden: undefined, origin };
}

export function newConstructed(
  kind: Constructor,
  level: number,
  parts: readonly Type[],
  origin: Span | undefined,
): Constructed {
  return { kind, link: undefined, level, mark: 0, parts, origin };
}
