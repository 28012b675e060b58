// Makes two rows have the same labels, in time that follows the shorter one.
import { rowContents, type Row, type RowField, type Type, type TypeVariable } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import type { Mismatch, Origin, Surplus } from '../store.js';
import { admit } from './levels.js';
import { newRow, newVariable } from './nodes.js';

type Fields = ReadonlyMap<Label, RowField>;

export type SharedField = readonly [label: Label, actual: Type, expected: Type];

const isHandler = (origin: Origin | undefined): boolean => origin?.role === 'handler';

/** A bound variable needs its labels no more, so the larger map is reused. */
function passLacks(from: TypeVariable, to: TypeVariable): void {
  let [fewer, more] = [from.lacks, to.lacks];
  if (!more || (fewer && fewer.size > more.size)) [fewer, more] = [more, fewer];
  // Of two reasons to lack a constructor, a message should show the handler.
  if (fewer && more)
    for (const [label, origin] of fewer) if (!more.has(label) || isHandler(origin)) more.set(label, origin);
  to.lacks = more;
  from.lacks = undefined;
}

function forbidden(variable: TypeVariable, row: Row, fields: Fields, except?: Fields): Mismatch | undefined {
  const { lacks } = variable;
  if (!lacks) return undefined;
  for (const label of lacks.size < fields.size ? lacks.keys() : fields.keys()) {
    const field = fields.get(label);
    if (!field || !lacks.has(label) || except?.has(label)) continue;
    return { kind: 'twice', sort: row.sort, label, present: field.origin, absent: lacks.get(label), path: [] };
  }
  return undefined;
}

function link(variable: TypeVariable, row: Type, tail: TypeVariable | undefined): Mismatch | undefined {
  if (!admit(variable, row)) return { kind: 'cycle', path: [] };
  if (tail) passLacks(variable, tail);
  variable.link = row;
  return undefined;
}

export function bindRow(variable: TypeVariable, row: Row | TypeVariable): Mismatch | undefined {
  if (row.kind === 'variable') return link(variable, row, row);
  const { fields, tail } = rowContents(row);
  if (tail === variable && fields.size === 0) return undefined;
  return forbidden(variable, row, fields) ?? link(variable, row, tail);
}

/** Gives the open `row` more fields, and closes it if `closedLike` is given. */
export function grow(
  row: Row,
  tail: TypeVariable,
  more: Map<Label, RowField>,
  level: number,
  closedLike?: Row,
): Mismatch | undefined {
  const lacks = new Map(Array.from(more, ([label, field]) => [label, field.origin]));
  const rest = closedLike ? undefined : newVariable(row.sort, tail.level, lacks);
  const added = newRow(row.sort, Math.max(level, tail.level), more, rest, closedLike?.origin);
  return forbidden(tail, row, more) ?? link(tail, added, rest);
}

function surplus(row: Row, closed: Row): Surplus | undefined {
  const fields = [...row.fields].filter(([label]) => !closed.fields.has(label));
  if (closed.tail || fields.length === 0) return undefined;
  // An exception that has been handled is one that the rest of the row lacks.
  const handled = row.sort === 'sum' ? (rowContents(row).tail?.lacks?.keys() ?? []) : [];
  const others = [...closed.fields.keys(), ...handled].filter((label) => !row.fields.has(label));
  return { fields, closedAt: closed.origin, others };
}

/** Gives the fields that both rows had, whose types are still to be unified. */
export function alignRows(actual: Row, expected: Row): Mismatch | SharedField[] {
  const actualIsShort = rowContents(actual).fields.size <= rowContents(expected).fields.size;
  const [short, long] = actualIsShort ? [actual, expected] : [expected, actual];
  const [shortTail, longTail] = [rowContents(short).tail, rowContents(long).tail];

  const shared: SharedField[] = [];
  const onlyShort = new Map<Label, RowField>();
  for (const [label, field] of short.fields) {
    const other = long.fields.get(label);
    if (!other) onlyShort.set(label, field);
    else shared.push(actualIsShort ? [label, field.type, other.type] : [label, other.type, field.type]);
  }
  const longHasMore = long.fields.size > shared.length;
  if ((onlyShort.size > 0 && !longTail) || (longHasMore && !shortTail)) {
    const [inActual, inExpected] = [surplus(actual, expected), surplus(expected, actual)];
    return { kind: 'labels', sort: actual.sort, inActual, inExpected, path: [] };
  }

  const twice = shortTail && longHasMore ? forbidden(shortTail, long, long.fields, short.fields) : undefined;
  if (twice) return twice;
  if (longTail && (onlyShort.size > 0 || !shortTail)) {
    const refused = grow(long, longTail, onlyShort, short.level, shortTail ? undefined : short);
    if (refused) return refused;
  }
  if (!shortTail || shortTail === longTail) return shared;

  const { tail } = rowContents(long);
  if (tail && !longHasMore) return link(shortTail, tail, tail) ?? shared;
  const rest = newRow(long.sort, longHasMore ? long.level : 0, new Map(), longHasMore ? long : undefined, long.origin);
  if (longHasMore) rest.hidden = new Set(short.fields.keys());
  return link(shortTail, rest, tail) ?? shared;
}
