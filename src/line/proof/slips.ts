// Variants show one slip in different ways. This joins their errors, and their conditions.
import type { ConditionalFile } from '../../compiler/types/variational/check.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { headline, lineKey, placesOf, tiedGroups, withNewLines } from '../../diagnostics/slips.js';
import type { Span } from '../../diagnostics/source.js';
import { NEVER, type Conditions, type Presence } from '../../model/conditions.js';
import { Elsewhere } from './elsewhere.js';
import { formulaOf, guardedPathTo } from './occurrences.js';
import { conditionsOf, MAX_APART } from './spread.js';

export interface Confirmed {
  readonly diagnostic: Diagnostic;
  readonly example: readonly string[];
  when: Presence;
  /** Further places at which some of these variants fail instead. */
  otherPlaces: number;
  /** Those of the error in all the variants that were tried. */
  readonly ties: string[];
}

/** The same complaint in the code of many features points at what they all use. */
function tieRepeats(errors: readonly Confirmed[]): void {
  for (const alike of tiedGroups(errors, ({ diagnostic }) => [headline(diagnostic)]))
    if (conditionsOf(alike).length > MAX_APART)
      for (const { ties, diagnostic } of alike) ties.push(headline(diagnostic));
}

/** Of two elements that disagree, the odd one out is in every variant that fails. The other could be any of the rest. */
function oddOneOut(error: Diagnostic, when: Presence, files: readonly ConditionalFile[], sets: Conditions): Diagnostic {
  const reversed = error.clues?.reversed;
  const isInAll = (span: Span | undefined): boolean => {
    const guard = span && guardedPathTo(files, span).at(-1)?.guard;
    return !guard || sets.implies(when, sets.of(formulaOf(guard)));
  };
  return reversed && isInAll(reversed.span) && !isInAll(error.span) ? reversed : error;
}

function joined(errors: readonly Confirmed[], files: readonly ConditionalFile[], sets: Conditions): Confirmed {
  const [first, ...others] = errors;
  const when = errors.reduce((any, each) => sets.or(any, each.when), NEVER);
  const blamed = oddOneOut(first.diagnostic, when, files, sets);
  const further = others.map(({ diagnostic }) => ({
    message: `In other variants: ${headline(diagnostic)}`,
    span: diagnostic.span,
  }));
  const diagnostic = withNewLines(blamed, further, 1);
  const shown = [diagnostic.span, ...(diagnostic.notes ?? []).map(({ span }) => span), ...placesOf(first.diagnostic)];
  const lines = new Set(others.flatMap((each) => placesOf(each.diagnostic)).map(lineKey));
  for (const span of shown) if (span) lines.delete(lineKey(span));
  const otherPlaces = Math.max(lines.size, ...errors.map((each) => each.otherPlaces));
  return { ...first, diagnostic, when, otherPlaces };
}

export function slipsAmong(
  errors: readonly Confirmed[],
  files: readonly ConditionalFile[],
  sets: Conditions,
): Confirmed[] {
  const elsewhere = new Elsewhere(files, sets);
  const explained = errors.map((each): Confirmed => {
    const diagnostic = elsewhere.explain(each.diagnostic, each.example, each.when);
    return { ...each, diagnostic, ties: [...each.ties, ...(diagnostic.clues?.ties ?? [])] };
  });
  tieRepeats(explained);
  return tiedGroups(explained, ({ ties }) => ties).map((group) => joined(group, files, sets));
}
