// Checking goes on around what did not parse. This tells the errors that only follow from that.
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import type { SourceFile } from '../syntax/ast.js';

const ABOUT_A_NAME = /^(unknown-|wrong-kind)/;

/** Tells whether a span is a name that broken text may have been meant to define. */
export function namedInDamage(files: readonly SourceFile[]): (span: Span | undefined) => boolean {
  const words = new Set(
    files.flatMap(({ damage = [] }) => damage.flatMap((span) => textOf(span).match(/[\w']+/g) ?? [])),
  );
  return (span) => words.size > 0 && span !== undefined && words.has(textOf(span));
}

export function withoutConsequences(diagnostics: Diagnostic[], files: readonly SourceFile[]): Diagnostic[] {
  if (!files.some(({ damage }) => damage)) return diagnostics;
  const isNamed = namedInDamage(files);
  return diagnostics.filter(
    ({ severity, code, span }) => severity === 'error' && !(ABOUT_A_NAME.test(code) && isNamed(span)),
  );
}
