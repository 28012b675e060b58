// What a program computes with, in many variants at once. A value has a meaning only in the variants for which it was
// computed. Every variant is well typed, so nothing needs to say where a value or a field does not exist.
import type { Span } from '../../diagnostics/source.js';
import type { Int } from '../core/primitives/integers.js';
import type { Primitive } from '../core/primitives/table.js';
import type { Shape } from '../il/machine/records.js';
import type { Guarded, Presence } from '../types/presence.js';
import type { Routine } from './routine.js';

/** Strings have one byte in each character. `null` is the empty list, and `undefined` what no variant will look at. */
export type Value = Int | boolean | string | null | undefined | object;

export type Alternative = Guarded<Value>;

/** A value that differs between variants. */
export abstract class Varying {
  constructor(
    /** More than that of any choice in it. */
    readonly depth: number,
    /** At most so many different values. */
    public count: number,
    /** As a list, its number of cells. */
    readonly cells: number,
    /** As a function, the age of its youngest closure. */
    readonly age: number,
    /** The sorts of all its values together. Types can differ between variants. */
    readonly sorts = OTHER,
  ) {}
}

export const [LIST, RECORD, OTHER] = [1, 2, 4];

export function sortsOf(value: Value): number {
  if (value instanceof Varying) return value.sorts;
  return value === null || value instanceof Cell ? LIST : value instanceof Fields ? RECORD : OTHER;
}

export const depthOf = (value: Value): number => (value instanceof Varying || value instanceof Cases ? value.depth : 0);
export const countOf = (value: Value): number => (value instanceof Varying ? value.count : 1);
export const cellsOf = (value: Value): number => (value instanceof Varying || value instanceof Cell ? value.cells : 0);
const ageOf = (value: Value): number => (value instanceof Varying || value instanceof Closure ? value.age : 0);

/** What a join makes. It keeps both sides as they are, so that what they share is still seen to be the same. */
export class Either extends Varying {
  /** What was found when it was last narrowed, seen as a record or a list, or called. */
  narrowedTo: Presence = -1;
  narrowed: Value = undefined;
  record: Fields | null | undefined = undefined;
  list: Cell | null | undefined = undefined;
  isLayer: boolean | undefined = undefined;

  constructor(
    readonly when: Presence,
    readonly yes: Value,
    readonly no: Value,
  ) {
    super(
      Math.max(depthOf(yes), depthOf(no)) + 1,
      countOf(yes) + countOf(no),
      Math.max(cellsOf(yes), cellsOf(no)),
      Math.max(ageOf(yes), ageOf(no)),
      sortsOf(yes) | sortsOf(no),
    );
  }
}

/** Different values, under conditions that exclude each other. */
export class Choice extends Varying {
  record: Fields | null | undefined = undefined;
  list: Cell | null | undefined = undefined;

  constructor(readonly alternatives: readonly Alternative[]) {
    const most = (of: (value: Value) => number): number =>
      alternatives.reduce((found, { value }) => Math.max(found, of(value)), 0);
    const count = alternatives.reduce((sum, { value }) => sum + countOf(value), 0);
    const sorts = alternatives.reduce((all, { value }) => all | sortsOf(value), 0);
    super(most(depthOf) + 1, count, most(cellsOf), most(ageOf), sorts);
  }
}

/** An operation that cannot fail, on operands with many values. It is done only if its result decides something. */
export class Deferred extends Varying {
  result: readonly Alternative[] | undefined = undefined;

  constructor(
    readonly when: Presence,
    public operands: readonly Value[],
    readonly compute: (...operands: never[]) => Value,
  ) {
    super(0, Infinity, 0, 0);
  }
}

export const MAX_BYTES = 2 ** 28;

export function joined(...texts: string[]): string {
  if (texts.reduce((size, { length }) => size + length, 0) > MAX_BYTES) throw new Undecided('memory');
  return texts.reduce((all, text) => all + text, '');
}

/** Strings in a row. With n optional parts it has 2^n values, so it is searched and compared without listing them. */
export class Rope extends Deferred {
  constructor(
    when: Presence,
    readonly parts: readonly Value[],
  ) {
    super(when, parts, joined);
    this.count = parts.reduce<number>((product, part) => product * countOf(part), 1);
  }
}

/** A value that is costly to know, and is worked out for just the variants that ask. */
export class Computed extends Varying {
  constructor(
    readonly within: (when: Presence) => Alternative[],
    /** Set if it is the size of this string. */
    readonly sizeOf?: Value,
  ) {
    super(0, Infinity, 0, 0);
  }
}

/** A list's first element, in the variants of `when`. In the others the list is `tail`. */
export class Cell {
  readonly cells: number;

  constructor(
    readonly when: Presence,
    readonly head: Value,
    readonly tail: Value,
  ) {
    this.cells = cellsOf(tail) + 1;
  }
}

/** A record or a module. It may keep fields that its type has lost. Slots count from 1. */
export class Fields {
  constructor(
    readonly shape: Shape,
    readonly values: Value[],
  ) {}

  get(label: string): Value {
    return this.values[(this.shape.slots.get(label) ?? 0) - 1];
  }
}

/** When something that can change was made, and in which variants. */
export interface Birth {
  readonly when: Presence;
  readonly age: number;
}

export class Mutable implements Birth {
  constructor(
    readonly fields: Fields,
    readonly when: Presence,
    readonly age: number,
  ) {}
}

/** An array, or bytes. */
export class Block implements Birth {
  constructor(
    readonly items: Value[],
    readonly length: Value,
    readonly when: Presence,
    readonly age: number,
  ) {}
}

export class Sum {
  constructor(
    readonly label: string,
    readonly payload: Value,
  ) {}
}

/** A function or a template, with the arguments that it has been given so far. Later ones have a higher `age`. */
export class Closure {
  constructor(
    readonly routine: Routine,
    readonly captured: readonly Value[],
    readonly given: readonly Value[],
    readonly age: number,
  ) {}
}

export class Builtin {
  constructor(
    /** A function stands in for code of the library. */
    readonly primitive: Primitive | ((argument: Value) => Value),
    readonly place?: Span,
  ) {}
}

export interface ArmTable {
  readonly byLabel: ReadonlyMap<string, readonly Guarded<Routine>[]>;
  readonly catchAll?: Guarded<Routine>;
}

export class Cases {
  readonly depth: number;

  constructor(
    readonly arms: ArmTable,
    readonly captured: readonly Value[],
    readonly otherwise: Value,
    readonly age: number,
  ) {
    this.depth = depthOf(otherwise) + 1;
  }
}

/** What `with cases` binds. It can be passed on before it is built. */
export class Forward {
  built: Value = undefined;
  builtIn: Presence = 0;

  constructor(readonly place: Span) {}
}

/** Thrown where the variants in hand cannot be followed any further. */
export class Undecided extends Error {
  constructor(readonly reason: Reason) {
    super(reason);
  }
}

export type Reason = 'steps' | 'values' | 'memory' | 'name' | 'outside' | 'foreign';
