// LRec is untyped. A record is a vector in the order of its labels, and a function that is polymorphic in a record's
// row takes the positions that it needs as arguments (index passing). Constructors keep their labels, which get
// numbers once the whole program is known, so sums, cases and exceptions need no indices.
// Plain JSON data, so that a file's LRec can be cached. Operands are evaluated in the order of the fields here.
import type { Primitive } from '../core/core.js';
import type { ArithmeticOperator, Label } from '../syntax/ast.js';

/** Bound once in a file, and after linking once in the program. */
export type Variable = number;

/** `name:line:column`, for run-time errors. */
export type Place = string;

/** `offset`, plus the value of `base`: an index parameter. */
export interface Index {
  readonly offset: number;
  readonly base?: Variable;
}

export interface FunctionTerm {
  readonly kind: 'function';
  /** For the symbol table. */
  readonly name: string;
  /**
   * `user`: an MLPolyR function, of one parameter. The others come from the translation and are never passed where
   * a `user` one is expected. `indices` abstracts a value over index parameters, `thunk` delays a value: calls of
   * these two have no effect, so they may be dropped, shared or repeated. A `template` takes thunks and gives a record.
   * After linking, the last `instances` parameters of an `indices` function are values (see share.ts).
   */
  readonly role: 'user' | 'indices' | 'thunk' | 'template';
  readonly parameters: readonly Variable[];
  readonly instances?: number;
  readonly body: Term;
}

export interface Arm {
  readonly label: Label;
  readonly payload: Variable;
  readonly body: Term;
}

export interface Continuation {
  readonly variable: Variable;
  readonly body: Term;
}

export type Binding =
  | { readonly kind: 'value'; readonly variable: Variable; readonly value: Term }
  | {
      readonly kind: 'recursive';
      readonly members: readonly { readonly variable: Variable; readonly value: FunctionTerm }[];
    }
  // As in Core: cases that may be passed on or extended, but not matched on, before their `fulfil`.
  | { readonly kind: 'forward'; readonly variable: Variable; readonly place: Place }
  | { readonly kind: 'fulfil'; readonly variable: Variable; readonly value: Term };

export interface Slot {
  readonly index: Index;
  readonly value: Term;
}

export type Term =
  // In decimal, since JSON has no 63-bit numbers. `false` is 0 and `true` is 1.
  | { readonly kind: 'integer'; readonly value: string }
  // Stands for the bytes that `bytesOf` gives.
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'variable'; readonly variable: Variable }
  // The argument for an index parameter.
  | { readonly kind: 'index'; readonly index: Index }
  | {
      readonly kind: 'primitive';
      readonly primitive: Primitive;
      readonly operands: readonly Term[];
      readonly place?: Place;
    }
  | {
      readonly kind: 'arithmetic';
      readonly first: Term;
      readonly steps: readonly {
        readonly operator: ArithmeticOperator;
        readonly operand: Term;
        readonly place?: Place;
      }[];
    }
  | { readonly kind: 'list'; readonly elements: readonly Term[]; readonly tail?: Term }
  | {
      readonly kind: 'if';
      readonly branches: readonly { readonly test: Term; readonly value: Term }[];
      readonly otherwise: Term;
    }
  | { readonly kind: 'let'; readonly bindings: readonly Binding[]; readonly body: Term }
  | FunctionTerm
  | { readonly kind: 'apply'; readonly callee: Term; readonly arguments: readonly Term[] }
  // Fields stand in the order of their labels; where that is not the order written, they are bound first.
  // `()` is the record of no fields.
  | { readonly kind: 'record'; readonly mutable: boolean; readonly fields: readonly Term[] }
  // The next three copy `record`. Indices ascend; those of `extend` are positions in the result. `size` is the
  // number of fields of `record`, where its row is closed; `width` is that number elsewhere, if indices give it.
  | {
      readonly kind: 'extend' | 'update';
      readonly mutable: boolean;
      readonly record: Term;
      readonly size?: number;
      readonly width?: Index;
      readonly slots: readonly Slot[];
    }
  | {
      readonly kind: 'remove';
      readonly mutable: boolean;
      readonly record: Term;
      readonly size?: number;
      readonly width?: Index;
      readonly indices: readonly Index[];
    }
  | {
      readonly kind: 'select';
      readonly mutable: boolean;
      readonly record: Term;
      readonly size?: number;
      readonly index: Index;
    }
  | { readonly kind: 'assign'; readonly record: Term; readonly index: Index; readonly value: Term }
  // `size` is the number of fields, where the payload's type is a closed immutable record.
  | { readonly kind: 'construct'; readonly label: Label; readonly payload: Term; readonly size?: number }
  // `default` may still hold arms that were taken out by type; `arms` come first. It may be a function of the sum.
  | { readonly kind: 'cases'; readonly name: string; readonly arms: readonly Arm[]; readonly default?: Term }
  | { readonly kind: 'match'; readonly sum: Term; readonly cases: Term }
  | { readonly kind: 'raise'; readonly exception: Term }
  // An exception that no arm takes goes to the catch-all, else on to the outer handler.
  | {
      readonly kind: 'try';
      readonly guarded: Term;
      readonly success?: Continuation;
      readonly arms: readonly Arm[];
      readonly catchAll?: Continuation;
    };

/** A linked program: no free variables, and those it binds are below `variableCount`. It gives the exit status. */
export interface Program {
  readonly variableCount: number;
  readonly body: Term;
}
