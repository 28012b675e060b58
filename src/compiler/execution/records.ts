// Records and modules. A choice of records is one record with a choice in each field.
import { Shapes, type Shape } from '../il/machine/records.js';
import type { Presence } from '../types/presence.js';
import type { Choices } from './choices.js';
import { Choice, Either, Fields, Mutable, type Value } from './values.js';

/** One shape for each set of labels, and for each pair of shapes that of their labels together. */
export class Layouts extends Shapes {
  readonly unit = new Fields(this.of([]), []);
  private readonly unions = new Map<Shape, Map<Shape, Shape>>();

  union(a: Shape, b: Shape): Shape {
    if (a === b) return a;
    const known = this.unions.get(a) ?? new Map<Shape, Shape>();
    if (!known.has(b)) this.unions.set(a, known.set(b, this.of([...new Set([...a.labels, ...b.labels])])));
    return known.get(b)!;
  }

  record(fields: ReadonlyMap<string, Value>): Fields {
    const shape = this.of([...fields.keys()]);
    return new Fields(
      shape,
      shape.labels.map((label) => fields.get(label)),
    );
  }
}

export class Records {
  constructor(
    private readonly choices: Choices,
    readonly layouts: Layouts,
  ) {}

  /** It ignores the variants in hand, so that all who select a field get the same object. Null if it is no record. */
  view(value: Value): Fields | null {
    if (value instanceof Fields) return value;
    if (value instanceof Either) {
      if (value.record === undefined) value.record = this.merged(value.when, this.view(value.yes), this.view(value.no));
      return value.record;
    }
    if (!(value instanceof Choice)) return null;
    return (value.record ??= value.alternatives.reduce<Fields | null>(
      (rest, { when, value: each }) => this.merged(when, this.view(each), rest),
      null,
    ));
  }

  /** What a mutable record holds now. */
  snapshot(value: Value, when: Presence): Fields {
    const all = this.choices.alternatives(value, when);
    return all.reduce<Fields | null>(
      (rest, each) => this.merged(each.when, (each.value as Mutable).fields, rest),
      null,
    )!;
  }

  /** A copy of `base` with room for the labels of `added`. */
  extended(base: Fields, added: Shape): Fields {
    const shape = this.layouts.union(base.shape, added);
    this.choices.spend(shape.labels.length);
    return new Fields(shape, shape === base.shape ? base.values.slice() : shape.labels.map((label) => base.get(label)));
  }

  private merged(when: Presence, yes: Fields | null, no: Fields | null): Fields | null {
    if (!yes || !no || yes === no) return yes ?? no;
    const shape = this.layouts.union(yes.shape, no.shape);
    this.choices.spend(4 * shape.labels.length);
    return new Fields(
      shape,
      shape.labels.map((label) => this.choices.either(when, yes.get(label), no.get(label))),
    );
  }
}
