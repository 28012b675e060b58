// Finds the lists that have no brackets of their own: arms, operands of one operator, and branches of an `if`.
import { Level, OPERATOR_LEVELS, type TokenKind } from '../../../compiler/syntax/tokens.js';
import { isGroup, type Part, type Token } from './tokens.js';

/** From the first part to after the last. */
export type Range = readonly [start: number, end: number];

type Kind = Part['kind'] | undefined;

const OPENS_ARMS = new Set<Kind>(['cases', 'of', 'handle', 'rehandle']);
const IN_OPERAND = new Set<Kind>([
  'name',
  'integer',
  'string',
  'true',
  'false',
  'nocases',
  'group',
  'not',
  'isnull',
  '.',
  '!',
  '++',
  '`',
]);
const BEFORE_IF = new Set<Kind>([undefined, '=', '=>', 'then', 'else']);

const levelOf = (part: Part): number | undefined => (isGroup(part) ? undefined : OPERATOR_LEVELS.get(part.kind));

/** The arms that hold all that `varying` spans. */
export function armsAround(parts: readonly Part[], [first, end]: Range): Range | undefined {
  const start = parts.slice(0, first).findLastIndex(({ kind }) => OPENS_ARMS.has(kind)) + 1;
  const stop = parts.findIndex(({ kind }, at) => at >= start && kind === 'default');
  const hasBar = parts.slice(first, end).some(({ kind }) => kind === '|');
  return start > 0 && hasBar && (stop < 0 || stop >= end) ? [start, stop < 0 ? parts.length : stop] : undefined;
}

export interface Chain {
  readonly range: Range;
  readonly operator: Token;
  /** The operators that may stand between its operands. All give them the same types. */
  readonly kinds: readonly TokenKind[];
}

/** The chain of one operator that holds all that `varying` spans. */
export function chainAround(parts: readonly Part[], [first, last]: Range): Chain | undefined {
  const operators = parts.slice(first, last).filter((part): part is Token => levelOf(part) !== undefined);
  const level = operators.reduce((least, each) => Math.min(least, levelOf(each)!), Infinity);
  const operator = operators.find((each) => levelOf(each) === level);
  if (!operator || level < Level.orelse || level === Level.compare) return undefined;
  const kinds: TokenKind[] = operator.kind === '+' || operator.kind === '-' ? ['+', '-'] : [operator.kind];
  const belongs = (part: Part | undefined): boolean =>
    !!part && (IN_OPERAND.has(part.kind) || (levelOf(part) ?? 0) > level || kinds.some((kind) => kind === part.kind));
  let [start, end] = [first, last];
  while (belongs(parts[start - 1])) start--;
  while (belongs(parts[end])) end++;
  const isWhole = [parts[start - 1], parts[end]].every((part) => !part || levelOf(part) !== level);
  return isWhole && parts.slice(first, last).every(belongs) ? { range: [start, end], operator, kinds } : undefined;
}

export interface Branch {
  readonly range: Range;
  /** The places of its `if` and its `then`, and that after its value. */
  readonly places: readonly [number, number, number];
}

/** `if a then b else`, or `else if a then b`, if it starts here and has one condition throughout. */
export function branchAt(parts: readonly Part[], start: number): Branch | undefined {
  const leadsWithElse = parts[start].kind === 'else';
  const at = leadsWithElse ? start + 1 : start;
  if (parts[at]?.kind !== 'if' || !(leadsWithElse || BEFORE_IF.has(parts[start - 1]?.kind))) return undefined;
  const next = (from: number): number => {
    let index = from + 1;
    while (index < parts.length && !['if', '@if', 'then', 'else'].includes(parts[index].kind)) index++;
    return index;
  };
  const then = next(at);
  const otherwise = next(then);
  const end = leadsWithElse ? otherwise : otherwise + 1;
  if (parts[then]?.kind !== 'then' || parts[otherwise]?.kind !== 'else') return undefined;
  const isOne = parts.slice(start, end).every(({ kind, when }) => kind !== 'loose' && when === parts[start].when);
  return isOne ? { range: [start, end], places: [at, then, otherwise] } : undefined;
}
