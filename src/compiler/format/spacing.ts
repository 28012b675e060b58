// Tokens, and what goes between two parts: a space or a line break, and the comments that stood there.
import { builders } from 'prettier/doc';
import { endsLine, type Comment, type Gap } from './comments.js';
import type { Part, Token } from './parts.js';

export type Doc = builders.Doc;
export const { align, breakParent, fill, group, hardline, ifBreak, indent, line, softline } = builders;
const { join, lineSuffix, literalline } = builders;

const sideBySide = (comments: readonly Comment[]): string => comments.map(({ text }) => text).join(' ');

/** The comments that end a line or fill one. A comment after code does not count towards the width. */
export function commentLines({ trailing, ownLines }: Gap, keepsFirstBlankLine = true): Doc {
  return [
    trailing.length > 0 ? lineSuffix(` ${sideBySide(trailing)}`) : '',
    ownLines.map(({ comments, afterBlankLine }, index) => [
      afterBlankLine && (index > 0 || keepsFirstBlankLine) ? hardline : '',
      hardline,
      sideBySide(comments),
    ]),
  ];
}

/** What goes before `part`: `separator`, unless comments there need a line break. */
export function before({ gap }: Part, separator: Doc): Doc {
  if (endsLine(gap)) return [commentLines(gap, false), gap.afterBlankLine ? hardline : '', hardline];
  return separator === '' && gap.leading.length > 0 ? ' ' : separator;
}

/** The same between the items of a list, where a blank line stays. */
export function between({ gap }: Part, separator: Doc): Doc {
  if (!endsLine(gap) && !gap.afterBlankLine) return separator;
  return [commentLines(gap), gap.afterBlankLine ? hardline : '', hardline];
}

/** The same before what closes a block. Comments there are indented with the block. */
export function beforeClosing({ gap }: Part, separator: Doc): Doc {
  if (endsLine(gap)) return [indent(commentLines(gap)), hardline];
  return gap.leading.length > 0 && separator === softline ? line : separator;
}

const FORMULA_TOKEN = /"(?:[^"\\]|\\.)*"|<=>|=>|[()!&|]|[^\s"()!&|<=]+/gs;

/** An annotation, cut where a space goes. One with a comment after its keyword stays whole. */
export function wordsOfAnnotation(text: string): string[] {
  if (/^@\w+\s*\(\*/.test(text)) return [text];
  const words: string[] = [];
  let previous = '';
  for (const [word] of text.matchAll(FORMULA_TOKEN)) {
    if (word === ')' || previous === '(' || previous === '!') words[words.length - 1] += word;
    else words.push(word);
    previous = word;
  }
  return words;
}

const verbatim = (text: string): Doc => (text.includes('\n') ? join(literalline, text.split('\n')) : text);

function annotation(text: string): Doc {
  const [keyword, ...formula] = wordsOfAnnotation(text).map(verbatim);
  return formula.length === 0 ? keyword : [keyword, ' ', indent(fill(join(line, formula)))];
}

export function layToken({ token, text, gap }: Token): Doc {
  const own = token === '@when' || token === '@if' ? annotation(text) : text;
  if (gap.leading.length === 0) return own;
  return [verbatim(sideBySide(gap.leading)), [',', ';', ')', ']'].includes(token) ? '' : ' ', own];
}
