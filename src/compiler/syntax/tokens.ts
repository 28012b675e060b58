import type { Source } from '../../diagnostics/source.js';

/** Reserved, but usable as labels, because the original language did not reserve them. */
export const LABEL_KEYWORDS = ['module', 'template', 'handle', 'rehandle', 'unhandle', 'without'] as const;

// prettier-ignore
export const KEYWORDS = [
  'and', 'andalso', 'as', 'case', 'cases', 'default', 'else', 'end', 'false', 'fn', 'fun', 'handling', 'if', 'in',
  'isnull', 'let', 'match', 'nocases', 'not', 'of', 'orelse', 'raise', 'rehandling', 'then', 'true', 'try', 'val',
  'where', 'with', ...LABEL_KEYWORDS,
] as const;

// prettier-ignore
export const SYMBOLS = [
  '(', ')', '[', ']', '{', '}', '{|', '|}', ',', ';', '|', '.', '...', '!', '`', '_', ':', '::', ':=', '=', '=>',
  '==', '<>', '<', '<=', '>', '>=', '+', '++', '-', '*', '/', '%', '^', '->', '~>', '~', '..',
] as const;

export type TokenKind =
  | (typeof KEYWORDS)[number]
  | (typeof SYMBOLS)[number]
  | 'name'
  | 'integer'
  | 'string'
  | 'typeVariable'
  | '@when'
  | '@if'
  | 'eof';

/** The tokens, as parallel arrays. The last token is `eof`. */
export interface Tokens {
  readonly source: Source;
  readonly kinds: readonly TokenKind[];
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** From the start of an annotation to the start of its formula. */
  readonly formulaStarts: ReadonlyMap<number, number>;
}

export function kindSet(...kinds: TokenKind[]): ReadonlySet<TokenKind> {
  return new Set(kinds);
}

export const OPENING = kindSet('(', '[', '{', '{|');
export const CLOSING = kindSet(')', ']', '}', '|}');

/** How tightly each operator binds. */
export const Level = {
  typed: -2,
  sequence: -1,
  any: 0,
  handle: 1,
  assign: 2,
  where: 3,
  orelse: 4,
  andalso: 5,
  compare: 6,
  cons: 7,
  sum: 8,
  product: 9,
  keywordForm: 10,
  application: 11,
  selection: 12,
} as const;

/** The operators that follow an expression. */
export const OPERATOR_LEVELS: ReadonlyMap<TokenKind, number> = new Map<TokenKind, number>([
  ...(['handle', 'rehandle', 'unhandle'] as const).map((kind) => [kind, Level.handle] as const),
  ['where', Level.where],
  ['orelse', Level.orelse],
  ['andalso', Level.andalso],
  ...(['==', '<>', '<', '<=', '>', '>='] as const).map((kind) => [kind, Level.compare] as const),
  ['::', Level.cons],
  ...(['+', '-', '^'] as const).map((kind) => [kind, Level.sum] as const),
  ...(['*', '/', '%'] as const).map((kind) => [kind, Level.product] as const),
]);
