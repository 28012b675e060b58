// Comparisons, for polyr's formulas and UVL's alike. Both let a bare name hold signs such as `-`, so their tokens
// only show where a comparison lies, and its text is then read anew.
import { textOf, type Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { numeralOf, plainDecimal } from '../../support/numeral.js';
import { formulaError, tooDeep, type FormulaToken } from '../formula-builder.js';
import { RELATIONS, type Comparison, type Expression, type Operator, type Quantity } from './expression.js';

export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** What the names in a comparison stand for. `attribute` and `aggregate` throw a `Refusal` for a bad one. */
export interface Vocabulary {
  knows(name: string): boolean;
  attribute(path: Name): Quantity;
  aggregate(kind: 'sum' | 'avg', first: Name, second?: Name): Quantity;
  /** For a string, or `len`. */
  refuseText(span: Span): never;
}

interface Piece extends Name {
  readonly kind: 'sign' | 'number' | 'string' | 'word';
}

const MAX_DEPTH = 100;
const MAX_PIECES_IN_A_NAME = 20;
const FUNCTIONS = ['sum', 'avg', 'floor', 'ceil'];
const LETTER = String.raw`[^\s"'+\-*/(),<>=!]`;
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+`;
const PIECE = new RegExp(
  String.raw`(?<quoted>"(?:[^"\\]|\\[^])*"|"[^"]*")|(?<string>'[^']*')|(?<number>${NUMBER})(?!${LETTER}|")|(?<word>${LETTER}+)|[<>=!]=|\S`,
  'g',
);

const isRelation = (text: string): boolean => (RELATIONS as readonly string[]).includes(text);
const spanning = (first: Span, last: Span): Span => ({ source: first.source, start: first.start, end: last.end });

function piecesOf(whole: Span, unquote: (quoted: string) => string): Piece[] {
  return Array.from(textOf(whole).matchAll(PIECE), ({ 0: text, index, groups }): Piece => {
    const span = { source: whole.source, start: whole.start + index, end: whole.start + index + text.length };
    if (groups!.quoted) return { kind: 'word', text: unquote(text.slice(1, -1)), span };
    return { kind: (['string', 'number', 'word'] as const).find((kind) => groups![kind]) ?? 'sign', text, span };
  });
}

class Parser {
  private at = 0;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly vocabulary: Vocabulary,
  ) {}

  comparison(): Comparison {
    const { pieces } = this;
    const left = this.chain('+-', 0);
    const relation = RELATIONS.find((sign) => this.accept(sign));
    if (!relation) this.expected('an operator');
    const right = this.chain('+-', 0);
    const extra = pieces.at(this.at);
    if (extra && isRelation(extra.text)) {
      throw formulaError('Comparisons cannot be chained.', extra.span, 'Write two, and require both.');
    }
    if (extra) this.expected('an operator');
    return { kind: 'comparison', relation, left, right, span: spanning(pieces[0].span, pieces.at(-1)!.span) };
  }

  private expected(what: string): never {
    const found = this.pieces.at(this.at);
    if (found) throw formulaError(`Expected ${what}, but found '${textOf(found.span)}'.`, found.span);
    const { span } = this.pieces.at(-1)!;
    throw formulaError(`Expected ${what} after '${textOf(span)}'.`, span);
  }

  private accept(sign: string): boolean {
    const piece = this.pieces.at(this.at);
    return piece?.kind === 'sign' && piece.text === sign && ++this.at > 0;
  }

  private closed<T>(inner: T): T {
    return this.accept(')') ? inner : this.expected("')'");
  }

  private chain(signs: '+-' | '*/', depth: number): Expression {
    const operand = (): Expression => (signs === '+-' ? this.chain('*/', depth) : this.primary(depth));
    const operands = [operand()];
    const operators: Operator[] = [];
    for (let sign; (sign = [...signs].find((each) => this.accept(each))); operands.push(operand())) {
      operators.push(sign as Operator);
    }
    return operators.length === 0 ? operands[0] : { kind: 'chain', operands, operators };
  }

  private primary(depth: number): Expression {
    const piece = this.pieces.at(this.at);
    if (depth > MAX_DEPTH) throw tooDeep(piece?.span, MAX_DEPTH);
    if (this.accept('(')) return this.closed(this.chain('+-', depth + 1));
    if (this.accept('+')) return this.primary(depth + 1);
    if (this.accept('-')) {
      const operand = this.primary(depth + 1);
      const isPositive = operand.kind === 'number' && !operand.value.startsWith('-');
      return isPositive ? { kind: 'number', value: `-${operand.value}` } : { kind: 'negate', operand };
    }
    if (!piece || piece.kind === 'sign') this.expected('a number, a sum or an attribute');
    if (piece.kind === 'string') this.vocabulary.refuseText(piece.span);
    const name = this.name();
    if (piece.kind === 'number' && name.span.end === piece.span.end) {
      const numeral = numeralOf(piece.text);
      if (!numeral) throw formulaError('This number is too large.', piece.span);
      return { kind: 'number', value: plainDecimal(numeral) };
    }
    return this.accept('(') ? this.call(name, depth) : this.vocabulary.attribute(name);
  }

  private call({ text: kind, span }: Name, depth: number): Expression {
    if (kind === 'floor' || kind === 'ceil') return { kind, operand: this.closed(this.chain('+-', depth + 1)) };
    if (kind === 'len') this.vocabulary.refuseText(spanning(span, this.name().span));
    if (kind !== 'sum' && kind !== 'avg') {
      const hint = didYouMean(kind, FUNCTIONS) ?? `The functions are ${FUNCTIONS.join(', ')}.`;
      throw formulaError(`There is no function '${kind}'.`, span, hint);
    }
    const [first, second] = this.closed([this.name(), this.accept(',') ? this.name() : undefined] as const);
    return this.vocabulary.aggregate(kind, first, second);
  }

  /** Pieces that touch are one name. It goes on over a sign only to a name that is known, as in `Wi-Fi.cost`. */
  private name(): Name {
    const { pieces } = this;
    const first = pieces.at(this.at);
    if (!first || first.kind === 'sign') this.expected('a name');
    let name: Name | undefined;
    let text = '';
    const end = Math.min(pieces.length, this.at + MAX_PIECES_IN_A_NAME);
    for (let at = this.at, hasSign = false; at < end; at++) {
      const piece = pieces[at];
      if (name && piece.span.start !== pieces[at - 1].span.end) break;
      if (piece.kind === 'sign' && !'+-*/'.includes(piece.text)) break;
      hasSign ||= piece.kind === 'sign';
      text = (text + piece.text).normalize();
      if (hasSign && !this.vocabulary.knows(text)) continue;
      name = { text, span: spanning(first.span, piece.span) };
      this.at = at + 1;
    }
    return name!;
  }
}

/** How far the operands of the relation at `from` go, to the left (-1) or the right (1): the last index that is theirs. */
function reach(tokens: readonly FormulaToken[], from: number, step: 1 | -1): number {
  let at = from;
  for (let depth = 0; tokens[at + step]; at += step) {
    const { kind } = tokens[at + step];
    if (kind === '(' || kind === ')') depth += kind === '(' ? step : -step;
    else if (depth === 0 && kind !== 'name' && kind !== 'sign' && kind !== 'true' && kind !== 'false') break;
    if (depth < 0) break;
  }
  return at;
}

/** The tokens up to the `end`, with one for each comparison. `unquote` reads what stands between double quotes. */
export function withComparisons(
  next: () => FormulaToken,
  vocabulary: Vocabulary,
  unquote: (quoted: string) => string,
): () => FormulaToken {
  const tokens = [next()];
  while (tokens.at(-1)!.kind !== 'end') tokens.push(next());
  const result: FormulaToken[] = [];
  for (let at = 0; at < tokens.length; at++) {
    result.push(tokens[at]);
    if (tokens[at].kind !== 'sign' || !isRelation(textOf(tokens[at].span))) continue;
    const end = reach(tokens, at, 1);
    const own = result.splice(reach(result, result.length - 1, -1)).concat(tokens.slice(at + 1, end + 1));
    const pieces = own.flatMap(({ span }) => piecesOf(span, unquote));
    const comparison = new Parser(pieces, vocabulary).comparison();
    result.push({ kind: 'comparison', comparison, span: comparison.span! });
    at = end;
  }
  let at = 0;
  return () => result[at++];
}
