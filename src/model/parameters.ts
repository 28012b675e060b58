// Values that a product sets. They make no further variants.
import type { Span } from '../diagnostics/source.js';
import type { Formula } from '../logic/formula.js';

/** Code has no fractions, so it sees a `real` as its text. */
export type ParameterType = 'int' | 'real' | 'string' | 'bool';

/** Values are held as text, so that none is rounded: decimal digits for numbers, `true` or `false` for a `bool`. */
export interface Parameter {
  readonly name: string;
  readonly type: ParameterType;
  readonly default: string;
  readonly min?: string;
  readonly max?: string;
  readonly choices?: readonly string[];
  /** It exists only in the variants where this holds. */
  readonly when: Formula;
  readonly description?: string;
  readonly span?: Span;
}

/** The default of a parameter that is declared without one, as UVL's typed features are. */
export const ZERO: Readonly<Record<ParameterType, string>> = { int: '0', real: '0', string: '', bool: 'false' };
