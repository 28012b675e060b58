// Between generated text and what the user wrote.
import { textOf, writtenSpan, type Span } from '../../diagnostics/source.js';

/** A place in a file that the user wrote. */
export interface Point {
  readonly path: string;
  readonly offset: number;
}

export const covers = ({ source, start, end }: Span, { path, offset }: Point): boolean =>
  source.path === path && start <= offset && offset <= end;

/** Where the user wrote this very text. Nowhere, if it was generated. */
export function asWritten(span: Span): Span | undefined {
  const written = writtenSpan(span);
  return written === span || textOf(written) === textOf(span) ? written : undefined;
}

export function isAt(span: Span, point: Point): boolean {
  const written = asWritten(span);
  return written !== undefined && span.end > span.start && covers(written, point);
}

export const placeKey = ({ source, start }: Span): string => `${start} ${source.path}`;

/** Each place once, in the order of files and offsets. */
export function distinctSpans<T extends Span>(spans: readonly T[]): T[] {
  const byPlace = new Map(spans.map((span) => [placeKey(span), span]));
  return [...byPlace.values()].sort((a, b) => a.source.path.localeCompare(b.source.path) || a.start - b.start);
}
