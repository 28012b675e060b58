// Handlebars' parser, with its places as spans and its errors in plain words.
import type {} from 'handlebars';
// This module is private to Handlebars, so package.json pins the version.
import handlebars from 'handlebars/dist/cjs/handlebars/compiler/base.js';
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';

export const handlebarsError = (message: string, span: Span, hint?: string): Refusal =>
  new Refusal(error('template', message, span, { hint }));

export class HandlebarsSyntax {
  private readonly lineStarts: number[];

  /** `seen` is the text that Handlebars gets, which is as long as the source's. */
  constructor(
    readonly source: Source,
    readonly seen: string,
  ) {
    this.lineStarts = [0, ...Array.from(seen.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  private offset({ line, column }: hbs.AST.Position): number {
    return Math.min((this.lineStarts[line - 1] ?? Infinity) + column, this.seen.length);
  }

  span({ loc }: hbs.AST.Node): Span {
    return { source: this.source, start: this.offset(loc.start), end: this.offset(loc.end) };
  }

  parse(): hbs.AST.Program {
    try {
      return handlebars.parse(this.seen);
    } catch (thrown) {
      if (thrown instanceof RangeError) throw thrown;
      throw this.syntaxError(thrown as Error & { lineNumber?: number; column?: number });
    }
  }

  private syntaxError({ message, lineNumber, column }: Error & { lineNumber?: number; column?: number }): Refusal {
    const { first_line, first_column } = handlebars.parser.lexer.yylloc;
    const start = this.offset({ line: lineNumber ?? first_line, column: column ?? first_column });
    const span = { source: this.source, start, end: start + 1 };
    const mismatch = /^(.*) doesn't match (.*) - /.exec(message);
    if (mismatch) return handlebarsError(`This {{#${mismatch[1]}}} is closed by {{/${mismatch[2]}}}.`, span);
    const unclosed = /OPEN_ENDBLOCK.*got 'EOF'$/.test(message) && this.unclosedBlock();
    if (unclosed) return handlebarsError('This block is never closed.', unclosed);
    if (/got 'OPEN_ENDBLOCK'$/.test(message))
      return handlebarsError('There is no open block for this tag to close.', span);
    if (/got 'INVERSE'$/.test(message)) return handlebarsError('An {{else}} stands once, inside a block.', span);
    const hint = /got 'CLOSE_UNESCAPED'$/.test(message)
      ? "Put a space between a tag's '}}' and the '}' after it."
      : "A tag ends in '}}'. For the text '{{', write '\\{{'.";
    return handlebarsError('Handlebars cannot read this tag.', span, hint);
  }

  private unclosedBlock(): Span | undefined {
    const open: Span[] = [];
    for (const { 0: tag, 1: mark, index } of this.seen.matchAll(/(?<!\\)\{\{~?([#/])\s*\w*/g)) {
      if (mark === '#') open.push({ source: this.source, start: index, end: index + tag.length });
      else open.pop();
    }
    return open.at(-1);
  }
}
