// What the whole line can add to the errors of one of its variants.
import { Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { asOne, tiedGroups } from '../../diagnostics/slips.js';
import { Conditions, OutOfBudget } from '../../model/conditions.js';
import { Reasoner } from '../../model/reasoner.js';
import { withRenderedValue } from '../handlebars/rendered-values.js';
import type { ParsedLine } from '../parse-line.js';
import { allSources } from './all-sources.js';
import { Elsewhere } from './elsewhere.js';

/** The errors stand without it, so it is not worth a long wait. */
const BUDGET = 20_000_000;

const known = new WeakMap<ParsedLine, Elsewhere>();

function elsewhereIn(line: ParsedLine): Elsewhere {
  if (!known.has(line)) {
    const reasoner = new Reasoner(line.model);
    known.set(line, new Elsewhere(allSources(line, reasoner).files, new Conditions(reasoner, BUDGET)));
  }
  return known.get(line)!;
}

export function explainedInLine(
  diagnostics: readonly Diagnostic[],
  line: ParsedLine,
  features: readonly string[],
): Diagnostic[] {
  const explained = diagnostics.map((found) => {
    const diagnostic = withRenderedValue(found, line.model, features);
    try {
      return diagnostic.clues?.missing ? elsewhereIn(line).explain(diagnostic, features) : diagnostic;
    } catch (thrown) {
      if (thrown instanceof OutOfBudget) return diagnostic;
      throw thrown;
    }
  });
  return tiedGroups(explained, ({ clues }) => clues?.ties ?? []).map((group) =>
    group.length > 1 ? asOne(group[0], group) : group[0],
  );
}

/** What to throw instead of `thrown`. */
export function refusalInLine(thrown: unknown, line: ParsedLine, features: readonly string[]): unknown {
  if (!(thrown instanceof Refusal)) return thrown;
  return new Refusal(explainedInLine(thrown.diagnostics, line, features), thrown.status);
}
