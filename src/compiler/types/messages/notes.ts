import type { Note } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';

export function samePlace(a: Span, b: Span): boolean {
  return a.source === b.source && a.start === b.start && a.end === b.end;
}

/** The notes that have a place to show which the message and the notes before them do not, in the user's code. */
export function notesAround(span: Span, notes: readonly (Note | undefined)[]): Note[] {
  const shown = [span];
  return notes.flatMap((note) => {
    const at = note?.span;
    if (!at || (at.source.isLibrary && !span.source.isLibrary) || shown.some((other) => samePlace(other, at)))
      return [];
    shown.push(at);
    return [{ message: note.message, span: { source: at.source, start: at.start, end: at.end } }];
  });
}
