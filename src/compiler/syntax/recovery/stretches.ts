// Where a broken declaration ends. Its brackets cannot be trusted, so indentation decides.
import { lineAt } from '../../../diagnostics/source.js';
import type { Cursor } from '../cursor.js';
import { atTypeDeclaration, atTypeOrSignature } from '../parse-type.js';
import { kindSet, type Tokens } from '../tokens.js';
import { spliced } from './repair.js';

const STARTS = kindSet('val', 'fun', 'module', 'template', '@when');

export const atDeclaration = (cursor: Cursor): boolean => STARTS.has(cursor.kind) || atTypeOrSignature(cursor);

export const atModuleEnd = (cursor: Cursor): boolean => cursor.at('}') && cursor.peek(1) === '}';

/** At what can stand only at the top of a file. */
export function atModule(cursor: Cursor): boolean {
  const distance = cursor.at('@when') ? 1 : 0;
  const isKeyword = cursor.peek(distance) === 'module' || cursor.peek(distance) === 'template';
  return (isKeyword && cursor.peek(distance + 1) === 'name') || atTypeDeclaration(cursor, 'signature');
}

export function columnOf({ source, starts }: Tokens, index: number): number {
  return starts[index] - lineAt(source, starts[index]).start;
}

export function startsLine({ source, starts, ends }: Tokens, index: number): boolean {
  return index === 0 || ends[index - 1] <= lineAt(source, starts[index]).start;
}

/** Whether a declaration starts here that is not inside one in this column. */
export function atBoundary(cursor: Cursor, column: number): boolean {
  const { tokens, index } = cursor;
  if (cursor.at('eof')) return true;
  if (!atDeclaration(cursor) || tokens.kinds[index - 1] === '@when' || !startsLine(tokens, index)) return false;
  return atModule(cursor) || columnOf(tokens, index) <= column;
}

/** Moves past the broken declaration at the cursor. Inside a module, it also ends at the module's `}}`. */
export function skipStretch(cursor: Cursor, isInModule: boolean): void {
  const { tokens } = cursor;
  const column = columnOf(tokens, cursor.index);
  const isModule = !isInModule && atModule(cursor);
  // Whether we are in a module whose members are not indented.
  let isFlat = false;
  let braces = 0;
  do {
    const passed = tokens.kinds[cursor.advance()];
    braces = Math.max(0, braces + (passed === '{' ? 1 : passed === '}' ? -1 : 0));
    if (isModule && passed === '{' && braces === 2 && atBoundary(cursor, column)) isFlat = true;
    if (!isInModule || !atModuleEnd(cursor)) continue;
    if (braces === 0 || (startsLine(tokens, cursor.index) && columnOf(tokens, cursor.index) < column)) return;
  } while (!atBoundary(cursor, isFlat && braces > 0 ? -1 : column));
}

/** The tokens from `first` to before `end`, with an `eof` of their own. */
export function stretchOf(tokens: Tokens, first: number, end: number): Tokens {
  const [kinds, starts, ends] = [
    tokens.kinds.slice(first, end),
    tokens.starts.slice(first, end),
    tokens.ends.slice(first, end),
  ];
  return spliced({ ...tokens, kinds, starts, ends }, end - first, 0, ['eof']);
}
