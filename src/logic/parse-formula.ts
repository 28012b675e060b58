import { error, Refusal } from '../diagnostics/diagnostic.js';
import { textOf, type Span } from '../diagnostics/source.js';
import { grouped } from '../diagnostics/words.js';
import { wordPattern } from '../support/word-pattern.js';
import { withComparisons, type Vocabulary } from './arithmetic/parse-comparison.js';
import {
  buildFormula,
  COMPARING,
  formulaError,
  type Dialect,
  type FormulaSymbol,
  type FormulaToken,
} from './formula-builder.js';
import type { ConstraintFormula, Formula } from './formula.js';

export const SYMBOLS: ReadonlyMap<string, FormulaSymbol> = new Map([
  ['not', 'not'],
  ['!', 'not'],
  ['and', 'and'],
  ['&', 'and'],
  ['or', 'or'],
  ['|', 'or'],
  ['implies', 'implies'],
  ['requires', 'implies'],
  ['=>', 'implies'],
  ['excludes', 'excludes'],
  ['iff', 'iff'],
  ['<=>', 'iff'],
  ['true', 'true'],
  ['false', 'false'],
  ['(', '('],
  [')', ')'],
]);

const MAX_TOKENS = 3_000_000;
const WORD = String.raw`[\p{L}\p{N}\p{M}_]+`;
const TOKEN = wordPattern(String.raw`\s*(?:(${WORD}(?:[-.]${WORD})*)|(<=>|=>|&&|\|\||<?-+>|[<>=!]=|\S))`, 'y');
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
const MEANT: Readonly<Record<string, string>> = { '&&': '&', '||': '|', '->': '=>', '<->': '<=>', '~': '!', '=': '=>' };
const RELATION = /<(?!=>|-+>)|(?<![-=])>|[=!]=/;
const SIGN = /^([-+*/,.<>']|[<>=!]=)$/;
const ONLY_CONSTRAINTS =
  "Only a model's constraints compare numbers. Tie a feature to it there: Big iff sum(cost) > 9.";
const QUOTING = 'A name that is no plain word goes in double quotes, as in "Dark mode".';

const POLYR: Dialect = {
  chainsImplications: false,
  missingOperatorHint: (found) =>
    SYMBOLS.has(found.toLowerCase()) && !SYMBOLS.has(found)
      ? `Operators are in lower case: '${found.toLowerCase()}'.`
      : `The operators are and, or, implies, requires, excludes and iff. ${QUOTING}`,
};

function unescape(quoted: string): string {
  return quoted.replace(/\\(?:u([\da-fA-F]{4})|([nrtbf"\\]))/g, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );
}

function tokens(whole: Span, compares: boolean): () => FormulaToken {
  const text = textOf(whole);
  const part = (start: number, end: number): Span => ({ ...whole, start: whole.start + start, end: whole.start + end });
  const token = TOKEN(text);
  let at = 0;
  let count = 0;
  return () => {
    token.lastIndex = at;
    const match = token.exec(text);
    if (!match) return { kind: 'end', span: whole };
    const found = match[1] ?? match[2];
    at = token.lastIndex;
    const start = at - found.length;
    if (++count > MAX_TOKENS) {
      const message = `A formula may have ${grouped(MAX_TOKENS)} names and signs at most.`;
      throw new Refusal(error('limit', message, part(start, at)));
    }
    if (found === '"') {
      while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      if (at++ >= text.length) throw formulaError('This name has no closing quote.', part(start, text.length));
      return { kind: 'name', name: unescape(text.slice(start + 1, at - 1)).normalize(), span: part(start, at) };
    }
    const span = part(start, at);
    const kind = SYMBOLS.get(found);
    if (kind) return { kind, span };
    if (match[1]) return { kind: 'name', name: found.normalize(), span };
    if (compares && SIGN.test(found)) return { kind: 'sign', span };
    if (RELATION.test(found)) throw formulaError(`A formula cannot hold '${found}'.`, span, ONLY_CONSTRAINTS);
    const isArithmetic = '+*'.includes(found) || (found === '=' && (compares || /\d/.test(text.slice(at, at + 2))));
    const usual = Object.hasOwn(MEANT, found) ? `Did you mean '${MEANT[found]}'?` : QUOTING;
    const hint = isArithmetic ? `${COMPARING}${compares ? '' : ` ${usual}`}` : usual;
    throw formulaError(`A formula cannot hold '${found}'.`, span, hint);
  };
}

/** Parses the text of `span`, or throws a `Refusal`. Names come out with composed accents, as models keep them. */
export function parseFormula(span: Span): Formula {
  return buildFormula(tokens(span, false), POLYR) as Formula;
}

/** As `parseFormula`, with comparisons. */
export function parseConstraintFormula(span: Span, vocabulary: Vocabulary): ConstraintFormula {
  const text = textOf(span);
  if (!RELATION.test(text) && !/\b(sum|avg)\(/.test(text)) return parseFormula(span);
  return buildFormula(withComparisons(tokens(span, true), vocabulary, unescape), POLYR);
}
