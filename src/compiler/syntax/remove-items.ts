// Takes annotated items out of a text, with their separators and the comments that belong to them.
import type { Item } from './ast.js';
import type { Draft, Range, Spacing } from './draft.js';
import { isKept } from './expand.js';

const ENDS_ITEM = new Set([',', ';', '|', '>', ')', ']', '}', '|}', 'else', 'in', 'end', 'eof']);

/** The last of the comments after `token` that are about it: on its line, with no further item after them. */
export function withTrailingComments(draft: Draft, token: number): number {
  let last = token;
  while (draft.kinds[last + 1] === 'comment' && !draft.startsLine(last + 1)) last++;
  return draft.startsLine(last + 1) || ENDS_ITEM.has(draft.kinds[last + 1]) ? last : token;
}

/** The first of the comments before `token` that are about it: directly above it, or before it on its line. */
export function withLeadingComments(draft: Draft, token: number): number {
  const previous = draft.beside(token, -1);
  const taken = previous < 0 ? previous : withTrailingComments(draft, previous);
  let first = token;
  while (first - 1 > taken && draft.breaksBefore(first) < 2) first--;
  return first;
}

function extent(draft: Draft, { when, span }: Item): Range {
  return draft.range({ ...span, start: (when?.span ?? span).start });
}

/** Edits one list of items, and tells whether it lost all of them. */
export function removeItems(draft: Draft, items: readonly Item[], selected: ReadonlySet<string>): boolean {
  if (!items.some(({ when }) => when)) return false;
  const kept = items.map((item) => isKept(item, selected));
  const [firstKept, lastKept] = [kept.indexOf(true), kept.lastIndexOf(true)];
  const spacingAt = (index: number): Spacing => (index < firstKept ? 'before' : index > lastKept ? 'after' : 'wider');
  const ranges = items.map((item) => extent(draft, item));
  // Entry `i` is the separator before item `i`. Declarations have none.
  const separators = ranges.map(({ first }, index) => {
    const token = draft.beside(first, -1);
    return index > 0 && token > ranges[index - 1].last ? token : undefined;
  });

  let previousKept = -1;
  items.forEach((item, index) => {
    const { first, last } = ranges[index];
    if (kept[index]) {
      if (item.when) draft.remove(first, first, 'before');
      if (item.when || (index === firstKept && index > 0)) draft.keepAligned(draft.range(item.span));
      // Between two items that stay, a separator stays with the one whose line it is on.
      const own = separators[index];
      const staying = previousKept < 0 ? undefined : own && draft.startsLine(own) ? own : separators[previousKept + 1];
      for (const separator of separators.slice(previousKept + 1, index + 1)) {
        if (separator && separator !== staying)
          draft.remove(separator, separator, previousKept < 0 ? 'before' : 'wider');
      }
      previousKept = index;
      return;
    }
    const spacing = spacingAt(index);
    const [before, after] = [separators[index], separators[index + 1]];
    draft.remove(withLeadingComments(draft, first), withTrailingComments(draft, last), spacing);
    if (before && draft.startsLine(before)) {
      draft.remove(withLeadingComments(draft, before), before - 1, spacing);
      draft.remove(before + 1, withTrailingComments(draft, before), spacing);
    }
    if (after && !draft.startsLine(after)) draft.remove(after + 1, withTrailingComments(draft, after), spacing);
    if (before && index > lastKept) draft.remove(before, before, spacing);
  });
  return firstKept < 0;
}
