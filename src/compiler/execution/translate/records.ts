// Making, reading and changing records.
import type { Shape } from '../../il/machine/records.js';
import { ALWAYS, type Presence } from '../../types/presence.js';
import type { Operand } from '../routine.js';
import { Fields, Mutable, type Value } from '../values.js';
import type { Emitter } from './emitter.js';

export interface FieldOperand {
  readonly label: string;
  readonly when: Presence;
  readonly operand: Operand;
}

/** Most places see records of one shape, so each remembers the last. */
function slotFinder(label: string): (fields: Fields) => number {
  let shape: Shape | undefined;
  let slot = 0;
  return (fields) => {
    if (fields.shape !== shape) slot = ((shape = fields.shape).slots.get(label) ?? 0) - 1;
    return slot;
  };
}

export function select(out: Emitter, record: Operand, label: string): Operand {
  const known = out.written.get(record)?.get(label);
  if (known !== undefined) return known;
  const slotIn = slotFinder(label);
  const result = out.compute((frame, { records }) => {
    const fields = records.view(frame.get(record))!;
    return fields.values[slotIn(fields)];
  });
  const path = out.paths.get(record);
  if (path && path.label === undefined) out.paths.set(result, { index: path.index, label });
  return result;
}

export function selectMutable(out: Emitter, record: Operand, label: string): Operand {
  const slotIn = slotFinder(label);
  const read = ({ fields }: Mutable): Value => fields.values[slotIn(fields)];
  return out.compute((frame, { choices, when }) => {
    const value = choices.narrow(frame.get(record), when);
    if (value instanceof Mutable) return choices.narrow(read(value), when);
    const all = choices.alternatives(value, when);
    return choices.oneOf(all.map((each) => ({ when: each.when, value: read(each.value as Mutable) })));
  });
}

export function assign(out: Emitter, record: Operand, label: string, value: Operand): Operand {
  const slotIn = slotFinder(label);
  return out.compute((frame, machine) => {
    for (const { value: owner, when } of machine.choices.alternatives(frame.get(record), machine.when)) {
      const { fields } = owner as Mutable;
      const slot = slotIn(fields);
      fields.values[slot] = machine.stored(owner as Mutable, fields.values[slot], frame.get(value), when);
    }
    return out.file.layouts.unit;
  });
}

export function snapshot(out: Emitter, record: Operand): Operand {
  return out.compute((frame, { records, when }) => records.snapshot(frame.get(record), when));
}

/** `fields` must be a record of its own. */
export function mutable(out: Emitter, fields: Operand): Operand {
  return out.compute((frame, machine) => new Mutable(frame.get(fields) as Fields, machine.when, ++machine.clock));
}

export function copyOfMutable(out: Emitter, original: Operand): Operand {
  return mutable(out, record(out, [], snapshot(out, original)));
}

/** Always a new record. Where it has no field of some label, that of `base` shows. */
export function record(out: Emitter, fields: readonly FieldOperand[], base?: Operand): Operand {
  const { layouts } = out.file;
  const byLabel = new Map(fields.map(({ label, operand }) => [label, operand]));
  const shape = layouts.of([...byLabel.keys()]);
  if (base === undefined && byLabel.size === fields.length) {
    const operands = shape.labels.map((label) => byLabel.get(label)!);
    const [a, b] = operands;
    const result = out.compute(
      operands.length === 2
        ? (frame) => new Fields(shape, [frame.get(a), frame.get(b)])
        : (frame) =>
            new Fields(
              shape,
              operands.map((operand) => frame.get(operand)),
            ),
    );
    out.written.set(result, byLabel);
    return result;
  }
  return out.compute((frame, { records, choices, when: here }) => {
    const made = records.extended((base !== undefined && records.view(frame.get(base))) || layouts.unit, shape);
    for (const { label, when, operand } of fields) {
      const slot = made.shape.slots.get(label)! - 1;
      const isEverywhere = when === ALWAYS || choices.sets.implies(here, when);
      made.values[slot] = choices.either(isEverywhere ? ALWAYS : when, frame.get(operand), made.values[slot]);
    }
    return made;
  });
}
