// The tree with every token put back in. The layout arranges these parts, so it can change nothing but white space.
import type { SourceFile } from '../syntax/ast.js';
import { forEachChild, type Tree } from '../syntax/children.js';
import { CLOSING, OPENING, type TokenKind, type Tokens } from '../syntax/tokens.js';
import { gapBefore, type Gap } from './comments.js';

interface Placed {
  /** Before its first token. Whoever puts the part next to another one prints this. */
  readonly gap: Gap;
}

export interface Token extends Placed {
  readonly kind: 'token';
  readonly token: TokenKind;
  readonly text: string;
}

export interface Brackets extends Placed {
  readonly kind: 'brackets';
  readonly open: Token;
  readonly parts: readonly Part[];
  readonly close: Token;
  /** The kind of the tree that they stand in. */
  readonly owner: Tree['kind'];
}

export interface Branch extends Placed {
  readonly kind: Tree['kind'];
  readonly parts: readonly Part[];
}

export type Part = Token | Brackets | Branch;

export const isToken = (part: Part | undefined, ...kinds: TokenKind[]): boolean =>
  part?.kind === 'token' && kinds.includes(part.token);

export const indexOfToken = (parts: readonly Part[], ...kinds: TokenKind[]): number =>
  parts.findIndex((part) => isToken(part, ...kinds));

export const partsOf = (part: Part): readonly Part[] => (part.kind === 'token' ? [] : part.parts);

/** Cuts `parts` before each one that `startsRun` accepts. No run is empty. */
export function runs(parts: readonly Part[], startsRun: (part: Part, previous: Part) => boolean): Part[][] {
  const found: Part[][] = [];
  parts.forEach((part, index) => {
    if (index === 0 || startsRun(part, parts[index - 1])) found.push([part]);
    else found[found.length - 1].push(part);
  });
  return found;
}

export const cutBefore = (parts: readonly Part[], ...kinds: TokenKind[]): Part[][] =>
  runs(parts, (part) => isToken(part, ...kinds));

export const cutAfter = (parts: readonly Part[], ...kinds: TokenKind[]): Part[][] =>
  runs(parts, (_, previous) => isToken(previous, ...kinds));

/** The parts of a file, and the gap after them. */
export function partsOfFile(file: SourceFile, tokens: Tokens): { parts: Part[]; end: Gap } {
  const { kinds, starts, ends, source } = tokens;
  let next = 0;

  function takeToken(): Token {
    const text = source.text.slice(starts[next], ends[next]);
    return { kind: 'token', token: kinds[next], text, gap: gapBefore(tokens, next++) };
  }

  function takeBranch(tree: Tree): Part {
    const children: Tree[] = [];
    forEachChild(tree, (child) => children.push(child));
    const parts = takeParts(tree.kind, children, tree.span.end);
    return parts.length === 1 ? parts[0] : { kind: tree.kind, parts, gap: parts[0].gap };
  }

  function takeParts(owner: Tree['kind'], children: Tree[], end: number): Part[] {
    children.sort((a, b) => b.span.start - a.span.start);
    const outer: { open: Token; parts: Part[] }[] = [];
    let parts: Part[] = [];
    while (kinds[next] !== 'eof' && starts[next] < end) {
      const kind = kinds[next];
      if (children.at(-1)?.span.start === starts[next]) parts.push(takeBranch(children.pop()!));
      else if (OPENING.has(kind) || (owner === 'sumType' && kind === '<')) {
        outer.push({ open: takeToken(), parts });
        parts = [];
      } else if (CLOSING.has(kind) || (owner === 'sumType' && kind === '>')) {
        const { open, parts: around } = outer.pop()!;
        around.push({ kind: 'brackets', open, parts, close: takeToken(), owner, gap: open.gap });
        parts = around;
      } else parts.push(takeToken());
    }
    return parts;
  }

  const parts = takeParts('structure', file.expression ? [file.expression] : [...file.declarations], Infinity);
  return { parts, end: gapBefore(tokens, next) };
}
