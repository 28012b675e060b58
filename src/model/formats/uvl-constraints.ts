// The constraints of a UVL file.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { buildFormula, formulaError } from '../../logic/formula-builder.js';
import type { Dialect, FormulaSymbol, FormulaToken } from '../../logic/formula-builder.js';
import type { Constraint } from '../feature-model.js';
import { spanning, type UvlToken } from './uvl-lines.js';

const OPERATORS = new Map<string, FormulaSymbol>([
  ['!', 'not'],
  ['&', 'and'],
  ['|', 'or'],
  ['=>', 'implies'],
  ['<=>', 'iff'],
  ['(', '('],
  [')', ')'],
]);
const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const OPERATORS_HINT = "UVL's operators are ! & | => and <=>. A name with spaces goes in double quotes.";
const UVL: Dialect = { chainsImplications: true, missingOperatorHint: () => OPERATORS_HINT };

export function unsupported(what: string, span: Span): Refusal {
  const hint = "polyr reads UVL's Boolean level, with cardinalities of groups, attributes and imports.";
  return new Refusal(error('unsupported', `${what} are not supported.`, span, { hint }));
}

/** `prefix` goes before every name. `true` and `false` are constants unless `names` has them. */
export function readConstraint(
  tokens: readonly UvlToken[],
  prefix: string,
  names: ReadonlyMap<string, number>,
): Constraint {
  const span = spanning(tokens[0], tokens[tokens.length - 1]);
  const comparison = tokens.find(({ kind, text }) => kind === 'symbol' && COMPARISONS.has(text));
  if (comparison && span.source.text[comparison.start - 1] !== '-') {
    throw unsupported(`This constraint compares values with '${comparison.text}', and arithmetic constraints`, span);
  }
  let at = 0;
  const next = (): FormulaToken => {
    if (at === tokens.length) return { kind: 'end', span };
    const token = tokens[at++];
    const { text } = token;
    if (token.kind === 'symbol') {
      const kind = OPERATORS.get(text);
      if (!kind) throw formulaError(`A constraint cannot hold '${text}'.`, token, OPERATORS_HINT);
      return { kind, span: token };
    }
    const name = prefix + text.normalize();
    if (token.kind === 'word' && (text === 'true' || text === 'false') && !names.has(name)) {
      return { kind: text, span: token };
    }
    return { kind: 'name', name, span: token };
  };
  return { formula: buildFormula(next, UVL), text: textOf(span), span };
}
