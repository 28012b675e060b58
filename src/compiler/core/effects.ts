// What each operation may do besides giving its result, in ANF and in the back end alike. Every pass that moves, shares
// or drops code asks here.
import type { ArithmeticOperator } from '../syntax/ast.js';
import type { StringPrimitive } from './core.js';

export interface Effects {
  /** Its result depends on a mutable field or on the input. */
  readonly reads: boolean;
  /** It changes a mutable field, a global, the input or the output. */
  readonly writes: boolean;
  /** It makes a new object. */
  readonly allocates: boolean;
  /** It may fault, raise or never end. Running out of memory does not count. */
  readonly faults: boolean;
}

/** As much of an operation as decides its effects. */
export type Operation =
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator }
  | { readonly kind: 'string'; readonly primitive: StringPrimitive }
  | { readonly kind: 'select' | 'load' | 'copy' | 'splice'; readonly mutable: boolean }
  | { readonly kind: 'move' | 'compare' | 'differ' | 'length' | 'tag' | 'payload' | 'captured' | 'global' }
  | { readonly kind: 'object' | 'allocate' | 'closure' | 'forward' }
  | { readonly kind: 'assign' | 'store' | 'fulfil' | 'setGlobal' | 'call' };

const NONE: Effects = { reads: false, writes: false, allocates: false, faults: false };
const READS: Effects = { ...NONE, reads: true };
const WRITES: Effects = { ...NONE, writes: true };
const ALLOCATES: Effects = { ...NONE, allocates: true };
const FAULTS: Effects = { ...NONE, faults: true };
const COPIES_MUTABLE: Effects = { ...ALLOCATES, reads: true };
const ANY: Effects = { reads: true, writes: true, allocates: true, faults: true };

const OF_STRINGS: Readonly<Record<StringPrimitive, Effects>> = {
  cmdline_args: ALLOCATES,
  cmdline_pgm: ALLOCATES,
  compare: NONE,
  concat: ALLOCATES,
  fromInt: ALLOCATES,
  inputLine: ANY,
  output: { ...WRITES, faults: true },
  size: NONE,
  sub: FAULTS,
  substring: { ...ALLOCATES, faults: true },
  toInt: NONE,
};

/** `divisor` is the second operand, if that is a known integer. */
export function effectsOf(operation: Operation, divisor?: bigint): Effects {
  switch (operation.kind) {
    case 'arithmetic':
      return (operation.operator === '/' || operation.operator === '%') && !divisor ? FAULTS : NONE;
    case 'string':
      return OF_STRINGS[operation.primitive];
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
      return WRITES;
    case 'call':
      return ANY;
  }
}

/** Whether it need not run if nothing uses its result. */
export const mayDrop = ({ writes, faults }: Effects): boolean => !writes && !faults;

/** Whether it may run earlier or later, past any other code, though no more often. */
export const mayMove = (effects: Effects): boolean => mayDrop(effects) && !effects.reads;

/** Whether it may take the result of an equal one that has run. If it `reads`, nothing may have written since. */
export const mayShare = ({ writes, allocates }: Effects): boolean => !writes && !allocates;

export const isPure = (effects: Effects): boolean => mayMove(effects) && !effects.allocates;
