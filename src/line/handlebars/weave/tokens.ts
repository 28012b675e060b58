// The tokens of all renderings of a Handlebars file in one list, each with its condition, and nested by their brackets.
import { tokenize } from '../../../compiler/syntax/lexer.js';
import { SYMBOLS, type TokenKind } from '../../../compiler/syntax/tokens.js';
import { attempt } from '../../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../../diagnostics/source.js';
import type { Formula } from '../../../logic/formula.js';
import { NEVER, type Conditions, type Presence } from '../../../model/conditions.js';
import type { HandlebarsFile } from '../../line.js';
import { assemble } from '../assemble.js';
import { isInert, START } from '../code-position.js';
import { misplacedLiteral } from '../literals.js';
import { across, runsOf, type Keep, type Run } from '../outcomes.js';
import type { Piece } from '../render.js';

/** The renderings cannot be made one text. Perhaps that is because those of `suspects` are not well formed. */
export class Unweavable extends Error {
  constructor(readonly suspects = NEVER) {
    super('The renderings cannot be woven.');
  }
}

export interface Guard {
  readonly formula: Formula;
  readonly when: Presence;
}

export interface Token extends Guard {
  readonly kind: TokenKind;
  readonly span: Span;
  /** Whether it touches the token before it in every variant. */
  readonly touches: boolean;
}

/** Brackets and what is between them, if no variant has only some of the two. Else the tokens are `loose`. */
export interface Group extends Guard {
  readonly kind: 'group' | 'loose';
  readonly opener: Token;
  readonly inside: readonly Part[];
  readonly closer: Token;
}

export type Part = Token | Group;

export const isGroup = (part: Part): part is Group => 'opener' in part;

export const tokensOf = (part: Part): Token[] =>
  isGroup(part) ? [part.opener, ...part.inside.flatMap(tokensOf), part.closer] : [part];

const CLOSERS = new Map<TokenKind, TokenKind>([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['{|', '|}'],
  ['let', 'end'],
  ['try', 'end'],
]);
const MAX_NESTING = 200;
const BEFORE_LABEL = new Set<TokenKind | undefined>(['.', '!', '++', '`']);
const AFTER_LABEL = new Set<TokenKind | undefined>(['=', ':']);

const fuses = (pair: string): boolean =>
  /^[\w'][\w']$/.test(pair) || pair === '(*' || SYMBOLS.some((symbol) => symbol.includes(pair));

/** Runs that start and end between tokens, without those that land in strings or comments. */
function runsInCode(pieces: readonly Piece[], numbers: Set<Span>, keep?: Keep): Run[] {
  const runs: Run[] = [];
  let position = START;
  for (const written of runsOf(pieces)) {
    const { end, unfit } = across(written, position);
    const isLeftOut = written.when.kind !== 'constant' && unfit.length === 0 && isInert(position, end);
    const run = keep ? { ...written, pieces: [...keep(written, position, isLeftOut)] } : written;
    if (isLeftOut) {
      if (keep) runs.at(-1)?.pieces.push(...run.pieces);
      continue;
    }
    for (const { dependsOn, text, from } of unfit) {
      if (dependsOn !== 'features' || text !== '1') throw new Unweavable();
      numbers.add(from);
    }
    if (runs.at(-1)?.when === run.when) for (const piece of run.pieces) runs.at(-1)!.pieces.push(piece);
    else if (position.inside === 'code' && position.comments === 0) runs.push(run);
    else throw new Unweavable();
    position = end;
  }
  if (misplacedLiteral(pieces) || runs.some((run) => misplacedLiteral(run.pieces))) throw new Unweavable();
  return runs;
}

/** A stand-in for a number must be a whole integer literal and no label, whichever run comes next to its own. */
function checkNumbers(runs: readonly (readonly Token[])[], numbers: ReadonlySet<Span>): void {
  const mayLead = runs.some((tokens) => BEFORE_LABEL.has(tokens.at(-1)?.kind));
  const mayFollow = runs.some((tokens) => AFTER_LABEL.has(tokens.at(0)?.kind));
  for (const tokens of numbers.size > 0 ? runs : []) {
    for (const { start, from } of tokens.at(0)?.span.source.origins ?? []) {
      const at = numbers.has(from) ? tokens.findIndex(({ span }) => span.end > start) : -1;
      if (at < 0 || tokens[at].kind === 'string' || tokens[at].span.start > start) continue;
      const isLed = at === 0 ? mayLead : BEFORE_LABEL.has(tokens[at - 1].kind);
      const isFollowed = at === tokens.length - 1 ? mayFollow : AFTER_LABEL.has(tokens[at + 1].kind);
      if (!/^\d+$/.test(textOf(tokens[at].span)) || isLed || isFollowed) throw new Unweavable();
    }
  }
}

export function conditionalTokens(
  pieces: readonly Piece[],
  file: HandlebarsFile,
  sets: Conditions,
  within: Presence,
  keep?: Keep,
): Token[] {
  const numbers = new Set<Span>();
  /** By character, the variants in which the text so far ends in it. */
  const endings = new Map<string, Presence>();
  const runs = runsInCode(pieces, numbers, keep).map(({ when: formula, pieces: own }): Token[] => {
    const when = sets.of(formula);
    const source = assemble(own, file);
    const { text } = source;
    if (!text || !sets.overlap(when, within)) return [];
    for (const [last, ends] of endings) {
      if (fuses(last + text[0]) && sets.overlap(sets.and(ends, within), when)) throw new Unweavable();
      endings.set(last, sets.without(ends, when));
    }
    const last = /\w$/.test(text) ? 'a' : text.slice(-1);
    if (/[^\s")\],;}]/.test(last)) endings.set(last, sets.or(endings.get(last) ?? NEVER, when));
    const tokens = attempt([], () => tokenize({ source, start: 0, end: text.length }));
    if (!tokens) throw new Unweavable(when);
    const { kinds, starts, ends } = tokens;
    return kinds.slice(0, -1).map((kind, at) => {
      const span = { source, start: starts[at], end: ends[at] };
      return { kind, span, formula, when, touches: at > 0 && ends[at - 1] === starts[at] };
    });
  });
  checkNumbers(runs, numbers);
  return runs.flat();
}

export function nest(tokens: readonly Token[], sets: Conditions, within: Presence): Part[] {
  const closers = new Set(CLOSERS.values());
  const open: { opener: Token; parts: Part[] }[] = [];
  const top: Part[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token.kind)) {
      if (open.push({ opener: token, parts: [] }) > MAX_NESTING) throw new Unweavable();
      continue;
    }
    let part: Part = token;
    if (closers.has(token.kind)) {
      const { opener, parts: inside = [] } = open.pop() ?? {};
      if (!opener || CLOSERS.get(opener.kind) !== token.kind) throw new Unweavable(token.when);
      const { formula, when } = opener;
      const isIn = (other: Guard): boolean => sets.implies(sets.and(within, other.when), when);
      const isWhole = sets.implies(sets.and(within, when), token.when) && isIn(token);
      const holdsAll = inside.every((each) => (each.kind === 'loose' ? tokensOf(each).every(isIn) : isIn(each)));
      part = { kind: isWhole && holdsAll ? 'group' : 'loose', formula, when, opener, inside, closer: token };
    }
    (open.at(-1)?.parts ?? top).push(part);
  }
  if (open.length > 0) throw new Unweavable(open[open.length - 1].opener.when);
  return top;
}
