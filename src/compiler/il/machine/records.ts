// A record is an array: its shape, then its fields in the shape's order.
import type { Label } from '../../syntax/ast.js';
import { ReifiedField, type Callable, type RecordValue, type Value } from './values.js';

/**
 * Types are erased, so `reify` does not know its labels. It makes a record with this one field, which no program can
 * name. The field holds the function, moves along when others are added or removed, and answers for all that are absent.
 */
export const REIFIED = '';

export class Shape {
  readonly slots: ReadonlyMap<Label, number>;

  constructor(readonly labels: readonly Label[]) {
    this.slots = new Map(labels.map((label, i) => [label, i + 1]));
  }
}

export function select(record: RecordValue, label: Label): Value {
  const { slots } = record[0];
  const slot = slots.get(label);
  if (slot) return record[slot] as Value;
  return new ReifiedField(label, record[slots.get(REIFIED) as number] as Callable);
}

/** How to make one record from another. */
interface Plan {
  readonly shape: Shape;
  /** For each field: its slot in the old record, or the complement of its index among the new values. */
  readonly sources: readonly number[];
}

/** One shape for each set of labels. */
export class Shapes {
  private readonly known = new Map<string, Shape>();

  of(labels: readonly Label[]): Shape {
    const sorted = labels.toSorted();
    const key = JSON.stringify(sorted);
    let shape = this.known.get(key);
    if (!shape) this.known.set(key, (shape = new Shape(sorted)));
    return shape;
  }

  /** Copies records without the labels `removed`, and with values for those `added`. */
  editor(
    removed: readonly Label[],
    added: readonly Label[],
  ): (old: RecordValue, values: readonly Value[]) => RecordValue {
    const plans = new Map<Shape, Plan>();
    const planFor = (old: Shape): Plan => {
      const origins = new Map(old.slots);
      for (const label of removed) origins.delete(label);
      added.forEach((label, i) => origins.set(label, ~i));
      const shape = this.of([...origins.keys()]);
      const plan = { shape, sources: shape.labels.map((label) => origins.get(label) as number) };
      plans.set(old, plan);
      return plan;
    };
    return (old, values) => {
      const { shape, sources } = plans.get(old[0]) ?? planFor(old[0]);
      const record = new Array(sources.length + 1) as RecordValue;
      record[0] = shape;
      for (let i = 0; i < sources.length; i++) record[i + 1] = sources[i] > 0 ? old[sources[i]] : values[~sources[i]];
      return record;
    };
  }
}
