// `(e : t)` and `(p : t)`. An annotation leaves no Core.
import type { Span } from '../../../diagnostics/source.js';
import type { Expression } from '../../core/core.js';
import type { Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import * as errors from '../messages/written-types.js';
import type { Guarded } from '../presence.js';
import { resultSpan } from '../rules/agreement.js';
import { tupleType } from '../rules/build.js';
import { readType, type Side } from './read-type.js';
import { bindMention } from './variables.js';

export interface Annotation {
  readonly type: Type;
  readonly span: Span;
  /** The exception rows of the plain arrows that the code makes. */
  readonly silent: readonly Guarded<Type>[];
}

export function readAnnotation(checker: Checker, written: ast.Type, side: Side): Annotation {
  const { type, mentions, plainRows } = readType(checker, written, side);
  for (const mention of mentions) bindMention(checker, mention);
  // What is given was made elsewhere, and so were the functions that it is given in turn.
  const silent = side === 'made' ? checker.store.variablesIn(tupleType(checker, plainRows.made)) : [];
  return { type, silent, span: written.span };
}

/**
 * A plain arrow says that the function raises nothing of its own. Its row may still be shared with that of an argument,
 * lack labels or be weak: with those forbidden too, few functions could be given a plain arrow.
 */
export function checkSilence(checker: Checker, { silent, span }: Annotation, at: Span): void {
  for (const { when, value: row } of silent) {
    checker.within(when, () =>
      checker.fail(at, () => errors.plainArrowRaises(at, row, span), checker.store.inspect(row).labelled),
    );
  }
}

export function inferTyped(
  checker: Checker,
  written: ast.Type,
  operand: ast.Expression,
  infer: () => Expression,
): Expression {
  const annotation = readAnnotation(checker, written, 'made');
  const value = infer();
  const span = resultSpan(operand);
  checker.unify(value.type, annotation.type, span, { kind: 'annotation', other: written.span });
  checkSilence(checker, annotation, span);
  return { ...value, type: annotation.type };
}
