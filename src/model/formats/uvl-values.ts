// The parts of a UVL line that nest: constraints and attributes.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { buildFormula, formulaFault } from '../../logic/formula-builder.js';
import type { Dialect, FormulaSymbol, FormulaToken } from '../../logic/formula-builder.js';
import type { AttributeValue, Constraint } from '../feature-model.js';
import { numeralOf } from '../numeral.js';
import { syntaxFault } from './format.js';
import { isSymbol, isWord, spanning, type UvlToken } from './uvl-lines.js';

export const MAX_ATTRIBUTE_DEPTH = 100;
/** The attribute in which FeatureIDE keeps a description. */
export const DESCRIPTION_KEY = 'featureDescription__';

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
      if (!kind) throw formulaFault(`A constraint cannot hold '${text}'.`, token, OPERATORS_HINT);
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

/** Splits what is between the first and the last token, a pair of brackets, at its own commas. */
function itemsWithin(tokens: readonly UvlToken[]): UvlToken[][] {
  const items: UvlToken[][] = [[]];
  let depth = 0;
  for (let at = 1; at < tokens.length - 1; at++) {
    const token = tokens[at];
    if (token.kind === 'symbol' && '([{'.includes(token.text)) depth++;
    if (token.kind === 'symbol' && ')]}'.includes(token.text) && --depth < 0) {
      throw syntaxFault(`Did not expect '${tokens[at + 1].text}' after the closing bracket.`, tokens[at + 1]);
    }
    if (depth === 0 && isSymbol(token, ',')) items.push([]);
    else items[items.length - 1].push(token);
  }
  return items.filter((item) => item.length > 0);
}

function readValue(tokens: readonly UvlToken[], constraints: UvlToken[][], depth: number): AttributeValue {
  const [first, second] = tokens;
  if (depth > MAX_ATTRIBUTE_DEPTH) {
    throw new Refusal(error('limit', `Attributes are nested more than ${MAX_ATTRIBUTE_DEPTH} levels deep.`, first));
  }
  if (isSymbol(first, '{')) return readAttributes(tokens, constraints, depth + 1);
  if (isSymbol(first, '[')) return itemsWithin(tokens).map((item) => readValue(item, constraints, depth + 1));
  if (first.kind === 'symbol') throw syntaxFault(`Expected a value, but found '${first.text}'.`, first);
  if (second) throw syntaxFault(`Expected ',' or a closing bracket, but found '${second.text}'.`, second);
  if (isWord(first, 'true') || isWord(first, 'false')) return first.text === 'true';
  return (first.kind === 'word' && numeralOf(first.text)) || first.text.normalize();
}

/** Reads `{ ... }`. The tokens of each constraint among the attributes are added to `constraints`. */
export function readAttributes(
  tokens: readonly UvlToken[],
  constraints: UvlToken[][],
  depth = 0,
): Map<string, AttributeValue> {
  const attributes = new Map<string, AttributeValue>();
  for (const [key, ...value] of itemsWithin(tokens)) {
    const name = key.text.normalize();
    if (key.kind === 'symbol') throw syntaxFault(`Expected the name of an attribute, but found '${name}'.`, key);
    if (isWord(key, 'constraint')) {
      if (value.length === 0) throw syntaxFault("Expected a formula after 'constraint'.", key);
      constraints.push(value);
    } else if (isWord(key, 'constraints')) {
      if (!isSymbol(value[0], '[')) throw syntaxFault("Expected [A => B, ...] after 'constraints'.", key);
      for (const item of itemsWithin(value)) constraints.push(item);
    } else {
      if (attributes.has(name)) throw syntaxFault(`The attribute '${name}' is given twice.`, key);
      attributes.set(name, value.length === 0 || readValue(value, constraints, depth));
    }
  }
  return attributes;
}
