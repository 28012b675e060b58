// Types are graphs: they share nodes, and a cycle passes through a row of sort `sum`. Unification forwards a node
// through `link`, so look at a type only through `resolve` and at a row only through `rowContents`.
import type { Span } from '../../diagnostics/source.js';
import type { Label } from '../syntax/ast.js';

/** Rows of records and rows of sums (which serve cases and exceptions too) never meet. */
export type RowSort = 'record' | 'sum';

interface TypeNode {
  link: Type | undefined;
  /** Inference only: no variable in this node belongs to a deeper `let`. */
  level: number;
  /** Inference only: the last traversal that saw this node. */
  mark: number;
}

export interface TypeVariable extends TypeNode {
  readonly kind: 'variable';
  readonly sort: 'type' | RowSort;
  /** The labels that a row variable cannot hold. It lacks at least those of every row that it ends. */
  lacks: Map<Label, Span | undefined> | undefined;
}

export interface RowField {
  readonly type: Type;
  /** What put this label into the row. */
  readonly origin: Span | undefined;
}

export interface Row extends TypeNode {
  readonly kind: 'row';
  readonly sort: RowSort;
  fields: Map<Label, RowField>;
  /** Another row or a row variable; none if the row is closed. */
  tail: Type | undefined;
  /** Labels of `tail` that this row leaves out. It spares a copy of a long row that nobody may ever look at. */
  hidden?: ReadonlySet<Label>;
  /** What closed the row. */
  origin: Span | undefined;
}

/**
 * | kind                | parts                                  |
 * | ------------------- | -------------------------------------- |
 * | int, bool, string   |                                        |
 * | bytes               |                                        |
 * | list, array         | element                                |
 * | record, mutable     | row                                    |
 * | sum                 | row                                    |
 * | function            | parameter, result, row of exceptions   |
 * | cases               | row handled, result, row of exceptions |
 */
export type Constructor =
  'int' | 'bool' | 'string' | 'bytes' | 'list' | 'array' | 'record' | 'mutable' | 'sum' | 'function' | 'cases';

export interface Constructed extends TypeNode {
  readonly kind: Constructor;
  readonly parts: readonly Type[];
  /** What called for this type. */
  readonly origin: Span | undefined;
}

export type Type = TypeVariable | Row | Constructed;

export interface Scheme {
  readonly variables: readonly TypeVariable[];
  readonly type: Type;
}

/** The node that stands for `type` now. Equal results are the same type; the converse need not hold. */
export function resolve(type: Type): Type {
  let root = type;
  while (root.link) root = root.link;
  for (let node = type; node.link && node.link !== root;) {
    const next: Type = node.link;
    node.link = root;
    node = next;
  }
  return root;
}

export function partsOf(type: Type): readonly Type[] {
  const node = resolve(type);
  return node.kind === 'variable' || node.kind === 'row' ? [] : node.parts;
}

export interface RowContents {
  /** In no particular order. */
  readonly fields: ReadonlyMap<Label, RowField>;
  readonly tail: TypeVariable | undefined;
}

function reveal(row: Row): void {
  if (!row.hidden || !row.tail) return;
  const whole = resolve(row.tail);
  const { fields, tail } = rowContents(whole);
  for (const [label, field] of fields) if (!row.hidden.has(label)) row.fields.set(label, field);
  row.hidden = undefined;
  row.tail = tail;
  if (whole.kind === 'row') row.origin = whole.origin;
}

/** All fields of a row, and the variable that ends it. Repeated calls on one row take constant time. */
export function rowContents(row: Type): RowContents {
  const head = resolve(row);
  if (head.kind === 'variable') return { fields: new Map(), tail: head };
  if (head.kind !== 'row') throw new Error(`Expected a row, found ${head.kind}.`);
  reveal(head);
  while (head.tail) {
    const next = resolve(head.tail);
    if (next.kind === 'variable') return { fields: head.fields, tail: next };
    if (next.kind !== 'row') throw new Error(`A row ends in ${next.kind}.`);
    reveal(next);
    for (const [label, field] of next.fields) head.fields.set(label, field);
    head.tail = next.tail;
    head.origin = next.origin;
  }
  return { fields: head.fields, tail: undefined };
}

/** The types directly inside a resolved one. */
export function childrenOf(node: Type): readonly Type[] {
  if (node.kind === 'variable') return [];
  if (node.kind !== 'row') return node.parts;
  const { fields, tail } = rowContents(node);
  const children: Type[] = tail ? [tail] : [];
  for (const field of fields.values()) children.push(field.type);
  return children;
}

export function sortedFields(row: Type): [Label, RowField][] {
  return [...rowContents(row).fields].sort(([a], [b]) => compareLabels(a, b));
}

/** As `childrenOf`, in an order that equal types share. */
export function childrenInOrder(node: Type): readonly Type[] {
  if (node.kind !== 'row') return childrenOf(node);
  const { tail } = rowContents(node);
  return [...sortedFields(node).map(([, { type }]) => type), ...(tail ? [tail] : [])];
}

/** The order of fields in a record: numbers first, by value, then names. */
export function compareLabels(a: Label, b: Label): number {
  const aIsNumber = a.charCodeAt(0) <= 57;
  if (aIsNumber !== b.charCodeAt(0) <= 57) return aIsNumber ? -1 : 1;
  if (aIsNumber && a.length !== b.length) return a.length - b.length;
  return a < b ? -1 : a > b ? 1 : 0;
}
