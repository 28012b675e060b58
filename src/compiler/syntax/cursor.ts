// The parser's place among the tokens, and the shape of its messages.
import { error, Refusal, type Details } from '../../diagnostics/diagnostic.js';
import { positionAt, type Span } from '../../diagnostics/source.js';
import { parseFormula } from '../../logic/parse-formula.js';
import type { Condition, Members, Name } from './ast.js';
import { MAX_DEPTH, tooDeep } from './depth.js';
import { describeToken, foreignSymbolHint, hintAfterExpression, isKeyword, misspelling } from './mistakes.js';
import { kindSet, LABEL_KEYWORDS, type TokenKind, type Tokens } from './tokens.js';

const WORD_LABELS = kindSet('name', ...LABEL_KEYWORDS);

export class Cursor {
  readonly tokens: Tokens;
  index = 0;
  kind: TokenKind;
  /** The last `|` that a list of arms left to an outer form, because no arm follows it. */
  declinedBar = -1;
  /** The same for a `case`. */
  barAfterCase = -1;
  /** If set, this reads the members of a module and its closing braces, whatever errors they have. */
  recoverMembers?: () => Members;
  private depth = 0;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
    this.kind = tokens.kinds[0];
  }

  /** A method, so that TypeScript does not carry what it knows of `kind` past a call that moves on. */
  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** For the words that have a meaning in some places, and are not reserved. */
  atWord(word: string): boolean {
    return this.kind === 'name' && this.textOf(this.index) === word;
  }

  isLabel(distance: number): boolean {
    return WORD_LABELS.has(this.peek(distance)) || this.peek(distance) === 'integer';
  }

  peek(distance: number): TokenKind {
    return this.tokens.kinds[this.index + distance] ?? 'eof';
  }

  /** Moves on, and gives the index of the token passed. */
  advance(): number {
    this.kind = this.tokens.kinds[this.index + 1];
    return this.index++;
  }

  restartAt(index: number): void {
    this.index = index;
    this.kind = this.tokens.kinds[index];
    this.depth = 0;
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  acceptDouble(brace: '{' | '}'): boolean {
    return this.peek(1) === brace && this.accept(brace) && this.accept(brace);
  }

  /** Takes the current token, whatever it is. */
  take(): Name {
    return { text: this.textOf(this.index), span: this.spanOf(this.advance()) };
  }

  /** Takes `(`, items with commas between them, and `)`. */
  bracketedList<T>(parseItem: (cursor: Cursor) => T): T[] {
    const opener = this.advance();
    const items: T[] = [];
    if (!this.at(')')) {
      do items.push(parseItem(this));
      while (this.accept(','));
    }
    this.close(')', opener);
    return items;
  }

  spanOf(index: number): Span {
    return { source: this.tokens.source, start: this.tokens.starts[index], end: this.tokens.ends[index] };
  }

  textOf(index: number): string {
    return this.tokens.source.text.slice(this.tokens.starts[index], this.tokens.ends[index]);
  }

  /** From the token `first` to the last one passed. */
  from(first: number): Span {
    return { source: this.tokens.source, start: this.tokens.starts[first], end: this.tokens.ends[this.index - 1] };
  }

  /** Bounds the parser's own recursion. */
  descend(): void {
    if (++this.depth > MAX_DEPTH) throw new Refusal(tooDeep(this.spanOf(this.index)));
  }

  ascend(): void {
    this.depth--;
  }

  refuse(message: string, span: Span, details?: Details): never {
    throw new Refusal(error('syntax', message, span, details));
  }

  /** Refuses the current token. `opener` is the token that starts the unfinished form. */
  fail(expected: string, hint?: string, opener?: number): never {
    const { tokens, index } = this;
    const foreign = foreignSymbolHint(tokens, index);
    if (index === this.declinedBar && !foreign) this.failAfterBar();
    if (index === this.barAfterCase && !foreign) this.failAfterCase();
    const span = this.spanOf(index);
    const lineOf = (token: number): number => positionAt(tokens.source, tokens.starts[token]).line;
    const isOpen = opener !== undefined && lineOf(opener) !== lineOf(index);
    const notes = isOpen
      ? [{ message: `The unfinished ${describeToken(tokens, opener)} is here.`, span: this.spanOf(opener) }]
      : undefined;
    // What is left out at the end of a line shows only on the next.
    if (isOpen && ![lineOf(opener), lineOf(index)].includes(lineOf(index - 1)))
      notes?.push({ message: 'It goes on up to here.', span: this.spanOf(index - 1) });
    this.refuse(`Expected ${expected}, but found ${describeToken(tokens, index)}.`, span, {
      notes,
      hint: foreign ?? hint,
    });
  }

  private failAfterBar(): never {
    this.advance();
    const hint =
      this.at('name') && this.peek(1) !== '=>'
        ? `A constructor starts with a backquote: \`${this.textOf(this.index)}.`
        : "Each arm starts with a constructor. The arm for all others is written '... =>'.";
    this.fail("a constructor after '|'", hint);
  }

  private failAfterCase(): never {
    this.advance();
    const hint = this.at('`')
      ? "A pattern cannot test for a constructor. Use 'match value with cases ...'."
      : undefined;
    this.fail("a pattern and '=>' after '|'", hint);
  }

  /** Takes a token that goes on with the form started at `opener`. */
  expect(kind: TokenKind, purpose: string, opener?: number, hint?: string): void {
    if (this.accept(kind)) return;
    const explained = hintAfterExpression(this.kind) ?? foreignSymbolHint(this.tokens, this.index);
    const slip =
      isKeyword(kind) && !explained ? misspelling(this.tokens, opener ?? this.index, this.index, kind) : undefined;
    if (slip !== undefined) {
      const message = `Expected '${kind}' ${purpose}, but found ${describeToken(this.tokens, slip)}.`;
      this.refuse(message, this.spanOf(slip), { hint: `Did you mean '${kind}'?` });
    }
    const arrow = kind === '=>' && (this.at('=') || this.at('->')) ? "The arrow is written '=>'." : undefined;
    this.fail(`'${kind}' ${purpose}`, arrow ?? hint ?? hintAfterExpression(this.kind), opener);
  }

  /** Takes the bracket that ends a list of items with commas between them. */
  close(kind: TokenKind, opener: number): void {
    if (!this.accept(kind)) this.fail(`',' or '${kind}'`, hintAfterExpression(this.kind), opener);
  }

  reservedHint(): string | undefined {
    return isKeyword(this.kind) ? `'${this.kind}' is a reserved word, so it cannot be a name.` : undefined;
  }

  name(expected: string): Name {
    if (!this.at('name')) this.fail(expected, this.reservedHint());
    return this.take();
  }

  label(expected: string): Name {
    if (WORD_LABELS.has(this.kind)) return this.take();
    if (!this.at('integer')) this.fail(expected, this.at('`') ? 'Leave the backquote out here.' : this.reservedHint());
    const text = this.textOf(this.index).replace(/^0+/, '');
    if (!/^\d+$/.test(text))
      this.fail(expected, 'A label is a name or a positive integer. The parts of a tuple count from 1.');
    return { text, span: this.spanOf(this.advance()) };
  }

  constructorLabel(expected: string): Name {
    const first = this.index;
    if (!this.accept('`')) {
      const hint = `A constructor starts with a backquote: \`${this.at('name') ? this.textOf(first) : 'Name'}.`;
      this.fail(expected, hint);
    }
    return { text: this.label('the name of a constructor after the backquote').text, span: this.from(first) };
  }

  /** Takes the current token, an annotation. */
  condition(): Condition {
    const span = this.spanOf(this.advance());
    const start = this.tokens.formulaStarts.get(span.start)!;
    return { formula: parseFormula({ source: span.source, start, end: span.end - 1 }), span };
  }

  when(): Condition | undefined {
    if (!this.at('@when')) return undefined;
    const condition = this.condition();
    if (this.at('@when')) {
      const hint = 'Join the formulas: @when (A and B).';
      this.refuse("An item takes only one '@when'.", this.spanOf(this.index), { hint });
    }
    return condition;
  }
}
