// All that the typing rules know of types. One store checks a product; another checks all variants of a line at once.
import type { Span } from '../../diagnostics/source.js';
import type { Constructor, RowField, RowSort, Scheme, Type, TypeVariable } from '../core/type.js';
import type { Label } from '../syntax/ast.js';
import type { Guarded, Presence } from './presence.js';

/** The level of a file's declarations. Types without variables have level 0. */
export const TOP_LEVEL = 1;
/** The level of quantified variables, and of the types that hold them. */
export const GENERIC = 2 ** 29;

export const MAX_TYPE_NODES = 250_000;
export const MAX_TYPE_DEPTH = 5_000;

/** What each part of a constructed type is: a type, or a row of which sort. */
export const PARTS = {
  int: [],
  bool: [],
  string: [],
  bytes: [],
  list: ['type'],
  array: ['type'],
  record: ['record'],
  mutable: ['record'],
  sum: ['sum'],
  function: ['type', 'type', 'sum'],
  cases: ['sum', 'type', 'sum'],
} as const;

export class TypeTooLarge extends Error {}

/** A place in the source, and its role for a label that it does not create. No exception may leave a `boundary`. */
export interface Origin extends Span {
  readonly role?: 'use' | 'arm' | 'handler' | 'boundary' | 'written';
  /** For a constructor: the use of a name whose type brought it along, and how it came into that type. */
  readonly via?: { readonly use: Span; readonly earlier: Origin['via'] };
}

export interface FieldSpec {
  readonly label: Label;
  readonly type: Type;
  readonly origin: Origin | undefined;
  /** Fields of one row with the same label are never present together. */
  readonly when: Presence;
}

/** One step from a type into a part of it. */
export type Step =
  { readonly within: Constructor; readonly part: number } | { readonly within: RowSort; readonly label: Label };

/** Labels that one row has and another, which is closed, does not. */
export interface Surplus {
  readonly fields: readonly (readonly [Label, RowField])[];
  readonly closedAt: Origin | undefined;
  /** Nearby labels, to suggest a similar one in case of a typo. */
  readonly others: readonly Label[];
}

/** Why two types differ. `path` leads to the difference, innermost step first. */
export type Mismatch = { readonly path: Step[] } & (
  | { readonly kind: 'shape'; readonly actual: Type; readonly expected: Type }
  | { readonly kind: 'cycle' }
  | { readonly kind: 'labels'; readonly sort: RowSort; readonly inActual?: Surplus; readonly inExpected?: Surplus }
  | {
      readonly kind: 'twice';
      readonly sort: RowSort;
      readonly label: Label;
      readonly present: Origin | undefined;
      readonly absent: Origin | undefined;
    }
);

export interface Clash {
  readonly when: Presence;
  /** Only a single product's store explains. */
  readonly mismatch?: Mismatch;
}

/** Schemes generalised together: each quantifies `variables`, then those that it quantified before. */
export interface Closed {
  readonly variables: readonly TypeVariable[];
  readonly schemes: readonly Scheme[];
}

/** What a type or a row is now, in the current variants. */
export interface Inspection {
  /** The variable that it is, or that ends it. `local` is where that is deeper than the current level. */
  readonly variables: readonly {
    readonly variable: Type;
    readonly when: Presence;
    readonly local: Presence;
    readonly lacks: ReadonlyMap<Label, Presence>;
  }[];
  /** Where it is a row with at least one label. */
  readonly labelled: Presence;
}

export interface TypeStore {
  /** How many generalising bindings enclose the current code, from `TOP_LEVEL`. */
  level: number;
  /** The variants that have the current code. Types are made and unified for these alone. */
  when: Presence;

  fresh(): Type;
  freshRow(sort: RowSort, lacking?: readonly FieldSpec[]): Type;
  construct(kind: Constructor, parts: readonly Type[], origin: Origin | undefined): Type;
  /** `tail` lacks the labels already. Without a tail the row is closed. */
  row(sort: RowSort, fields: readonly FieldSpec[], tail: Type | undefined, closedAt?: Origin): Type;
  /** The alternatives exclude each other, and there is at least one. */
  choice(alternatives: readonly Guarded<Type>[]): Type;

  /** Gives nothing if the types agree. */
  unify(actual: Type, expected: Type): readonly Clash[] | undefined;
  /** A short cut past `unify`: the parts of a type already known to be of this kind. */
  knownParts(type: Type, kind: Constructor): readonly Type[] | undefined;
  /** A short cut past `unify`: the type of a label that the row has or can take, where that is plain to see. */
  knownField(row: Type, label: Label, origin: Origin): Type | undefined;

  inspect(type: Type): Inspection;
  /** The variables in a type that belong to the current level or a deeper one. */
  variablesIn(type: Type): Guarded<Type>[];

  /** Quantifies the variables deeper than `level`, in the variants of `generalised`; never in none. */
  close(schemes: readonly Scheme[], generalised: Presence): Closed;
  /** Undoes `close` on a copy: fresh types for its variables, and schemes that quantify the rest. */
  open(closed: Closed): { readonly typeArguments: readonly Type[]; readonly schemes: readonly Scheme[] };
  instantiate(scheme: Scheme, use?: Span): { readonly typeArguments: readonly Type[]; readonly type: Type };
  /** As `choice`, for schemes. */
  chooseScheme(alternatives: readonly Guarded<Scheme>[]): Scheme;
}

export function monomorphic(type: Type): Scheme {
  return { variables: [], type };
}
