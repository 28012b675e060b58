// A cluster is the blocks of one procedure, in SSA form and in reverse postorder. Calls stand among the statements.
// Every edge into a join is a jump, and no other edge is, so there is always a place for moves.
import type { Constant, Piece, Static } from '../../anf/flat.js';
import { type Effects, effectsOf, isPure } from '../../core/effects.js';
import { entryOf, type MemberPrimitive } from '../../core/primitives/table.js';
import type { Place } from '../../lrec/lrec.js';
import type { ArithmeticOperator, ComparisonOperator } from '../../syntax/ast.js';
import type { Position } from '../debug/positions.js';

/** Numbered from 0 in each cluster. */
export type Value = number;

export type Leaf = Value | Constant;

/** Operands are leaves until the `trees` pass nests pure statements in their users. */
export type Tree = Leaf | Statement;

/** As in the flat program, with the operands in the order written there. */
export type Operation =
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator; readonly place?: Place }
  | { readonly kind: 'compare'; readonly operator: ComparisonOperator }
  | { readonly kind: 'allocate'; readonly tag: number }
  | { readonly kind: 'splice'; readonly pieces: readonly Piece['kind'][]; readonly mutable: boolean }
  | { readonly kind: 'length' }
  | { readonly kind: 'tag' }
  | { readonly kind: 'load'; readonly mutable: boolean }
  | { readonly kind: 'store'; readonly integer: boolean }
  | { readonly kind: 'global'; readonly index: number }
  | { readonly kind: 'setGlobal'; readonly index: number }
  | { readonly kind: 'primitive'; readonly primitive: MemberPrimitive; readonly place?: Place }
  // For debugging: the code after it comes from there. A debugger stops at a step.
  | { readonly kind: 'position'; readonly position: Position; readonly isStep: boolean }
  // Gives 0 for two equal strings, and 1 otherwise.
  | { readonly kind: 'differ' }
  // The callee comes first. A `caught` call ends its block, and its first result doubles as the exception.
  | { readonly kind: 'call'; readonly exceptions: 'none' | 'passed on' | 'caught' };

export interface Statement {
  readonly kind: 'statement';
  readonly results: readonly Value[];
  readonly operation: Operation;
  readonly operands: readonly Tree[];
}

export interface Switch {
  readonly kind: 'switch';
  readonly among: 'integers' | 'objects' | 'both';
  /** In ascending order of tags. `target` and `otherwise` are indices into the block's targets. */
  readonly cases: readonly SwitchCase[];
  readonly otherwise?: number;
}

export interface SwitchCase {
  readonly tag: number;
  readonly target: number;
}

export type Exit =
  | { readonly kind: 'jump' | 'tailCall' | 'return' | 'raise' | 'unreachable' }
  // To the first target if the comparison holds.
  | { readonly kind: 'branch'; readonly operator: ComparisonOperator }
  // To the first target if the call before has raised.
  | { readonly kind: 'raised' }
  | Switch
  | { readonly kind: 'fail'; readonly message: string; readonly place?: Place };

export interface Block {
  readonly parameters: readonly Value[];
  readonly statements: readonly Statement[];
  readonly exit: Exit;
  /** Those of the exit. */
  readonly operands: readonly Tree[];
  readonly targets: readonly number[];
}

/** What stays the same from pass to pass. */
export interface Outline {
  /** As in `code` constants. */
  readonly index: number;
  readonly name: string;
  /** Of each block, in ascending order. */
  readonly predecessors: readonly (readonly number[])[];
}

export interface Cluster extends Outline {
  readonly blocks: readonly Block[];
  readonly valueCount: number;
  /** Whether some caller tests for an exception when this procedure returns. */
  readonly tested: boolean;
}

export interface Program<Procedure> {
  readonly procedures: readonly Procedure[];
  readonly statics: readonly Static[];
  readonly globalCount: number;
  /** Of any object. */
  readonly largestTag: number;
}

export const ZERO: Constant = { kind: 'integer', value: 0n };

export const integerOf = (tree: Tree): bigint | undefined =>
  typeof tree !== 'number' && tree.kind === 'integer' ? tree.value : undefined;

export const statementOf = (tree: Tree): Statement | undefined =>
  typeof tree !== 'number' && tree.kind === 'statement' ? tree : undefined;

export const isConstant = (tree: Tree): tree is Constant => typeof tree !== 'number' && tree.kind !== 'statement';

export function effectsOfStatement({ operation, operands }: Statement): Effects {
  return effectsOf(operation, operation.kind === 'arithmetic' ? integerOf(operands[1]) : undefined);
}

/** Whether it calls a procedure or the runtime, and so overwrites every register. */
export function isCall({ operation }: Statement): boolean {
  if (operation.kind === 'primitive') return entryOf(operation.primitive).native.kind === 'call';
  return operation.kind === 'call';
}

/** Whether it may be part of a tree, which is computed wherever its user is. */
export const mayNest = (statement: Statement): boolean => !isCall(statement) && isPure(effectsOfStatement(statement));

export const hasCall = (block: Block): boolean => block.statements.some(isCall);

export function withOperands({ results, operation }: Statement, operands: readonly Tree[]): Statement {
  return { kind: 'statement', results, operation, operands };
}

/** Gives the same list if nothing changes, as is usual. */
export function mapOperands(operands: readonly Tree[], change: (tree: Tree) => Tree): readonly Tree[] {
  let changed: Tree[] | undefined;
  for (let at = 0; at < operands.length; at++) {
    const tree = change(operands[at]);
    if (tree !== operands[at]) (changed ??= operands.slice())[at] = tree;
  }
  return changed ?? operands;
}

export function mapStatement(statement: Statement, change: (tree: Tree) => Tree): Statement {
  const operands = mapOperands(statement.operands, change);
  return operands === statement.operands ? statement : withOperands(statement, operands);
}
