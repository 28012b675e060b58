// A-normal form with join points: every intermediate value is named, and a procedure is a list of blocks, whose
// parameters take the place of the lambda-bound variables of join points. So no pass recurses on the program.
//
// A procedure has no free variables but those of `main`, which runs once. What else a function of the source needs
// it reads from its closure. Closures are abstract values here; closure conversion gives them their layout.
import type { MemberPrimitive } from '../core/primitives/table.js';
import type { Thresholds } from '../core/thresholds.js';
import type { FunctionTerm, Place } from '../lrec/lrec.js';
import type { ArithmeticOperator, ComparisonOperator, Label } from '../syntax/ast.js';
import type { Constants } from './constants.js';

/** Bound once in the program; not negative. */
export type Variable = number;

/** A variable, or a negative number that stands for one of the program's `Constants`. */
export type Atom = number;

export type Change = 'extend' | 'update' | 'remove';

export type Operation =
  | { readonly kind: 'move' }
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator; readonly place?: Place }
  | { readonly kind: 'compare'; readonly operator: ComparisonOperator }
  | { readonly kind: 'primitive'; readonly primitive: MemberPrimitive; readonly place?: Place }
  // Of its fields. Records and list cells have the tag 0. All values of the type of a `record` have its length.
  | { readonly kind: 'object'; readonly tag: number; readonly mutable: boolean; readonly record: boolean }
  // Of an object and an index.
  | { readonly kind: 'select'; readonly mutable: boolean }
  // Of an object, an index and a value.
  | { readonly kind: 'assign' }
  | { readonly kind: 'length' }
  // Of a record, its length, some ascending indices and, but for `remove`, as many values.
  | { readonly kind: 'copy'; readonly change: Change; readonly mutable: boolean }
  // Of a sum whose tag was tested. Where the fields of the payload are inline, it is the sum itself.
  | { readonly kind: 'payload'; readonly boxed: boolean }
  // Of the values that it captures.
  | { readonly kind: 'closure'; readonly procedure: Procedure }
  // Of the procedure's own closure.
  | { readonly kind: 'captured'; readonly index: number }
  // Cases that fail when matched on, until a `fulfil` of them and their value.
  | { readonly kind: 'forward'; readonly place: Place }
  | { readonly kind: 'fulfil' };

export interface Instruction {
  readonly result: Variable;
  operation: Operation;
  operands: Atom[];
}

export interface Case {
  readonly tag: number;
  target: Block;
}

export interface Jump {
  readonly kind: 'jump';
  operands: Atom[];
  target: Block;
}

export interface Branch {
  readonly kind: 'branch';
  operands: Atom[];
  readonly operator: ComparisonOperator;
  then: Block;
  otherwise: Block;
}

/** Without `otherwise`, one case fits. */
export interface Switch {
  readonly kind: 'switch';
  operands: Atom[];
  readonly on: 'tag' | 'integer';
  cases: Case[];
  otherwise: Block | undefined;
}

/**
 * Without a `callee`, the first operand is a closure. The results become the parameters of `next`, to which nothing
 * else leads; without `next` this is a tail call. An exception becomes the parameter of `handler`, if there is one.
 */
export interface Call {
  readonly kind: 'call';
  operands: Atom[];
  readonly callee: Procedure | undefined;
  next: Block | undefined;
  handler: Block | undefined;
}

/** A `raise` leaves the procedure: one whose handler is at hand is a `jump`. */
export interface Stop {
  readonly kind: 'return' | 'raise' | 'unreachable';
  operands: Atom[];
}

/** The targets of `branch` and `switch` have no parameters. */
export type Exit = Jump | Branch | Switch | Call | Stop;

export interface Block {
  /** Its position in its procedure. */
  index: number;
  parameters: Variable[];
  instructions: Instruction[];
  exit: Exit;
  /** Of an entry: what `findLoops` found, and in which list of blocks. */
  nesting: { readonly blocks: readonly Block[]; readonly loops: Loops | undefined } | undefined;
}

export interface Loops {
  /** For each block, the header of the innermost loop that holds it. A header is in its own loop. */
  readonly innermost: Int32Array;
  /** For each header, that of the loop around its own. */
  readonly outer: Int32Array;
}

/**
 * Cases are a function of the sum, which passes the constructors that it lacks on to its default. A `guard` holds the
 * base cases of a recursive procedure, until it is inlined.
 */
export type Role = FunctionTerm['role'] | 'cases' | 'guard';

/** For `Procedure.results`. */
export const NEVER_RETURNS = -1;

export interface Procedure {
  /** Its position in the program. */
  index: number;
  readonly name: string;
  readonly role: Role;
  /** A `closure` procedure takes its closure first and gives one result. A `direct` one is only ever a `callee`. */
  readonly convention: 'closure' | 'direct';
  /** Whether it is all the body of another function, so that what it captures is mostly earlier arguments. */
  readonly curried: boolean;
  results: number;
  /** All reachable, in reverse postorder. The first has the procedure's parameters, and nothing leads to it. */
  blocks: Block[];
}

/** `immediate`: the tag as an integer. `inline`: one object with the payload's fields. `boxed`: an object of one field. */
export type Representation = 'immediate' | 'inline' | 'boxed';

export interface Constructor {
  readonly label: Label;
  readonly tag: number;
  readonly representation: Representation;
}

export interface Program {
  /** The first is `main`, which gives the exit status. */
  procedures: Procedure[];
  readonly constants: Constants;
  /** By tag. */
  readonly constructors: readonly Constructor[];
  readonly thresholds: Thresholds;
  variableCount: number;
}
