// One slip can show as many errors. They become one, whose notes show the next few.
import type { Diagnostic, Note } from './diagnostic.js';
import { lineAt, writtenSpan, type Span } from './source.js';
import { counted } from './words.js';

const MAX_FURTHER_SHOWN = 2;

/** The types shown below the first line may differ from variant to variant. */
export const headline = ({ message }: Diagnostic): string => message.split('\n')[0];

/** Groups what is tied, directly or through others. Groups and their members keep the order given. */
export function tiedGroups<T>(items: readonly T[], tiesOf: (item: T) => readonly string[]): T[][] {
  const leaders = items.map((_, index) => index);
  const leaderOf = (index: number): number => {
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]];
    return index;
  };
  const holders = new Map<string, number>();
  items.forEach((item, index) => {
    for (const tie of tiesOf(item)) {
      const pair = [leaderOf(holders.get(tie) ?? index), leaderOf(index)];
      leaders[Math.max(...pair)] = Math.min(...pair);
      holders.set(tie, index);
    }
  });
  const groups = items.map((): T[] => []);
  items.forEach((item, index) => groups[leaderOf(index)].push(item));
  return groups.filter(({ length }) => length > 0);
}

export function lineKey(span: Span): string {
  const { source, start } = writtenSpan(span);
  return `${lineAt(source, start).line} ${source.path}`;
}

/** Adds those of the notes that show a line which the diagnostic does not show yet. */
export function withNewLines(diagnostic: Diagnostic, notes: readonly Note[], most = Infinity): Diagnostic {
  const { span, notes: own = [] } = diagnostic;
  const shown = new Set([span, ...own.map((note) => note.span)].flatMap((each) => (each ? lineKey(each) : [])));
  const added = notes.filter((note) => note.span && !shown.has(lineKey(note.span)) && shown.add(lineKey(note.span)));
  return added.length > 0 ? { ...diagnostic, notes: [...own, ...added.slice(0, most)] } : diagnostic;
}

export const placesOf = ({ clues, span }: Diagnostic): readonly Span[] => clues?.places ?? (span ? [span] : []);

/** `main`, standing for all the errors of its slip. */
export function asOne(main: Diagnostic, all: readonly Diagnostic[]): Diagnostic {
  const further = all.map((each): Note => {
    const message = headline(each) === headline(main) ? 'The same here.' : `Likely the same slip: ${headline(each)}`;
    return { message, span: each.span };
  });
  const places = all.flatMap(placesOf);
  const ties = [...new Set(all.flatMap(({ clues }) => clues?.ties ?? []))];
  const shown = withNewLines(main, further, MAX_FURTHER_SHOWN);
  const noted = new Set(
    [main.span, ...(shown.notes ?? []).map(({ span }) => span)].map((span) => span && lineKey(span)),
  );
  const left = new Set(places.map(lineKey).filter((line) => !noted.has(line))).size;
  const rest = left > 0 ? [{ message: `It shows on ${counted(left, 'more line')}.` }] : [];
  return { ...shown, notes: [...(shown.notes ?? []), ...rest], clues: { ...main.clues, ties, places } };
}
