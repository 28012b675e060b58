// The types of IL: System F with rows and row arrows. A recursive type is a cycle in the graph, so rolling and
// unrolling need no terms. No cycle passes through a `forall`.
import type { Label } from '../syntax/ast.js';

/** Compared by identity. One that no `forall` or type lambda binds stands for some fixed type. */
export interface TypeVariable {
  readonly kind: 'variable';
  readonly sort: 'type' | 'row';
  /** The labels that a row variable cannot hold. */
  readonly lacks: ReadonlySet<Label>;
}

/**
 * | kind                      | parts             | meaning                                          |
 * | ------------------------- | ----------------- | ------------------------------------------------ |
 * | int, bool, string, answer |                   | `answer` is what the whole program gives         |
 * | bytes                     |                   |                                                  |
 * | list, array               | element           |                                                  |
 * | arrow                     | parameter, result |                                                  |
 * | record, mutable           | row               |                                                  |
 * | rowArrow                  | row, result       | the row with each field `t` made `t -> result`   |
 * | sum                       | row               | only a synonym, for `forall a. {row >-> a} -> a` |
 */
export interface Compound {
  readonly kind:
    | 'int'
    | 'bool'
    | 'string'
    | 'bytes'
    | 'answer'
    | 'list'
    | 'array'
    | 'arrow'
    | 'record'
    | 'mutable'
    | 'rowArrow'
    | 'sum';
  readonly parts: Type[];
}

export interface Row {
  readonly kind: 'row';
  readonly fields: Map<Label, Type>;
  /** Any type of the sort `row`; none if the row is closed. */
  tail: Type | undefined;
}

export interface Forall {
  readonly kind: 'forall';
  readonly variables: readonly TypeVariable[];
  readonly body: Type;
}

export type Type = TypeVariable | Compound | Row | Forall;

/** A program that breaks the rules of IL. It shows a bug in polyr, never a mistake of the user. */
export class IllTyped extends Error {}

export const compound = (kind: Compound['kind'], ...parts: Type[]): Compound => ({ kind, parts });
export const arrow = (parameter: Type, result: Type): Type => compound('arrow', parameter, result);
export const listOf = (element: Type): Type => compound('list', element);
export const recordOf = (row: Type): Type => compound('record', row);

export function rowOf(fields: Iterable<readonly [Label, Type]>, tail?: Type): Row {
  return { kind: 'row', fields: new Map(fields), tail };
}

export function forall(variables: readonly TypeVariable[], body: Type): Type {
  return variables.length ? { kind: 'forall', variables, body } : body;
}

export function typeVariable(sort: TypeVariable['sort'] = 'type', lacks: Iterable<Label> = []): TypeVariable {
  return { kind: 'variable', sort, lacks: new Set(lacks) };
}

export const INT = compound('int');
export const BOOL = compound('bool');
export const STRING = compound('string');
export const BYTES = compound('bytes');
export const ANSWER = compound('answer');
export const EMPTY_ROW = rowOf([]);
export const UNIT = recordOf(EMPTY_ROW);

/** A record with one function for each label of `row`. */
export const functionsOf = (row: Type, result: Type): Type => recordOf(compound('rowArrow', row, result));
export const continuationOf = (value: Type): Type => arrow(value, ANSWER);
export const handlersOf = (raises: Type): Type => functionsOf(raises, ANSWER);

export function computationOf(value: Type, raises: Type): Type {
  return arrow(continuationOf(value), arrow(handlersOf(raises), ANSWER));
}

/** The body of the `forall` that a sum of `row` stands for, at `result`. */
export const sumAt = (row: Type, result: Type): Type => arrow(functionsOf(row, result), result);

export function sortOf(type: Type): TypeVariable['sort'] {
  if (type.kind === 'variable') return type.sort;
  return type.kind === 'row' || type.kind === 'rowArrow' ? 'row' : 'type';
}
