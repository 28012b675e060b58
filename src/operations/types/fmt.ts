import type { Result } from './common.js';

export interface FmtOptions {
  /** Write nothing. Each file that would change is an error. */
  readonly check?: boolean;
}

export interface FmtResult extends Result {
  /** The files that were rewritten, or with `check` would be. */
  readonly changed?: readonly string[];
}
