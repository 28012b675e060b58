// The comments between tokens. Each keeps its neighbours, and whether it shares a line with them.
import { commentEnd } from '../syntax/lexer.js';
import type { Tokens } from '../syntax/tokens.js';

export interface Comment {
  readonly text: string;
  readonly start: number;
}

export interface CommentLine {
  readonly comments: readonly Comment[];
  readonly afterBlankLine: boolean;
}

/** What stands between a token and the one before it. */
export interface Gap {
  /** The comments that end the line of the token before. */
  readonly trailing: readonly Comment[];
  readonly ownLines: readonly CommentLine[];
  /** Whether a blank line stands directly above the token's line. */
  readonly afterBlankLine: boolean;
  /** The comments before the token on its line. */
  readonly leading: readonly Comment[];
}

const EMPTY: Gap = { trailing: [], ownLines: [], afterBlankLine: false, leading: [] };

/** The gap before the token at `index`. That of `eof` reaches to the end of the text. */
export function gapBefore({ source: { text }, kinds, starts, ends }: Tokens, index: number): Gap {
  const isLast = kinds[index] === 'eof';
  const [start, end] = [index > 0 ? ends[index - 1] : 0, isLast ? text.length : starts[index]];
  if (end - start < 2) return EMPTY;
  const lines = [{ comments: [] as Comment[], afterBlankLine: false }];
  for (let at = start; at < end; at++) {
    const last = lines[lines.length - 1];
    if (text[at] === '(') {
      const after = commentEnd(text, at, end);
      last.comments.push({ text: text.slice(at, after), start: at });
      at = after - 1;
    } else if (text[at] === '\n') {
      if (lines.length > 1 && last.comments.length === 0) last.afterBlankLine = true;
      else lines.push({ comments: [], afterBlankLine: false });
    }
  }
  const own = isLast ? { comments: [], afterBlankLine: false } : lines.pop()!;
  const trailing = index > 0 ? (lines.shift()?.comments ?? []) : [];
  const ownLines = lines.filter(({ comments }) => comments.length > 0);
  return { trailing, ownLines, afterBlankLine: own.afterBlankLine, leading: own.comments };
}

/** The comments of a gap after which a line must end. */
export function lineComments({ trailing, ownLines }: Gap): Comment[] {
  return [...trailing, ...ownLines.flatMap(({ comments }) => comments)];
}

export const endsLine = ({ trailing, ownLines }: Gap): boolean => trailing.length > 0 || ownLines.length > 0;

export const hasComments = (gap: Gap): boolean => endsLine(gap) || gap.leading.length > 0;

/** A comment whose first line has moved between two columns. Its other lines go along, unless one starts further left. */
export function moved(comment: string, from: number, to: number): string {
  const [first, ...others] = comment.split('\n');
  const isBlank = (line: string): boolean => line.trim() === '';
  if (from === to || !others.every((line) => isBlank(line.slice(0, from)))) return comment;
  return [first, ...others.map((line) => (isBlank(line) ? '' : ' '.repeat(to) + line.slice(from)))].join('\n');
}
