import { hasErrors, Refusal, toJson, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Formula } from '../logic/formula.js';

/** Equal for two diagnostics that say the same about the same written place. */
export function diagnosticKey(diagnostic: Diagnostic): string {
  const { file, line, column, message } = toJson(diagnostic);
  return JSON.stringify([file, line, column, message]);
}

/** A YAML alias, or a Handlebars file that is rendered twice, repeats its diagnostics. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byKey = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const key = diagnosticKey(diagnostic);
    if (!byKey.has(key)) byKey.set(key, diagnostic);
  }
  return [...byKey.values()];
}

export function refuseErrors(diagnostics: readonly Diagnostic[]): void {
  if (hasErrors(diagnostics)) throw new Refusal(distinct(diagnostics));
}

/** A diagnostic about the variants where `when` holds. */
export interface ConditionalDiagnostic {
  readonly diagnostic: Diagnostic;
  readonly when: Formula;
}
