// UVL text as logical lines of tokens. Comments are dropped, and line breaks inside brackets do not count.
import type { Source, Span } from '../../diagnostics/source.js';
import { syntaxError } from './format.js';
import { UvlSize } from './uvl-size.js';

/** A `word` is bare and may be a keyword; `quoted` is a name or a string, without its quotes. */
export interface UvlToken extends Span {
  readonly kind: 'word' | 'quoted' | 'symbol';
  readonly text: string;
}

export interface UvlLine {
  readonly indent: string;
  readonly tokens: readonly UvlToken[];
}

// Published files have bare names with almost any character, so a word is whatever is not something else.
const LETTER = String.raw`[^\s"{}[\](),!&|=<>/]`;
const WORD_TEXT = String.raw`${LETTER}+(?:/(?![/*])${LETTER}*)*`;
const WORD = new RegExp(WORD_TEXT, 'y');
const QUOTED_PATH = new RegExp(String.raw`(?:${LETTER}*\.)?"[^"\n]*"(?:\.(?:"[^"\n]*"|${WORD_TEXT}))*`, 'y');
const LONE_SYMBOLS = '&|,()[]{}';
const SYMBOL = /<=>|=>|[=!<>]=|[^]/y;
const BLANKS = /[^\S\r\n]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const AFTER_STRING = /[\s,}\]).&|=<>!/]|$/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

export function isWord(token: UvlToken | undefined, text: string): boolean {
  return token?.kind === 'word' && token.text === text;
}

export function isSymbol(token: UvlToken | undefined, text: string): boolean {
  return token?.kind === 'symbol' && token.text === text;
}

class Scanner {
  private readonly text: string;
  private readonly open: UvlToken[] = [];
  private at = 0;

  constructor(
    private readonly source: Source,
    private readonly size: UvlSize,
  ) {
    this.text = source.text;
  }

  /** Unless `keeps` is set, it only checks the lines against the limits. */
  lines(keeps: boolean): UvlLine[] {
    const lines: UvlLine[] = [];
    for (; this.at < this.text.length; this.at++) {
      const indent = this.text.slice(this.at, this.skipBlanks());
      if (!this.skipToToken()) continue;
      const tokens = this.tokensOfLine(keeps);
      if (keeps) lines.push({ indent, tokens });
    }
    if (this.open.length > 0) throw syntaxError(`This '${this.open[0].text}' is never closed.`, this.open[0]);
    return lines;
  }

  private tokensOfLine(keeps: boolean): UvlToken[] {
    const { source, size } = this;
    size.lines.add(1, source, this.at);
    const tokens: UvlToken[] = [];
    do {
      size.tokens.add(1, source, this.at);
      const token = this.token();
      if (keeps) tokens.push(token);
    } while (this.skipToToken());
    // The copy has no room to grow, which halves the memory of short lines.
    return tokens.slice();
  }

  /** Where the pattern ends if it matches at `from`, or else -1. */
  private endOf(pattern: RegExp, from = this.at): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  /** Gives the new place. Spaces and tabs are passed without the pattern, which is slower. */
  private skipBlanks(): number {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const next = text[this.at];
      if (next === ' ' || next === '\t') continue;
      if (next > '~' || next === '\v' || next === '\f') this.at = this.endOf(BLANKS);
      break;
    }
    return this.at;
  }

  private here(length: number): Span {
    return { source: this.source, start: this.at, end: this.at + length };
  }

  /** Gives false at the end of a logical line. */
  private skipToToken(): boolean {
    const { text } = this;
    while (this.skipBlanks() < text.length) {
      const character = text[this.at];
      if (character === '\n' || character === '\r') {
        if (this.open.length === 0) return false;
        this.at++;
      } else if (character === '/' && text[this.at + 1] === '/') this.at = this.endOf(REST_OF_LINE);
      else if (character === '/' && text[this.at + 1] === '*') {
        const end = text.indexOf('*/', this.at + 2);
        if (end < 0) throw syntaxError('This comment is never closed.', this.here(2));
        this.at = end + 2;
      } else return true;
    }
    return false;
  }

  private take(kind: UvlToken['kind'], end: number, text = this.text.slice(this.at, end)): UvlToken {
    const start = this.at;
    this.at = end;
    return { kind, text, source: this.source, start, end };
  }

  private token(): UvlToken {
    const { text } = this;
    const first = text[this.at];
    if (first === "'" || (first === '"' && this.open[0]?.text === '{')) return this.string(first);
    if (LONE_SYMBOLS.includes(first)) return this.symbol(this.at + 1);
    const wordEnd = first === '"' ? -1 : this.endOf(WORD);
    const pathEnd = first === '"' || text[wordEnd] === '"' ? this.endOf(QUOTED_PATH) : -1;
    if (pathEnd >= 0) return this.take('quoted', pathEnd, text.slice(this.at, pathEnd).replaceAll('"', ''));
    if (wordEnd >= 0) return this.take('word', wordEnd);
    if (first === '"') throw syntaxError('This name has no closing quote on its line.', this.here(1));
    return this.symbol(this.endOf(SYMBOL));
  }

  private symbol(end: number): UvlToken {
    const first = this.text[this.at];
    const symbol = this.take('symbol', end);
    if ('([{'.includes(first)) this.open.push(symbol);
    else if (')]}'.includes(first)) this.close(symbol);
    return symbol;
  }

  private close(closer: UvlToken): void {
    const opener = this.open.pop();
    if (!opener) throw syntaxError(`This '${closer.text}' closes no bracket.`, closer);
    if (CLOSERS[opener.text] !== closer.text) {
      throw syntaxError(`This '${opener.text}' is closed by a '${closer.text}'.`, opener);
    }
  }

  /** UVL has no escapes, but descriptions are published with line breaks, and with quotes inside their words. */
  private string(quote: string): UvlToken {
    const { text, at } = this;
    let end = text.indexOf(quote, at + 1);
    while (end >= 0 && this.isInnerQuote(end)) end = text.indexOf(quote, end + 1);
    if (end < 0) throw syntaxError('This string has no closing quote.', this.here(1));
    return this.take('quoted', end + 1, text.slice(at + 1, end));
  }

  private isInnerQuote(at: number): boolean {
    if (this.text[at - 1] !== '\\') return this.endOf(AFTER_STRING, at + 1) < 0 && /\w/.test(this.text[at - 1]);
    return !/[,}\]]/.test(this.text.charAt(this.endOf(BLANKS, at + 1)));
  }
}

export function uvlLines(source: Source, size: UvlSize): UvlLine[] {
  if (size.mightPass(source.text)) {
    // Counted first, so that a refusal takes no memory.
    const trial = new UvlSize();
    [trial.lines.count, trial.tokens.count] = [size.lines.count, size.tokens.count];
    new Scanner(source, trial).lines(false);
  }
  return new Scanner(source, size).lines(true);
}
