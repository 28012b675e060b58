// A limit on how many of something a file may hold, and the error for passing it.
import { error, Refusal } from '../diagnostics/diagnostic.js';
import type { Source, Span } from '../diagnostics/source.js';
import { grouped } from '../diagnostics/words.js';

export interface Limit {
  readonly max: number;
  readonly holder: string;
  readonly items: string;
}

export function beyond({ max, holder, items }: Limit, span: Span | undefined): Refusal {
  return new Refusal(error('limit', `${holder} may have ${grouped(max)} ${items} at most.`, span));
}

/** Counts towards a limit, and refuses at the place where it is passed. */
export class Tally {
  count = 0;

  constructor(private readonly limit: Limit) {}

  /** Whether so many more would pass the limit. */
  lacks(amount: number): boolean {
    return this.count + amount > this.limit.max;
  }

  add(amount: number, source: Source, start: number): void {
    if (this.lacks(amount)) throw beyond(this.limit, { source, start, end: start });
    this.count += amount;
  }

  /** Adds one for each match of a global pattern in the span, and keeps none of them. */
  addMatches(pattern: RegExp, { source, start, end }: Span): void {
    const text = source.text.slice(start, end);
    for (pattern.lastIndex = 0; pattern.test(text);) this.add(1, source, start + pattern.lastIndex - 1);
  }
}
