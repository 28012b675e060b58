// Which calls are inlined. A procedure with one caller needs no rule here: contification moves it there.
import type { Thresholds } from '../../core/thresholds.js';
import { type Atom, NEVER_RETURNS, type Procedure } from '../anf.js';
import { isConstant } from '../constants.js';
import type { Summary } from './census.js';

/**
 * `resolve`: most calls are still of unknown closures, so recursion cannot be seen; only code that yields functions is
 * inlined. `unroll`: as usual, but small procedures are also inlined in themselves, once.
 */
export type Mode = 'resolve' | 'usual' | 'unroll';

export interface CallSite {
  /** Whether the result is called. */
  readonly applied: boolean;
  /** Whether the call runs at most once. */
  readonly once: boolean;
  /** Whether a handler is at hand. */
  readonly handled: boolean;
  /** Whether an argument is an object that is built for the call. */
  readonly passesObject: boolean;
}

export function isWorthInlining(
  mode: Mode,
  { role, results }: Procedure,
  summary: Summary,
  site: CallSite,
  thresholds: Thresholds,
): boolean {
  const { size, expandedSize, calls, callsItself, hasGuard, buildsCode } = summary;
  if (callsItself || hasGuard) return false;
  if (role !== 'user') return role !== 'cases' || !site.once || size <= thresholds.smallProcedure;
  if ((buildsCode || site.applied) && size <= thresholds.maxCodeBuilderSize) return true;
  if (mode === 'resolve' && calls > 0) return false;
  if (site.once || (results === NEVER_RETURNS && !site.handled)) return expandedSize <= thresholds.tinyProcedure;
  return expandedSize <= (site.passesObject ? 2 * thresholds.smallProcedure : thresholds.smallProcedure);
}

/** For a procedure within itself. One that was given a guard calls itself only through that. */
export function isWorthUnrolling(mode: Mode, { size, calls, callsItself }: Summary, thresholds: Thresholds): boolean {
  return mode === 'unroll' && !callsItself && size * calls <= thresholds.maxUnrolledSize;
}

/**
 * Whether a procedure may be inlined within itself, given the closures with which it is being inlined already. That
 * is no recursion where one template or function made several layers.
 */
export function mayNest({ convention, curried, role }: Procedure, closure: Atom, active: readonly Atom[]): boolean {
  if (convention === 'direct') return role === 'guard';
  return isConstant(closure) ? !curried && !active.includes(closure) : closure < active.at(-1)!;
}
