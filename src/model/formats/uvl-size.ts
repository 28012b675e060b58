import type { Span } from '../../diagnostics/source.js';
import { Tally } from '../../support/limit.js';
import { UVL_LINES, UVL_TOKENS } from './limits.js';

const IS_LETTER = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
const [TAB, LINE_FEED, RETURN, SPACE] = [...'\t\n\r '].map((character) => character.charCodeAt(0));

/** The size of a model so far. An imported file counts once for each use. */
export class UvlSize {
  readonly lines = new Tally(UVL_LINES);
  readonly tokens = new Tally(UVL_TOKENS);

  addAgain(lines: readonly { readonly tokens: readonly Span[] }[], { source, start }: Span): void {
    this.lines.add(lines.length, source, start);
    for (const { tokens } of lines) this.tokens.add(tokens.length, source, start);
  }

  /** A quick test that may overestimate: it takes comments and strings for tokens too. */
  mightPass(text: string): boolean {
    if (!this.lines.lacks(text.length / 2 + 1) && !this.tokens.lacks(text.length)) return false;
    let [lines, tokens, inWord] = [1, 0, false];
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const isLetter = code < IS_LETTER.length && IS_LETTER[code] === 1;
      if (isLetter ? !inWord : code !== SPACE && (code < TAB || code > RETURN)) tokens++;
      else if (code === LINE_FEED || code === RETURN) lines++;
      inWord = isLetter;
    }
    return this.lines.lacks(lines) || this.tokens.lacks(tokens);
  }
}
