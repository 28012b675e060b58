/** A text that polyr reads. Plain data, so that it can be sent to a worker. */
export interface Source {
  /** As shown in diagnostics. */
  readonly path: string;
  /** As recorded in executables and cache keys, and so the same in any folder. The path when left out. */
  readonly name?: string;
  readonly text: string;
  /** Set for polyr's own MLPolyR, into which no message points. */
  readonly isLibrary?: boolean;
  /** For generated text: where its parts come from, in ascending order of `start`. */
  readonly origins?: readonly Origin[];
}

/** A stretch of a source, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Generated text from `start` up to the next origin stands for `from`, character by character if `verbatim`. */
export interface Origin {
  readonly start: number;
  readonly from: Span;
  readonly verbatim: boolean;
}

/** Lines and columns count from 1, columns in code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsOf = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = lineStartsOf.get(source);
  if (!starts) {
    starts = [0];
    for (const lineBreak of source.text.matchAll(/\r\n?|\n/g)) starts.push(lineBreak.index + lineBreak[0].length);
    lineStartsOf.set(source, starts);
  }
  return starts;
}

function lastAtMost(count: number, valueAt: (index: number) => number, limit: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (valueAt(middle) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The line that holds `offset`: its number, and where it starts and ends without its line break. */
export function lineAt(source: Source, offset: number): { line: number; start: number; end: number } {
  const starts = lineStarts(source);
  const index = lastAtMost(starts.length, (i) => starts[i], offset);
  let end = starts[index + 1] ?? source.text.length;
  while (end > starts[index] && '\r\n'.includes(source.text[end - 1])) end--;
  return { line: index + 1, start: starts[index], end };
}

export function positionAt(source: Source, offset: number): Position {
  const { line, start } = lineAt(source, offset);
  const before = source.text.slice(start, offset);
  return { line, column: before.length - (before.match(/[\udc00-\udfff]/g)?.length ?? 0) + 1 };
}

/** Follows generated text back to what the user wrote. */
export function writtenSpan(span: Span): Span {
  const { origins } = span.source;
  if (!origins?.length) return span;
  const { start, from, verbatim } = origins[lastAtMost(origins.length, (i) => origins[i].start, span.start)];
  if (!verbatim) return writtenSpan(from);
  const moved = (offset: number): number => Math.min(from.start + Math.max(offset - start, 0), from.end);
  return writtenSpan({ source: from.source, start: moved(span.start), end: moved(span.end) });
}

/** `name:line:column`, as a run-time error reports it. */
export function describePlace(span: Span): string {
  const { source, start } = writtenSpan(span);
  const { line, column } = positionAt(source, start);
  return `${source.name ?? source.path}:${line}:${column}`;
}

/** Equal for one written place, in whichever expansion or rendering. */
export function placeKey(span: Span | undefined): string {
  if (!span) return '';
  const { source, start, end } = writtenSpan(span);
  return `${start}-${end} ${source.path}`;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}
