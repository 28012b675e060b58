// All that stands in brackets: on one line if it fits, or else with one item on each.
import { hasComments } from './comments.js';
import { layDeclarations, declarationsIn } from './declarations.js';
import { annotated, binding, lay, sideBySide } from './layout.js';
import { cutAfter, indexOfToken, isToken, partsOf, type Brackets, type Part } from './parts.js';
import { align, before, beforeClosing, between, fill, group, indent, line, softline, type Doc } from './spacing.js';

/** The most characters that may stand before a last `fn` that keeps its place in a tuple. */
const MAX_LEAD = 50;
const PLAIN: readonly Part['kind'][] = ['select', 'apply', 'brackets', 'arithmetic', 'compare'];

export function layBrackets(brackets: Brackets, startsLine: boolean): Doc {
  const { open, parts, close, owner } = brackets;
  if (parts.length === 0) return layEmpty(brackets);
  const [first] = parts;
  if (first.kind === 'brackets' && isDoubled(brackets)) return layDoubleBraces(brackets, first);
  const isSequence = indexOfToken(parts, ';') >= 0;
  const items = cutAfter(parts, ',', ';');
  const docs = items.map((item) => layItem(item, owner));
  const separated = (separator: Doc): Doc[] =>
    docs.flatMap((doc, index) => (index === 0 ? [doc] : [between(items[index][0], separator), doc]));
  if (open.token === '(' && !hasComments(first.gap) && !hasComments(close.gap)) {
    if (startsLine && (isSequence || items.length === 1))
      return group([lay(open), align(1, separated(line)), lay(close)]);
    const opensInPlace = endsWithFunction(items) || (items.length === 1 && isDoubled(first));
    if (!isSequence && opensInPlace) return [lay(open), separated(' '), lay(close)];
  }
  const edge = open.token === '{' || open.token === '{|' ? line : softline;
  const content = open.token === '[' && items.every(isConstant) ? fill(separated(line)) : separated(line);
  return group([lay(open), indent([before(first, edge), content]), beforeClosing(close, edge), lay(close)]);
}

/** No record starts with a brace, so these are the `{{` of a module or a signature. */
function isDoubled(part: Part): boolean {
  const isBraces = (each: Part | undefined): boolean => each?.kind === 'brackets' && each.open.token === '{';
  return isBraces(part) && isBraces(partsOf(part)[0]);
}

function layEmpty({ open, close }: Brackets): Doc {
  // `<>` would be another token.
  return [lay(open), beforeClosing(close, open.token === '<' ? ' ' : ''), lay(close)];
}

function layDoubleBraces(outer: Brackets, { open, parts, close }: Brackets): Doc {
  const content = parts.length > 0 ? indent([before(parts[0], line), layDeclarations(parts)]) : '';
  const opening = [lay(outer.open), before(open, ''), lay(open)];
  const closing = [lay(close), before(outer.close, ''), lay(outer.close)];
  const shouldBreak = declarationsIn(parts).length > 1 || parts.some(({ kind }) => kind === 'fun');
  return [opening, group([content, beforeClosing(close, parts.length > 0 ? line : '')], { shouldBreak }), closing];
}

/** A field, an element or a step, with the `,` or `;` after it. */
export function layItem(item: readonly Part[], owner?: Brackets['owner']): Doc {
  return annotated(item, (parts) => {
    const sign = indexOfToken(parts, '=');
    return sign < 0 ? sideBySide(parts, owner) : binding(parts, sign);
  });
}

function isConstant([first]: readonly Part[]): boolean {
  return first.kind === 'integer' || isToken(first, 'integer', 'string', 'true', 'false');
}

function endsWithFunction(items: readonly (readonly Part[])[]): boolean {
  if (items[items.length - 1][0].kind !== 'fn') return false;
  if (items.some(([{ gap }]) => hasComments(gap) || gap.afterBlankLine)) return false;
  const pending = items.slice(0, -1).flat();
  let width = 0;
  for (let part = pending.pop(); part && width <= MAX_LEAD; part = pending.pop()) {
    if (part.kind === 'token') width += part.text.length + 1;
    else if (PLAIN.includes(part.kind) && part.parts.length < MAX_LEAD) pending.push(...part.parts);
    else return false;
  }
  return width <= MAX_LEAD;
}
