import type { Label } from '../syntax/ast.js';
import type { Binding, Term, Variable } from './lrec.js';

/** The number of fields below `label` in an ungeneralised row, which is known only once the program is linked. */
export interface LateIndex {
  readonly variable: Variable;
  /** Which of the file's ungeneralised variables the row is. */
  readonly row: number;
  readonly label: Label;
}

/** The LRec of one file. Its free variables are those of `imports` and `lateIndices`. */
export interface UnlinkedUnit {
  readonly variableCount: number;
  readonly imports: readonly (readonly [name: string, variable: Variable])[];
  readonly lateIndices: readonly LateIndex[];
  readonly bindings: readonly Binding[];
  readonly exports: readonly (readonly [name: string, variable: Variable])[];
  readonly result?: Term;
}
