// The first-order program that closure conversion hands to the back end: blocks with parameters, in SSA form.
// Every temporary holds one word that the collector may inspect: an integer, a pointer to an object or a code address.
// An object has a tag, a length and that many fields. `()`, `[]` and `false` are the integer 0, `true` is 1, and a
// list cell is an object of head and tail. How words and headers are encoded is the back end's affair.
import type { MemberPrimitive } from '../core/primitives/table.js';
import type { Place } from '../lrec/lrec.js';
import type { ArithmeticOperator, ComparisonOperator } from '../syntax/ast.js';

/** Assigned once in the program, and used only where that assignment dominates, within one procedure. */
export type Temporary = number;

/** An index into `FlatProgram.blocks`. */
export type BlockId = number;

export type Constant =
  | { readonly kind: 'integer'; readonly value: bigint }
  // An index into `FlatProgram.statics`.
  | { readonly kind: 'static'; readonly index: number }
  // The address of a procedure: an index into `FlatProgram.procedures`.
  | { readonly kind: 'code'; readonly procedure: number };

export type Operand = Constant | { readonly kind: 'temporary'; readonly temporary: Temporary };

/** Immutable data outside the heap. Objects may refer to each other in cycles. */
export type Static =
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'object'; readonly tag: number; readonly fields: readonly Constant[] };

/** Part of an object whose length is known only at run time. `from` is inclusive and `to` exclusive. */
export type Piece =
  | { readonly kind: 'one'; readonly value: Operand }
  | { readonly kind: 'slice'; readonly object: Operand; readonly from: Operand; readonly to: Operand }
  | { readonly kind: 'repeat'; readonly value: Operand; readonly count: Operand };

export type Operation =
  | { readonly kind: 'move'; readonly value: Operand }
  // `/` and `%` fail at `place` if the divisor is 0.
  | {
      readonly kind: 'arithmetic';
      readonly operator: ArithmeticOperator;
      readonly left: Operand;
      readonly right: Operand;
      readonly place?: Place;
    }
  // Gives 0 or 1. `==` and `<>` compare any two words.
  | { readonly kind: 'compare'; readonly operator: ComparisonOperator; readonly left: Operand; readonly right: Operand }
  // At least one field, and any number of them. Tags are below 2^24.
  | { readonly kind: 'allocate'; readonly tag: number; readonly fields: readonly Operand[] }
  // An object of tag 0; the integer 0 if it would have no field. An empty slice does not read its object.
  // It is `mutable` if the fields that it copies may be assigned.
  | { readonly kind: 'splice'; readonly pieces: readonly Piece[]; readonly mutable: boolean }
  // The number of fields; 0 for the integer 0.
  | { readonly kind: 'length'; readonly object: Operand }
  // An integer's value or an object's tag.
  | { readonly kind: 'tag'; readonly value: Operand }
  | { readonly kind: 'load'; readonly object: Operand; readonly index: Operand; readonly mutable: boolean }
  // With the write barrier, unless the value is known to be an `integer`. Gives 0.
  | {
      readonly kind: 'store';
      readonly object: Operand;
      readonly index: Operand;
      readonly value: Operand;
      readonly integer?: boolean;
    }
  // A global is a root of the collector, set once before it is read. `setGlobal` gives 0.
  | { readonly kind: 'global'; readonly index: number }
  | { readonly kind: 'setGlobal'; readonly index: number; readonly value: Operand }
  | {
      readonly kind: 'primitive';
      readonly primitive: MemberPrimitive;
      readonly operands: readonly Operand[];
      readonly place?: Place;
    };

export interface Instruction {
  readonly result: Temporary;
  readonly operation: Operation;
}

/** A `code` constant makes the call direct. A closure is an ordinary argument. There may be any number of arguments. */
export interface Call {
  readonly callee: Operand;
  readonly arguments: readonly Operand[];
}

/** Only `jump` passes arguments: the targets of `branch` and `switch` have no parameters. */
export type Exit =
  | { readonly kind: 'jump'; readonly target: BlockId; readonly arguments: readonly Operand[] }
  | {
      readonly kind: 'branch';
      readonly operator: ComparisonOperator;
      readonly left: Operand;
      readonly right: Operand;
      readonly then: BlockId;
      readonly otherwise: BlockId;
    }
  // On an integer's value or an object's tag; `among` says which of the two can occur. Without `otherwise`, one case fits.
  | {
      readonly kind: 'switch';
      readonly value: Operand;
      readonly among: 'integers' | 'objects' | 'both';
      readonly cases: readonly { readonly tag: number; readonly target: BlockId }[];
      readonly otherwise?: BlockId;
    }
  // The results become the parameters of `next`. An exception becomes the one parameter of `handler`; without a
  // handler it leaves this procedure. Both blocks may have other predecessors.
  | (Call & { readonly kind: 'call'; readonly next: BlockId; readonly handler?: BlockId })
  | (Call & { readonly kind: 'tailCall' })
  // Up to `MAX_RESULTS` values.
  | { readonly kind: 'return'; readonly values: readonly Operand[] }
  // Leaves this procedure. A raise whose handler is in the same procedure is a `jump`.
  | { readonly kind: 'raise'; readonly exception: Operand }
  | { readonly kind: 'fail'; readonly message: string; readonly place?: Place }
  | { readonly kind: 'unreachable' };

export const MAX_RESULTS = 4;

export interface Block {
  readonly parameters: readonly Temporary[];
  readonly instructions: readonly Instruction[];
  readonly exit: Exit;
}

/** Its blocks are those that `entry` reaches, and no other procedure reaches them. */
export interface Procedure {
  /** The user's name for it; not unique, and any text. */
  readonly name: string;
  /** Its parameters are the procedure's. No block leads to it. */
  readonly entry: BlockId;
}

export interface FlatProgram {
  readonly blocks: readonly Block[];
  /** The first is the program: it takes nothing and returns the exit status. */
  readonly procedures: readonly Procedure[];
  readonly statics: readonly Static[];
  readonly globalCount: number;
  readonly temporaryCount: number;
}
