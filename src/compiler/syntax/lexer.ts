// Text to tokens. Braces are single tokens, since only the parser knows whether `}}` closes two records or a module.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { bytesOfCharacter, scanEscape } from './literals.js';
import { strayCharacter } from './mistakes.js';
import { KEYWORDS, SYMBOLS, type TokenKind, type Tokens } from './tokens.js';

const keywords = new Map<string, TokenKind>(KEYWORDS.map((word) => [word, word]));

/** By first character, longest first. */
const symbols: TokenKind[][] = Array.from({ length: 128 }, () => []);
for (const symbol of SYMBOLS.toSorted((a, b) => b.length - a.length)) symbols[symbol.charCodeAt(0)].push(symbol);

const HEXADECIMAL = /0x[\da-fA-F]+(?![\w'])/y;
/** Not `'a'`, which is another language's character. */
const TYPE_VARIABLE = /'_?[A-Za-z]\w*(?![\w'])/y;

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isBlank = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
const isNamePart = (code: number): boolean => isLetter(code) || isDigit(code) || code === 95 || code === 39;

/** The offset after the comment that opens at `start`, or -1 if it does not close before `limit`. */
export function commentEnd(text: string, start: number, limit: number): number {
  let depth = 1;
  for (let at = start + 2; at < limit - 1; at++) {
    const code = text.charCodeAt(at);
    if (code === 40 && text.charCodeAt(at + 1) === 42) {
      depth++;
      at++;
    } else if (code === 42 && text.charCodeAt(at + 1) === 41) {
      at++;
      if (--depth === 0) return at + 1;
    }
  }
  return -1;
}

class Lexer {
  private readonly source: Source;
  protected readonly text: string;
  protected at: number;
  private readonly formulaStarts = new Map<number, number>();

  constructor({ source, start, end }: Span) {
    this.source = source;
    this.text = source.text.slice(0, end);
    this.at = start;
  }

  run(): Tokens {
    const kinds: TokenKind[] = [];
    const starts: number[] = [];
    const ends: number[] = [];
    for (this.skipLayout(); this.at < this.text.length; this.skipLayout()) {
      starts.push(this.at);
      kinds.push(this.token());
      ends.push(this.at);
    }
    // A message about the end of the text belongs beside its last token, not on an empty line below.
    const last = ends.at(-1) ?? this.text.length;
    kinds.push('eof');
    starts.push(last);
    ends.push(last);
    return { source: this.source, kinds, starts, ends, formulaStarts: this.formulaStarts };
  }

  protected fail(message: string, start: number, end: number, hint?: string): never {
    throw new Refusal(error('syntax', message, { source: this.source, start, end }, { hint }));
  }

  private skipWhile(accepts: (code: number) => boolean): void {
    while (this.at < this.text.length && accepts(this.text.charCodeAt(this.at))) this.at++;
  }

  protected skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  protected skipLayout(): void {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (isBlank(code) || code === 0xfeff) this.at++;
      else if (code === 40 && text.startsWith('(*', this.at)) {
        const end = commentEnd(text, this.at, text.length);
        const hint = "Close it with '*)'. Comments nest, so each '(*' inside needs a '*)' of its own.";
        if (end < 0) this.fail('This comment is never closed.', this.at, this.at + 2, hint);
        this.at = end;
      } else return;
    }
  }

  protected token(): TokenKind {
    const { text, at: start } = this;
    const code = text.charCodeAt(start);
    if (isLetter(code)) {
      this.skipWhile(isNamePart);
      return keywords.get(text.slice(start, this.at)) ?? 'name';
    }
    if (isDigit(code)) {
      if (code !== 48 || !this.skip(HEXADECIMAL)) this.skipWhile(isDigit);
      return 'integer';
    }
    if (code === 34) return this.string();
    if (code === 35 && text[start + 1] === '"') return this.byte();
    if (code === 39 && this.skip(TYPE_VARIABLE)) return 'typeVariable';
    if (code === 64) return this.annotation();
    if (code < 128) {
      for (const symbol of symbols[code]) {
        if (symbol.length > 1 && !text.startsWith(symbol, start)) continue;
        this.at += symbol.length;
        return symbol;
      }
    }
    const character = String.fromCodePoint(text.codePointAt(start)!);
    const { message, hint } = strayCharacter(character);
    return this.fail(message, start, start + character.length, hint);
  }

  private string(): TokenKind {
    const { text, at: start } = this;
    for (let at = start + 1; ; at++) {
      if (at >= text.length || text[at] === '\n' || text[at] === '\r') {
        const hint = 'Close it with a double quote. For a line break inside a string, write \\n.';
        this.fail('This string is not closed on its line.', start, Math.min(at, text.length), hint);
      }
      if (text[at] === '"') {
        this.at = at + 1;
        return 'string';
      }
      if (text[at] !== '\\' || '\n\r'.includes(text[at + 1] ?? '\n')) continue;
      const { length, message, hint } = scanEscape(text, at);
      if (message) this.fail(message, at, at + length, hint);
      at += length - 1;
    }
  }

  /** `#"a"` is an integer. */
  private byte(): TokenKind {
    const start = this.at++;
    this.string();
    const { length } = bytesOfCharacter(this.text.slice(start, this.at));
    const hint = 'For text, write a string, without the #.';
    if (length !== 1) this.fail(`#"..." stands for one byte, but this has ${length}.`, start, this.at, hint);
    return 'integer';
  }

  /** `@when (formula)` or `@if (formula)` is one token, because formulas have a lexical syntax of their own. */
  private annotation(): TokenKind {
    const { text, at: start } = this;
    this.at++;
    this.skipWhile(isNamePart);
    const kind = text.slice(start, this.at);
    if (kind === '@') this.fail("Unexpected character '@'.", start, this.at, 'To join two lists, use List.append.');
    if (kind !== '@when' && kind !== '@if') {
      const hint = didYouMean(kind, ['@when', '@if']) ?? "The annotations are '@when' and '@if'.";
      this.fail(`Unknown annotation '${kind}'.`, start, this.at, hint);
    }
    this.skipLayout();
    const open = this.at;
    if (text[open] !== '(') {
      const hint = `Write it as ${kind} (Feature).`;
      this.fail(`Expected a formula in brackets after '${kind}'.`, start, start + kind.length, hint);
    }
    for (let at = open, depth = 0, quoted = false; at < text.length; at++) {
      if (text[at] === '"') quoted = !quoted;
      else if (quoted) at += text[at] === '\\' ? 1 : 0;
      else if (text[at] === '(') depth++;
      else if (text[at] === ')' && --depth === 0) {
        this.formulaStarts.set(start, open + 1);
        this.at = at + 1;
        return kind;
      }
    }
    return this.fail(`The formula of this '${kind}' is never closed.`, open, open + 1, "Close it with ')'.");
  }
}

const MAX_UNCLOSED = 100;
const NO_TOKEN = new Refusal([]);
/** A string, an annotation or a comment that is not sound, or else one character. */
const BROKEN_TOKEN = /#?"(?:[^"\\\r\n]|\\.)*"?|@\w*|\(\*.*|[^]/y;

class LenientLexer extends Lexer {
  hasErrors = false;
  /** Each comment or annotation that is never closed costs a search to the end of the text. */
  private unclosed = 0;

  protected override fail(): never {
    this.hasErrors = true;
    throw NO_TOKEN;
  }

  protected override skipLayout(): void {
    try {
      super.skipLayout();
    } catch {
      if (++this.unclosed > MAX_UNCLOSED) this.at = this.text.length;
    }
  }

  protected override token(): TokenKind {
    const { at } = this;
    try {
      if (!this.text.startsWith('(*', at)) return super.token();
    } catch {
      this.at = at;
      if (this.text[at] === '@' && ++this.unclosed > MAX_UNCLOSED) this.at = this.text.length;
    }
    this.skip(BROKEN_TOKEN);
    return '~';
  }
}

/** What is no token becomes a `~`, which fits no expression. */
export function tokenizeAnyText(source: Source): { tokens: Tokens; hasErrors: boolean } {
  const lexer = new LenientLexer({ source, start: 0, end: source.text.length });
  return { tokens: lexer.run(), hasErrors: lexer.hasErrors };
}

/** Throws a `Refusal` at the first text that is not a token. */
export function tokenize(span: Span): Tokens {
  return new Lexer(span).run();
}
