// The expressions that run straight through: constants, operators, lists and records.
import type { Span } from '../../../diagnostics/source.js';
import { wrap } from '../../core/primitives/integers.js';
import { entryOf, PRIMITIVES, type Primitive } from '../../core/primitives/table.js';
import type { Constant, Field } from '../../syntax/ast.js';
import { NEVER } from '../../types/presence.js';
import type { Operand } from '../routine.js';
import { concatenate } from '../texts.js';
import { Builtin, Cell, type Value } from '../values.js';
import type { Emitter, Of } from './emitter.js';
import { value } from './expressions.js';
import { mutable, record, select, selectMutable, snapshot, type FieldOperand } from './records.js';

/** The members whose run-time errors name the place where they were selected. */
const PLACED = new Set(
  Object.values(PRIMITIVES).flatMap(({ member, needsPlace }) => (member && needsPlace ? member.split('.')[1] : [])),
);

export function constant(out: Emitter, node: Constant): Operand {
  if (node.kind !== 'string') return out.constant(node.kind === 'integer' ? wrap(node.value) : node.value);
  const text = out.file.text(node.value);
  return typeof text === 'string' ? out.constant(text) : out.compute((_, machine) => text(machine));
}

export function operation(out: Emitter, primitive: Primitive, operands: readonly Operand[], place?: Span): Operand {
  const { interpret, effects } = entryOf(primitive);
  const [a, b] = operands;
  if (operands.length === 1) return out.compute((frame, machine) => machine.primitives.run(primitive, [frame.get(a)]));
  // Operators reach neither the world nor, but for a division by zero, a failure.
  const plain = interpret(undefined as never, undefined as never) as (x: number, y: number) => Value;
  return out.compute((frame, machine) => {
    const x = frame.get(a);
    const y = frame.get(b);
    if (typeof x === 'number' && typeof y === 'number' && (y !== 0 || !effects.fails)) return plain(x, y);
    return machine.primitives.run(primitive, [x, y], place);
  });
}

export function concatenation(out: Emitter, node: Of<'concat'>): Operand {
  const parts = node.operands.map((operand) => value(out, operand));
  return out.compute((frame, { choices, when }) =>
    concatenate(
      choices,
      parts.map((part) => frame.get(part)),
      when,
    ),
  );
}

export function list(out: Emitter, node: Of<'list'>): Operand {
  const elements = node.elements.flatMap((element) => {
    const when = out.presence(element.when);
    return when === NEVER ? [] : { when, operand: out.only(when, () => value(out, element.value)) };
  });
  const tail = node.tail ? value(out, node.tail) : out.constant(null);
  if (elements.length === 0) return tail;
  return out.compute((frame) => {
    let rest = frame.get(tail);
    for (let at = elements.length - 1; at >= 0; at--)
      rest = new Cell(elements[at].when, frame.get(elements[at].operand), rest);
    return rest;
  });
}

/** `changed` is the record before a `where`. */
export function recordOf(out: Emitter, written: readonly Field[], isMutable: boolean, changed?: Operand): Operand {
  const fields: FieldOperand[] = [];
  const bases: FieldOperand[] = [];
  for (const field of written) {
    const when = out.presence(field.when);
    if (when === NEVER) continue;
    const operand = out.only(when, () => value(out, field.value));
    (field.label ? fields : bases).push({ label: field.label?.text ?? '', when, operand });
  }
  // A mutable base is copied only once all fields are computed.
  const seen = (operand: Operand): Operand => (isMutable ? snapshot(out, operand) : operand);
  let base = changed === undefined ? undefined : seen(changed);
  for (const { when, operand } of bases) {
    const own = out.only(when, () => seen(operand));
    base = base === undefined ? own : out.either(when, own, base);
  }
  if (!isMutable && base === undefined && fields.length === 0) return out.constant(out.file.layouts.unit);
  const made = record(out, fields, base);
  return isMutable ? mutable(out, made) : made;
}

export function selection(out: Emitter, node: Of<'select'>): Operand {
  const from = value(out, node.record);
  if (node.mutable) return selectMutable(out, from, node.label.text);
  const selected = select(out, from, node.label.text);
  if (!PLACED.has(node.label.text)) return selected;
  let placed: Builtin | undefined;
  return out.compute((frame, { choices, when }) => {
    const member = frame.get(selected);
    const found = choices.narrow(member, when);
    if (!(found instanceof Builtin) || found.place) return member;
    return placed?.primitive === found.primitive ? placed : (placed = new Builtin(found.primitive, node.span));
  });
}
