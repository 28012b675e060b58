// Row normalisation: a row arrow is pushed through the fields of its row until it meets a variable.
import type { Label } from '../syntax/ast.js';
import { arrow, compound, IllTyped, type Type } from './type.js';

export interface NormalRow {
  readonly fields: ReadonlyMap<Label, Type>;
  /** A row variable, perhaps under row arrows. */
  readonly tail: Type | undefined;
}

export function normalise(row: Type): NormalRow {
  const fields = new Map<Label, Type>();
  const add = (label: Label, type: Type): void => {
    if (fields.has(label)) throw new IllTyped(`A row has the label ${label} twice.`);
    fields.set(label, type);
  };
  let tail: Type | undefined = row;
  for (; tail?.kind === 'row'; tail = tail.tail) for (const [label, type] of tail.fields) add(label, type);
  if (tail?.kind === 'rowArrow') {
    const result: Type = tail.parts[1];
    const inner = normalise(tail.parts[0]);
    for (const [label, type] of inner.fields) add(label, arrow(type, result));
    tail = inner.tail && compound('rowArrow', inner.tail, result);
  }
  for (const label of fields.keys()) {
    if (tail && !lacks(tail, label)) throw new IllTyped(`The end of a row may hold its label ${label} again.`);
  }
  return { fields, tail };
}

/** The type at `label`, without the cost of normalising the whole row. */
export function fieldOf(row: Type, label: Label): Type | undefined {
  let rest: Type | undefined = row;
  for (; rest?.kind === 'row'; rest = rest.tail) if (rest.fields.has(label)) return rest.fields.get(label);
  if (rest?.kind !== 'rowArrow') return undefined;
  const field = fieldOf(rest.parts[0], label);
  return field && arrow(field, rest.parts[1]);
}

/** Whether `row` is without `label`, whatever its variable stands for. */
export function lacks(row: Type, label: Label): boolean {
  let rest: Type | undefined = row;
  while (rest && rest.kind !== 'variable') {
    if (rest.kind === 'rowArrow') rest = rest.parts[0];
    else if (rest.kind !== 'row') throw new IllTyped(`A row ends in ${rest.kind}.`);
    else if (rest.fields.has(label)) return false;
    else rest = rest.tail;
  }
  return !rest || rest.lacks.has(label);
}
