import type { Label } from '../../syntax/ast.js';
import type { Operand } from './layout.js';
import type { Machine } from './machine.js';
import { constant } from './operators.js';
import { REIFIED, select, type Shape } from './records.js';
import type { RecordValue, Value } from './values.js';

export function literal(labels: readonly Label[], values: readonly Operand[], machine: Machine): Operand {
  if (!labels.length) return constant(machine.unit);
  const shape = machine.shapes.of(labels);
  const slots = labels.map((label) => shape.slots.get(label) as number);
  const [a, b, c] = values;
  const inOrder = slots.every((slot, i) => slot === i + 1);
  if (inOrder && values.length === 2) return (frame) => [shape, a(frame), b(frame)];
  if (inOrder && values.length === 3) return (frame) => [shape, a(frame), b(frame), c(frame)];
  return (frame) => {
    const record = new Array(slots.length + 1) as RecordValue;
    record[0] = shape;
    for (let i = 0; i < slots.length; i++) record[slots[i]] = values[i](frame);
    return record;
  };
}

export function edit(
  base: Operand,
  removed: readonly Label[],
  added: readonly Label[],
  values: readonly Operand[],
  machine: Machine,
): Operand {
  const copy = machine.shapes.editor(removed, added);
  return (frame) => {
    const old = base(frame) as RecordValue;
    const fields = values.map((value) => value(frame));
    return copy(old, fields);
  };
}

/** Most places in a program see records of one shape, so each remembers the last. */
export function selection(from: Operand, label: Label): Operand {
  let shape: Shape | undefined;
  let slot = 0;
  return (frame) => {
    const record = from(frame) as RecordValue;
    if (record[0] !== shape) {
      shape = record[0];
      slot = shape.slots.get(label) ?? 0;
    }
    return slot ? (record[slot] as Value) : select(record, label);
  };
}

export function assignment(to: Operand, label: Label, value: Operand, { unit }: Machine): Operand {
  return (frame) => {
    const record = to(frame) as RecordValue;
    record[record[0].slots.get(label) as number] = value(frame);
    return unit;
  };
}

export function reification(consumer: Operand, machine: Machine): Operand {
  return literal([REIFIED], [consumer], machine);
}
