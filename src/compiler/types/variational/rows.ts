// Makes two rows have the same labels.
import type { Label } from '../../syntax/ast.js';
import { include, NEVER, type Presence } from '../presence.js';
import type { Context } from './context.js';
import { flatten } from './flat-rows.js';
import { lowerTo, occurs } from './levels.js';
import { follow, isLesser, isUnbound, newRow, prepend, variableLike } from './node.js';
import type { Alternatives, Fields, Node } from './node.js';

export interface SharedField {
  readonly a: Node;
  readonly b: Node;
  readonly within: Presence;
}

/** What an alignment needs of the unification that it is a part of. */
export interface Unifier {
  readonly context: Context;
  clash(cause: string, within: Presence): void;
  /** Whether unifying them is sure to change nothing. */
  areSame(a: Node, b: Node, within: Presence): boolean;
  /** Gives false if it leaves the two to the caller. */
  unifyEverywhere(a: Node, b: Node, within: Presence): boolean;
}

interface FlatRow {
  readonly head: Node;
  readonly fields: Fields;
  readonly tail: Node;
}

const NO_FIELDS: Fields = new Map();

export class Alignment {
  private readonly context: Context;

  constructor(
    private readonly unifier: Unifier,
    /** The variants in which the rows have not been found to differ. */
    private within: Presence,
  ) {
    this.context = unifier.context;
  }

  /** Gives the fields of both rows, whose types are still to be unified. */
  align(first: Node, second: Node): SharedField[] {
    const [a, b] = [this.flat(first), this.flat(second)];
    const [small, large] = a.fields.size <= b.fields.size ? [a, b] : [b, a];
    const shared = this.absorb(small, large) ?? this.absorb(large, small);
    if (shared) return shared;
    if (this.unifier.unifyEverywhere(a.head, b.head, this.within)) return [];
    const [onlyA, onlyB] = [this.missing(a.fields, b), this.missing(b.fields, a)];
    this.extend(b, onlyA);
    this.extend(a, onlyB);
    const [longA, longB] = [this.flat(a.head), this.flat(b.head)];
    const fields = this.shared(longA, longB);
    this.joinTails(longA, longB);
    return fields;
  }

  /** Whether each row can take the labels of the other. It binds nothing. */
  fits(first: Node, second: Node): boolean {
    const [a, b, all] = [this.flat(first), this.flat(second), this.within];
    this.missing(a.fields, b);
    this.missing(b.fields, a);
    return this.within === all;
  }

  /** The type of a label, which is added to the row where it is missing. Nothing, if that cannot be done. */
  supply(row: Node, label: Label): Node | undefined {
    const { context } = this;
    const { head, fields, tail } = this.flat(row);
    const field = fields.get(label);
    const missing = context.except(this.within, field?.when ?? NEVER);
    if (missing === NEVER) return field?.value;
    const end = follow(tail);
    if (!isUnbound(end) || context.narrow(missing, end.lacks?.get(label) ?? NEVER) !== NEVER) return undefined;
    this.grow(end, new Map([[label, { when: missing, value: this.spare(end, label, missing) }]]));
    return this.flat(head).fields.get(label)?.value;
  }

  private flat(row: Node): FlatRow {
    const head = flatten(this.context.logic, this.context.resolve(row, this.within));
    return { head, fields: head.fields ?? NO_FIELDS, tail: head.fields ? head.parts[0] : head };
  }

  private ends({ tail }: FlatRow): Alternatives {
    return this.context.ends(tail, this.within);
  }

  private clash(cause: string, within: Presence): void {
    if (within === NEVER) return;
    this.unifier.clash(cause, within);
    this.within = this.context.except(this.within, within);
  }

  /**
   * A tail that no other variants see becomes the rest of the other row, in all variants and with the conditions that
   * are there. So the cost in conditions is that of the fields in front of it.
   */
  private absorb(row: FlatRow, other: FlatRow): SharedField[] | undefined {
    const { context } = this;
    const tail = follow(row.tail);
    if (!isUnbound(tail) || !context.isLocal(tail, this.within) || this.ends(other).has(tail)) return undefined;
    this.extend(other, this.missing(row.fields, other));
    const whole = this.flat(other.head);
    const shared = this.shared(row, whole);
    const rest = row.fields.size === 0 ? whole.head : this.without(whole, row.fields, tail);
    const ends = this.ends(whole);
    for (const [label, when] of tail.lacks ?? []) {
      const own = row.fields.get(label)?.when ?? NEVER;
      if (own === when) continue;
      const lacking = context.except(context.narrow(this.within, when), own);
      this.clash(label, context.narrow(lacking, whole.fields.get(label)?.when ?? NEVER));
      for (const [end, within] of ends) this.addLack(end, label, context.narrow(lacking, within));
    }
    for (const [end, within] of context.ends(tail, this.within)) {
      this.clash('cycle', occurs(context, end, rest, within));
      this.bind(end, rest, context.narrow(this.within, within));
    }
    return shared;
  }

  private without({ fields, tail }: FlatRow, removed: Fields, extent: Node): Node {
    const { context } = this;
    const left = new Map(fields);
    context.logic.spend(2 * left.size);
    for (const [label, { when }] of removed) {
      const field = left.get(label);
      if (!field || field.when === when || context.except(context.narrow(this.within, field.when), when) === NEVER)
        left.delete(label);
      else left.set(label, { when: context.logic.without(field.when, when), value: field.value });
    }
    return left.size > 0 ? newRow(extent, left, tail) : tail;
  }

  private bind(variable: Node, row: Node, within: Presence): void {
    if (within === NEVER) return;
    lowerTo(this.context, variable, row, within);
    this.context.link(variable, row, within);
  }

  /** The fields that `to` lacks. Records a clash where they cannot be added to it. */
  private missing(from: Fields, to: FlatRow): Fields {
    const { context } = this;
    const fields: Fields = new Map();
    const [ends, all] = [this.ends(to), this.within];
    for (const [label, field] of from) {
      const there = to.fields.get(label)?.when ?? NEVER;
      const when = there === field.when ? NEVER : context.except(context.narrow(all, field.when), there);
      if (when === NEVER) continue;
      fields.set(label, { when, value: field.value });
      for (const [end, within] of ends) {
        const refused = end.kind === 'closed' ? when : context.narrow(when, end.lacks?.get(label) ?? NEVER);
        this.clash(label, context.narrow(refused, within));
      }
    }
    return fields;
  }

  private extend(row: FlatRow, wanted: Fields): void {
    const { context } = this;
    for (const [end, within] of wanted.size > 0 ? this.ends(row) : []) {
      if (end.kind === 'closed') continue;
      const isLocal = context.isLocal(end, this.within);
      const fields: Fields = new Map();
      for (const [label, field] of wanted) {
        let when = context.narrow(context.narrow(field.when, within), this.within);
        if (when === NEVER) continue;
        const value = isLocal && !end.spares?.has(label) ? field.value : this.spare(end, label, when);
        if (value === field.value) {
          this.clash('cycle', occurs(context, end, value, when));
          when = context.narrow(when, this.within);
          lowerTo(context, end, value, when);
        }
        if (when !== NEVER) fields.set(label, { when, value });
      }
      if (fields.size > 0) this.grow(end, fields);
    }
  }

  /** With a type of its own each time, a label that n pieces of code add would have n types, each split by the others. */
  private spare(end: Node, label: Label, within: Presence): Node {
    const known = end.spares?.get(label);
    if (known) lowerTo(this.context, end, known, within);
    const spare = known ?? variableLike(end, 'type');
    (end.spares ??= new Map()).set(label, spare);
    return spare;
  }

  /** The tail is replaced in all its variants: where no field is added, that only renames it. So it stays in one piece. */
  private grow(end: Node, added: Fields): void {
    const fields: Fields = new Map();
    for (const [label, { when, value }] of added) {
      fields.set(label, { when: this.context.conditionOn(end, when), value });
      this.addLack(end, label, when);
    }
    prepend(end, fields);
  }

  private addLack(end: Node, label: Label, within: Presence): void {
    if (end.kind === 'closed' || within === NEVER || end.lacks?.get(label) === within) return;
    include(this.context.logic, (end.lacks ??= new Map()), label, this.context.conditionOn(end, within));
  }

  private joinTails(a: FlatRow, b: FlatRow): void {
    const { context } = this;
    const [endsOfA, endsOfB] = [this.ends(a), this.ends(b)];
    for (const [first, inA] of endsOfA) {
      for (const [second, inB] of endsOfB) {
        const within = first === second ? NEVER : context.narrow(inA, inB);
        if (within === NEVER) continue;
        const keepsFirst = first.kind === 'closed' || (second.kind !== 'closed' && this.yields(second, first, within));
        const [gone, kept] = keepsFirst ? [second, first] : [first, second];
        for (const [label, when] of gone.lacks ?? []) this.addLack(kept, label, context.narrow(within, when));
        this.bind(gone, kept, within);
      }
    }
  }

  private yields(variable: Node, other: Node, within: Presence): boolean {
    const { context } = this;
    return context.isLocal(variable, within) || (!context.isLocal(other, within) && isLesser(variable, other));
  }

  private shared(a: FlatRow, b: FlatRow): SharedField[] {
    const { context } = this;
    const shared: SharedField[] = [];
    for (const [label, field] of a.fields) {
      const other = b.fields.get(label);
      if (!other || follow(other.value) === follow(field.value)) continue;
      if (this.unifier.areSame(field.value, other.value, this.within)) continue;
      const within = context.narrow(context.narrow(this.within, field.when), other.when);
      if (within !== NEVER) shared.push({ a: field.value, b: other.value, within });
    }
    return shared;
  }
}
