// The one layout of MLPolyR. docs/formatting.md describes it.
import { printer } from 'prettier/doc';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import type { SourceFile } from '../syntax/ast.js';
import { tokenize } from '../syntax/lexer.js';
import { parseFile } from '../syntax/parser.js';
import type { Tokens } from '../syntax/tokens.js';
import { gapBefore, lineComments, moved, type Comment } from './comments.js';
import { layDeclarations } from './declarations.js';
import { partsOfFile } from './parts.js';
import { before, commentLines, hardline, wordsOfAnnotation, type Doc } from './spacing.js';

const PAGE = { printWidth: 120, tabWidth: 4, useTabs: false };

const tokensOf = (source: Source): Tokens => tokenize({ source, start: 0, end: source.text.length });

/** The text of `source` laid out, with `\n` for every line end. Gives none if it has syntax errors. */
export function formatSource(source: Source): { text?: string; diagnostics: Diagnostic[] } {
  const { file, diagnostics } = parseFile(source);
  if (!file || diagnostics.length > 0) return { diagnostics };
  if (source.text.includes('\r')) return formatSource({ ...source, text: source.text.replace(/\r\n?/g, '\n') });
  const tokens = tokensOf(source);
  const { formatted } = printer.printDocToString(layFile(file, tokens), PAGE);
  // Comments are printed after a line break, also those that start the file.
  const laidOut = tokensOf({ ...source, text: formatted.trimStart() });
  return { text: withCommentsAligned(laidOut, pairComments(tokens, laidOut), source.text), diagnostics };
}

function layFile(file: SourceFile, tokens: Tokens): Doc {
  const { parts, end } = partsOfFile(file, tokens);
  return [parts.length > 0 ? [before(parts[0], ''), layDeclarations(parts)] : '', commentLines(end), hardline];
}

function spelling({ source, kinds, starts, ends }: Tokens, index: number): string {
  const text = source.text.slice(starts[index], ends[index]);
  return kinds[index] === '@when' || kinds[index] === '@if' ? wordsOfAnnotation(text).join(' ') : text;
}

/**
 * The comments of several lines that may move, before and after. Throws if a token or a comment differs, so that a bug
 * in the layout cannot damage a file.
 */
function pairComments(old: Tokens, laidOut: Tokens): [Comment, Comment][] {
  const pairs: [Comment, Comment][] = [];
  const areSame = (a: readonly Comment[], b: readonly Comment[]): boolean =>
    a.length === b.length && a.every(({ text }, index) => text === b[index].text);
  for (let index = 0; index < old.kinds.length; index++) {
    const [oldGap, newGap] = [gapBefore(old, index), gapBefore(laidOut, index)];
    const [was, is] = [lineComments(oldGap), lineComments(newGap)];
    if (
      spelling(old, index) !== spelling(laidOut, index) ||
      !areSame(was, is) ||
      !areSame(oldGap.leading, newGap.leading)
    )
      throw new Error(`The layout would change ${old.source.path} at offset ${old.starts[index]}.`);
    was.forEach((comment, place) => comment.text.includes('\n') && pairs.push([comment, is[place]]));
  }
  return pairs;
}

/** Only now is the new column of each comment known. */
function withCommentsAligned({ source: { text } }: Tokens, pairs: readonly [Comment, Comment][], old: string): string {
  const columnAt = (within: string, offset: number): number => offset - within.lastIndexOf('\n', offset) - 1;
  const pieces: string[] = [];
  let done = 0;
  for (const [was, is] of pairs) {
    const lead = (pieces.at(-1) ?? '') + text.slice(done, is.start);
    const comment = moved(is.text, columnAt(old, was.start), columnAt(lead, lead.length));
    pieces.push(text.slice(done, is.start), comment);
    done = is.start + is.text.length;
  }
  return pieces.join('') + text.slice(done);
}
