// How large a model may be. A file at one of these limits takes up to about 3 GB to read and validate.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { grouped } from '../../diagnostics/words.js';

export interface Limit {
  readonly most: number;
  readonly holder: string;
  readonly items: string;
}

export const FEATURES: Limit = { most: 1_000_000, holder: 'A model', items: 'features' };
export const CONSTRAINTS: Limit = { most: 2_000_000, holder: 'A model', items: 'constraints' };
export const CLAUSES: Limit = { most: 3_000_000, holder: 'A DIMACS file', items: 'clauses' };
export const LITERALS: Limit = { most: 15_000_000, holder: 'A DIMACS file', items: 'literals' };
export const UVL_LINES: Limit = { most: 3_000_000, holder: 'A UVL model with its imports', items: 'lines' };
export const UVL_TOKENS: Limit = { ...UVL_LINES, most: 10_000_000, items: 'names and signs' };
export const UVL_IMPORTS: Limit = { most: 10_000, holder: 'A UVL file', items: 'imports' };
export const XML_ELEMENTS: Limit = { most: 2_000_000, holder: 'An XML file', items: 'elements' };
export const XML_ATTRIBUTES: Limit = { ...XML_ELEMENTS, most: 4_000_000, items: 'attributes' };
export const YAML_LINES: Limit = { most: 3_000_000, holder: 'A YAML file', items: 'lines' };
export const YAML_QUOTED: Limit = { ...YAML_LINES, most: 16_000_000, items: 'characters in double quotes' };
export const YAML_FORMULA_TOKENS: Limit = {
  most: 10_000_000,
  holder: "A line's formulas",
  items: 'names and signs',
};

export function beyond({ most, holder, items }: Limit, span: Span | undefined): Refusal {
  return new Refusal(error('limit', `${holder} may have ${grouped(most)} ${items} at most.`, span));
}

/** Counts towards a limit, and refuses at the place where it is passed. */
export class Tally {
  count = 0;

  constructor(private readonly limit: Limit) {}

  /** Whether so many more would pass the limit. */
  lacks(amount: number): boolean {
    return this.count + amount > this.limit.most;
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
