// Copies of records whose shape is known only at run time, or which are too wide to copy field by field.
import type * as flat from '../flat.js';
import type { Copy } from '../operations.js';
import { integer, type Output } from './output.js';

export function spliceFor(
  { change, record, length, indices, values }: Copy<flat.Operand>,
  mutable: boolean,
  output: Output,
): flat.Operation {
  const plus = (left: flat.Operand, amount: number): flat.Operand => {
    if (left.kind === 'integer') return integer(Number(left.value) + amount);
    return amount === 0 ? left : output.emit({ kind: 'arithmetic', operator: '+', left, right: integer(amount) });
  };
  const pieces: flat.Piece[] = [];
  let from: flat.Operand = integer(0);
  const keepUpTo = (to: flat.Operand): void => {
    const empty = from.kind === 'integer' && to.kind === 'integer' && from.value === to.value;
    if (!empty) pieces.push({ kind: 'slice', object: record, from, to });
  };
  indices.forEach((index, earlier) => {
    // The indices of an extension count the fields that were added before.
    const place = change === 'extend' ? plus(index, -earlier) : index;
    keepUpTo(place);
    if (change !== 'remove') pieces.push({ kind: 'one', value: values[earlier] });
    from = change === 'extend' ? place : plus(place, 1);
  });
  keepUpTo(length);
  return pieces.length > 0 ? { kind: 'splice', pieces, mutable } : { kind: 'move', value: integer(0) };
}
