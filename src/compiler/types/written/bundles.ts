// Several types and rows in one tuple, so that one scheme holds them and one instantiation renews them alike.
import type { Type, TypeVariable } from '../../core/type.js';
import type { Checker } from '../checker.js';
import { tupleType } from '../rules/build.js';

export type Sort = TypeVariable['sort'];

/** A row cannot stand where a type does, so it travels as its record or sum. */
export function boxed(checker: Checker, type: Type, sort: Sort): Type {
  return sort === 'type' ? type : checker.store.construct(sort, [type], undefined);
}

export function freshOfSort({ store }: Checker, sort: Sort): Type {
  return sort === 'type' ? store.fresh() : store.freshRow(sort);
}

/** The parts of a tuple that is known to have `count` of them. */
export function partsOfTuple(checker: Checker, tuple: Type, count: number): Type[] {
  const parts = Array.from({ length: count }, () => checker.store.fresh());
  checker.store.unify(tuple, tupleType(checker, parts));
  return parts;
}
