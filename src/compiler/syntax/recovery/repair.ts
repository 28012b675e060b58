// Makes broken tokens parse, by adding what is missing and dropping what is in the way. It asks the parser which repair
// gets furthest, so it knows nothing of the grammar. An added token has no text: an added name is a hole.
import { CLOSING, type TokenKind, type Tokens } from '../tokens.js';

const MAX_REPAIRS = 12;
const MAX_ADDED_IN_A_ROW = 24;

/** What ends a form comes before what starts one, so that adding comes to an end. */
const ADDITIONS: readonly (readonly TokenKind[])[] = [
  ...([')', ']', '}', '|}', 'end', 'in', 'then', 'else', '=', '=>', 'of', 'name', 'with'] as const).map((kind) => [
    kind,
  ]),
  ['`', 'name', 'name'],
  ['name', 'name', '='],
  ['{', '{'],
  ['}', '}'],
];
/** These could be added for ever, so they must help at once. */
const SEPARATORS: readonly (readonly TokenKind[])[] = [[','], [';'], ['|']];

export interface Trial<T> {
  readonly tokens: Tokens;
  readonly tree?: T;
  /** How many tokens the parser did not take, `eof` included. None if it gave a tree. */
  readonly left: number;
}

export type TryParsing<T> = (tokens: Tokens) => Trial<T>;

/** Drops `count` tokens at `index`, and adds others there. */
export function spliced(tokens: Tokens, index: number, count: number, added: readonly TokenKind[] = []): Tokens {
  const offsets = added.map(() => tokens.ends[index - 1] ?? tokens.starts[0]);
  return {
    ...tokens,
    kinds: tokens.kinds.toSpliced(index, count, ...added),
    starts: tokens.starts.toSpliced(index, count, ...offsets),
    ends: tokens.ends.toSpliced(index, count, ...offsets),
  };
}

const stopOf = ({ tokens, left }: Trial<unknown>): number => tokens.kinds.length - left;

/** A hole after an added operand would be its argument, and so would the next. */
function followsAddedOperand({ kinds, starts, ends }: Tokens, index: number): boolean {
  const kind = kinds[index - 1];
  return starts[index - 1] === ends[index - 1] && (kind === 'name' || kind === 'end' || CLOSING.has(kind));
}

/** Adds tokens until the parser takes the one at which it stopped. */
function byAdding<T>(stopped: Trial<T>, tryParsing: TryParsing<T>): Trial<T> | undefined {
  let current: Trial<T> | undefined = stopped;
  for (let count = 0; current && count < MAX_ADDED_IN_A_ROW; count++) {
    const { tokens }: Trial<T> = current;
    const index = stopOf(current);
    const isAtEnd = current.left === 1;
    let best = stopped;
    current = undefined;
    for (const added of isAtEnd ? ADDITIONS : [...ADDITIONS, ...SEPARATORS]) {
      if (added[0] === 'name' && followsAddedOperand(tokens, index)) continue;
      const trial = tryParsing(spliced(tokens, index, 0, added));
      if (trial.left < best.left) best = trial;
      else if (trial.left === stopped.left && !SEPARATORS.includes(added)) current ??= trial;
      if (trial.tree || (isAtEnd && current)) break;
    }
    if (best !== stopped) return best;
  }
  return undefined;
}

/** The tree of the nearest tokens that parse. If repairs do not get to the end, the rest is cut off. */
export function repair<T>(tokens: Tokens, tryParsing: TryParsing<T>): T | undefined {
  let current = tryParsing(tokens);
  for (let count = 0; count < MAX_REPAIRS && current.left > 1; count++) {
    const added = byAdding(current, tryParsing);
    const dropped = added?.tree ? added : tryParsing(spliced(current.tokens, stopOf(current), 1));
    current = added && added.left <= dropped.left ? added : dropped;
  }
  if (current.left > 1) current = tryParsing(spliced(current.tokens, stopOf(current), current.left - 1));
  return current.tree ?? byAdding(current, tryParsing)?.tree;
}
