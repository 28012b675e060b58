// The Core for a chain of `^`. It makes one string, however long it is.
import type { Span } from '../../../diagnostics/source.js';
import type { Expression } from '../../core/core.js';
import type { Checker } from '../checker.js';
import { baseType, primitive } from './build.js';

/** The parts of a chain that stands in brackets inside another. */
function partsOf(expression: Expression): readonly Expression[] {
  const list =
    expression.kind === 'primitive' && expression.primitive === 'concat' ? expression.operands[0] : undefined;
  return list?.kind === 'list' && !list.tail ? list.elements : [expression];
}

export function concatenation(checker: Checker, operands: readonly Expression[], span: Span): Expression {
  const type = baseType(checker, 'string', span);
  const elements = operands.flatMap(partsOf);
  const list: Expression = { kind: 'list', elements, type: checker.store.construct('list', [type], span) };
  return primitive('concat', [list], type, span);
}
