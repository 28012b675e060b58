// What a writer probably meant: hints for the habits that people bring from other languages.
import { nearest } from '../../diagnostics/suggest.js';
import { KEYWORDS, kindSet, type TokenKind, type Tokens } from './tokens.js';

const COMMENTS = 'Comments are written (* like this *).';
const QUOTES = 'Strings are written in straight double quotes: "like this".';

const CHARACTER_HINTS: readonly (readonly [RegExp, string])[] = [
  [/['‘’“”„«»]/, QUOTES],
  [/&/, "For 'and' between two tests, write 'andalso'."],
  [/#/, `To select a field, write record.label. A byte is written #"a". ${COMMENTS}`],
  [/\\/, 'A function is written fn x => body.'],
  [/[−–—]/, "For a minus, write '-'."],
  [/\p{Z}/u, 'It looks like a space, but is none. Replace it with one.'],
  [/\p{Cf}/u, 'It is invisible. Delete it.'],
  [/\0/, 'This does not look like a text file.'],
  [/[\p{L}\p{M}]/u, "Names hold only the letters a to z, digits, _ and '. Strings and comments may hold any text."],
];

export function strayCharacter(character: string): { message: string; hint?: string } {
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{Z}\p{M}]/u.test(character) ? code : character === "'" ? `"'"` : `'${character}'`;
  const hint = CHARACTER_HINTS.find(([pattern]) => pattern.test(character))?.[1];
  return { message: `Unexpected character ${shown}.`, hint };
}

/** Text that is split into several tokens here, though it is one elsewhere. */
const FOREIGN_SYMBOLS = new Map([
  ['!=', "For 'not equal', write '<>'."],
  ['/=', "For 'not equal', write '<>'."],
  ['||', "For 'or' between two tests, write 'orelse'."],
  ['//', COMMENTS],
  ['/*', COMMENTS],
  ['--', COMMENTS],
  ['*)', "This '*)' closes no comment."],
]);

/** The tokens of types, where no type can stand. */
const TYPE_TOKEN_HINTS: Partial<Record<TokenKind, string>> = {
  '~': "A negative number is written with '-'.",
  '..': "Outside types, the rest is written '...'.",
  typeVariable: QUOTES,
};

const NEEDS_BRACKETS = kindSet('`', 'not', 'isnull', 'fn', 'if', '@if', 'case', 'cases', 'match', 'raise', 'try');
const DECLARATION_STARTS = kindSet('val', 'fun', 'module', 'template');

export const isKeyword = (kind: TokenKind): boolean => (KEYWORDS as readonly string[]).includes(kind);

export function describeToken({ source, kinds, starts, ends }: Tokens, index: number): string {
  const kind = kinds[index];
  if (kind === 'eof') return 'nothing more';
  if (kind === '{' && kinds[index + 1] === '{') return "'{{'";
  if (kind === 'string') return 'a string';
  if (kind === '`') return 'a constructor';
  if (kind !== 'name' && kind !== 'integer' && kind !== 'typeVariable') return `'${kind}'`;
  const text = source.text.slice(starts[index], ends[index]);
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return kind === 'typeVariable' ? `the type variable ${shown}` : `'${shown}'`;
}

export function foreignSymbolHint({ source, starts }: Tokens, index: number): string | undefined {
  const at = starts[index];
  const pair = (start: number): string | undefined => FOREIGN_SYMBOLS.get(source.text.slice(start, start + 2));
  return pair(at) ?? (index > 0 && starts[index - 1] === at - 1 ? pair(at - 1) : undefined);
}

/** A misspelt keyword reads as one more argument, so the parser stops only some tokens after it. */
export function misspelling(tokens: Tokens, from: number, to: number, keyword: string): number | undefined {
  const { source, kinds, starts, ends } = tokens;
  for (let index = to; index >= Math.max(from, to - 30); index--) {
    if (kinds[index] !== 'name') continue;
    const word = source.text.slice(starts[index], ends[index]);
    if (word.length > 2 && nearest(word, [keyword])) return index;
  }
  return undefined;
}

/** Why a complete expression might be followed by this token. */
export function hintAfterExpression(kind: TokenKind): string | undefined {
  if (NEEDS_BRACKETS.has(kind)) return 'If this starts an argument, put the argument in brackets.';
  if (kind === '=') return "To compare, write '=='. A definition starts with 'val' or 'fun'.";
  if (kind === ';') return "';' joins expressions only inside brackets, or between 'in' and 'end' of a 'let'.";
  if (kind === ':')
    return "A value and its type stand in brackets: (x : int). To put an element before a list, write '::'.";
  if (kind === 'and') return "For 'and' between two tests, write 'andalso'.";
  if (kind === ':=') return 'Only a field of a mutable record can be assigned: record!label := value.';
  return TYPE_TOKEN_HINTS[kind];
}

/** Why this token might stand where an expression should start. */
export function hintForExpression(kind: TokenKind, previous: TokenKind | undefined): string | undefined {
  if (previous === ',' && kind !== 'eof') return "Remove the ',' before it, or add the missing item.";
  if (previous === ';') return "';' stands between expressions, not after the last one.";
  if (kind === '@when') {
    return "'@when' marks a declaration, an arm, a field, a list element or a step. Here, write @if (Feature) then a else b.";
  }
  if (kind === '!') return 'To read a mutable field, write record!label. To negate a test, write not test.';
  if (kind === '_') return "'_' is a pattern and has no value. Names start with a letter.";
  if (DECLARATION_STARTS.has(kind)) return "Declarations inside an expression stand between 'let' and 'in'.";
  return TYPE_TOKEN_HINTS[kind];
}
