// A text being edited by whole tokens and comments, its "pieces". Only where a piece goes is white space touched.
import type { Source, Span } from '../../diagnostics/source.js';
import { commentEnd, tokenize } from './lexer.js';
import { CLOSING, OPENING, type TokenKind } from './tokens.js';

export type PieceKind = TokenKind | 'comment';

/** Which white space stays when pieces go: that before them, that after them, the one with more lines, or none. */
export type Spacing = 'before' | 'after' | 'wider' | 'none';

/** Pieces, both ends included. */
export interface Range {
  readonly first: number;
  readonly last: number;
}

const lineBreaks = (gap: string): number => gap.match(/\r\n?|\n/g)?.length ?? 0;
const lastLineStart = (text: string): number => Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;

function joinGaps(before: string, after: string, spacing: Spacing): string {
  if (spacing !== 'wider') return { before, after, none: '' }[spacing];
  if (lineBreaks(after) === 0) return lineBreaks(before) > 0 ? before : after || before;
  if (lineBreaks(before) <= lineBreaks(after)) return after;
  return before.slice(0, lastLineStart(before)) + after.slice(lastLineStart(after));
}

function indented(text: string, shift: number): string {
  if (shift === 0) return text;
  return text.replace(/(?<=[\r\n])[ \t]*(?![\s])/g, (indent) =>
    shift < 0 ? indent.slice(0, shift) : indent + ' '.repeat(shift),
  );
}

export class Draft {
  readonly kinds: PieceKind[] = [];
  private readonly texts: string[] = [];
  /** The white space before each piece. */
  private readonly gaps: string[] = [];
  private readonly columns: number[] = [];
  private readonly byStart = new Map<number, number>();
  private readonly byEnd = new Map<number, number>();
  private readonly removed = new Map<number, Spacing>();
  private readonly opened = new Map<number, number>();
  private readonly closed = new Map<number, number>();
  private readonly blocks = new Map<number, number>();

  constructor(source: Source) {
    const { text } = source;
    const { kinds, starts, ends } = tokenize({ source, start: 0, end: text.length });
    let [at, column] = [0, 0];
    const add = (kind: PieceKind, start: number, end: number): void => {
      const [gap, piece] = [text.slice(at, start), text.slice(start, end)];
      this.byStart.set(start, this.kinds.length);
      if (end > start) this.byEnd.set(end, this.kinds.length);
      this.kinds.push(kind);
      this.texts.push(piece);
      this.gaps.push(gap);
      this.columns.push((column = columnAfter(column, gap)));
      [at, column] = [end, columnAfter(column, piece)];
    };
    kinds.forEach((kind, token) => {
      const [start, end] = kind === 'eof' ? [text.length, text.length] : [starts[token], ends[token]];
      for (let open; (open = text.slice(at, start).indexOf('(*')) >= 0;) {
        add('comment', at + open, commentEnd(text, at + open, start));
      }
      add(kind, start, end);
    });
  }

  range({ start, end }: Span): Range {
    return { first: this.byStart.get(start)!, last: this.byEnd.get(end)! };
  }

  /** The token that stood next to `piece` in the source, in the direction `step`. */
  beside(piece: number, step: 1 | -1): number {
    let at = piece + step;
    while (this.kinds[at] === 'comment') at += step;
    return at;
  }

  /** The nearest token that stays. -1 if a bracket was put in between. */
  stayingBeside(piece: number, step: 1 | -1): number {
    const brackets = step > 0 ? this.closed : this.opened;
    for (let at = piece; !brackets.has(at);) {
      at += step;
      if (this.kinds[at] !== 'comment' && !this.removed.has(at)) return at;
    }
    return -1;
  }

  breaksBefore(piece: number): number {
    return lineBreaks(this.gaps[piece]);
  }

  startsLine(piece: number): boolean {
    return piece === 0 || this.breaksBefore(piece) > 0;
  }

  spansLines({ first, last }: Range): boolean {
    for (let at = first + 1; at <= last; at++) if (this.startsLine(at)) return true;
    return false;
  }

  remove(first: number, last: number, spacing: Spacing): void {
    for (let at = first; at <= last; at++) this.removed.set(at, at === last ? spacing : 'before');
  }

  replace(piece: number, kind: TokenKind): void {
    this.kinds[piece] = this.texts[piece] = kind;
  }

  append(piece: number, text: string): void {
    this.texts[piece] += text;
  }

  bracket({ first, last }: Range): void {
    this.opened.set(first, (this.opened.get(first) ?? 0) + 1);
    this.closed.set(last, (this.closed.get(last) ?? 0) + 1);
  }

  /** If the first piece moves sideways, the lines that are aligned under it move along. */
  keepAligned({ first, last }: Range): void {
    for (let at = first + 1; at <= last; at++) {
      if (this.columns[at] < this.columns[first] && this.startsLine(at)) return;
    }
    this.blocks.set(first, Math.max(last, this.blocks.get(first) ?? last));
  }

  toString(): string {
    const output: string[] = [];
    const shifts = [{ last: Infinity, shift: 0 }];
    let [gap, opening, column, edited] = [this.gaps[0], '', 0, false];
    let previous: PieceKind | undefined;
    const write = (text: string): void => {
      output.push(text);
      column = columnAfter(column, text);
    };
    this.kinds.forEach((kind, piece) => {
      const spacing = this.removed.get(piece);
      opening += '('.repeat(this.opened.get(piece) ?? 0);
      if (!spacing)
        write(
          edited && !previous && kind === 'eof'
            ? ''
            : (gap || (edited && needsSpace(previous, kind) ? ' ' : '')) + opening,
        );
      const last = this.blocks.get(piece);
      if (last !== undefined) {
        const target = spacing ? columnAfter(column, gap + opening) : column;
        shifts.push({ last, shift: target - this.columns[piece] });
      }
      if (!spacing) {
        write(indented(this.texts[piece], shifts.at(-1)!.shift));
        [opening, previous] = ['', kind];
      }
      if (this.closed.has(piece)) write(')'.repeat(this.closed.get(piece)!));
      while (shifts.at(-1)!.last <= piece) shifts.pop();
      const next = indented(this.gaps[piece + 1] ?? '', shifts.at(-1)!.shift);
      gap = spacing ? joinGaps(gap, next, spacing) : next;
      edited = spacing !== undefined;
    });
    return output.join('');
  }
}

function columnAfter(column: number, text: string): number {
  const start = lastLineStart(text);
  return (start === 0 ? column : 0) + text.length - start;
}

/** Two pieces that were apart must not run together. */
function needsSpace(left: PieceKind | undefined, right: PieceKind): boolean {
  if (!left || OPENING.has(left as TokenKind) || CLOSING.has(right as TokenKind)) return false;
  return ![',', ';', '.', '!', 'eof'].includes(right);
}
