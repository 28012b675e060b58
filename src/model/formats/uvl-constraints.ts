// The constraints of a UVL file.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { RELATIONS } from '../../logic/arithmetic/expression.js';
import { withComparisons } from '../../logic/arithmetic/parse-comparison.js';
import { buildFormula, formulaError } from '../../logic/formula-builder.js';
import type { Dialect, FormulaSymbol, FormulaToken } from '../../logic/formula-builder.js';
import type { AttributeNames } from '../attributes.js';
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
const COMPARISONS = new Set<string>(RELATIONS);
const OPERATORS_HINT = "UVL's operators are ! & | => and <=>. A name with spaces goes in double quotes.";
const UVL: Dialect = { chainsImplications: true, missingOperatorHint: () => OPERATORS_HINT };

export function unsupported(what: string, span: Span): Refusal {
  const hint = "polyr reads UVL's Boolean and arithmetic levels, with cardinalities of groups, attributes and imports.";
  return new Refusal(error('unsupported', `${what} are not supported.`, span, { hint }));
}

/** `prefix` goes before every name. `true` and `false` are constants unless `names` has them. */
export function readConstraint(
  tokens: readonly UvlToken[],
  prefix: string,
  names: ReadonlyMap<string, number>,
  attributes: AttributeNames,
): Constraint {
  const span = spanning(tokens[0], tokens[tokens.length - 1]);
  // The `>` of an arrow such as `->` compares nothing.
  const compares = tokens.some(
    ({ kind, text, start }) => kind === 'symbol' && COMPARISONS.has(text) && span.source.text[start - 1] !== '-',
  );
  let at = 0;
  const next = (): FormulaToken => {
    if (at === tokens.length) return { kind: 'end', span };
    const token = tokens[at++];
    const { text } = token;
    if (token.kind === 'symbol') {
      const kind = OPERATORS.get(text) ?? (compares && (COMPARISONS.has(text) || ',/'.includes(text)) && 'sign');
      if (!kind) throw formulaError(`A constraint cannot hold '${text}'.`, token, OPERATORS_HINT);
      return { kind, span: token };
    }
    const name = prefix + text.normalize();
    if (token.kind === 'word' && (text === 'true' || text === 'false') && !names.has(name)) {
      return { kind: text, span: token };
    }
    return { kind: 'name', name, span: token };
  };
  const formula = buildFormula(compares ? withComparisons(next, attributes, (quoted) => quoted) : next, UVL);
  return { formula, text: textOf(span), span };
}
