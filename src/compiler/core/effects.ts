// What each operation may do besides giving its result, in ANF and in the back end alike. Every pass that moves, shares
// or drops code asks here.
import type { ArithmeticOperator } from '../syntax/ast.js';
import { effects } from './primitives/entry.js';
import { entryOf, type MemberPrimitive } from './primitives/table.js';

export interface Effects {
  /** Its result depends on a mutable field or on the input. */
  readonly reads: boolean;
  /** It changes a mutable field, a global, the input or the output. */
  readonly writes: boolean;
  /** It makes a new object. */
  readonly allocates: boolean;
  /** It may stop with a run-time error, raise or never end. Running out of memory does not count. */
  readonly fails: boolean;
}

/** As much of an operation as decides its effects. */
export type Operation =
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator }
  | { readonly kind: 'primitive'; readonly primitive: MemberPrimitive }
  | { readonly kind: 'select' | 'load' | 'copy' | 'splice'; readonly mutable: boolean }
  | { readonly kind: 'move' | 'compare' | 'differ' | 'length' | 'tag' | 'payload' | 'captured' | 'global' }
  | { readonly kind: 'object' | 'allocate' | 'closure' | 'forward' }
  | { readonly kind: 'assign' | 'store' | 'fulfil' | 'setGlobal' | 'position' | 'call' };

const NONE = effects();
const READS = effects('reads');
const WRITES = effects('writes');
const ALLOCATES = effects('allocates');
const COPIES_MUTABLE = effects('reads', 'allocates');
const ANY = effects('reads', 'writes', 'allocates', 'fails');

/** `divisor` is the second operand, if that is a known integer. Arithmetic fails only if it is 0. */
export function effectsOf(operation: Operation, divisor?: bigint): Effects {
  switch (operation.kind) {
    case 'arithmetic':
      return divisor ? NONE : entryOf(operation.operator).effects;
    case 'primitive':
      return entryOf(operation.primitive).effects;
    case 'select':
    case 'load':
      return operation.mutable ? READS : NONE;
    case 'copy':
    case 'splice':
      return operation.mutable ? COPIES_MUTABLE : ALLOCATES;
    case 'move':
    case 'compare':
    case 'differ':
    case 'length':
    case 'tag':
    case 'payload':
    case 'captured':
    case 'global':
      return NONE;
    case 'object':
    case 'allocate':
    case 'closure':
    case 'forward':
      return ALLOCATES;
    case 'assign':
    case 'store':
    case 'fulfil':
    case 'setGlobal':
    case 'position':
      return WRITES;
    case 'call':
      return ANY;
  }
}

/** Whether it need not run if nothing uses its result. */
export const mayDrop = ({ writes, fails }: Effects): boolean => !writes && !fails;

/** Whether it may run earlier or later, past any other code, though no more often. */
export const mayMove = (its: Effects): boolean => mayDrop(its) && !its.reads;

/** Whether it may take the result of an equal one that has run. If it `reads`, nothing may have written since. */
export const mayShare = ({ writes, allocates }: Effects): boolean => !writes && !allocates;

export const isPure = (its: Effects): boolean => mayMove(its) && !its.allocates;
