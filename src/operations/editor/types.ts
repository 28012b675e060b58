// What an editor asks and is told. It is plain data, so that it can pass between threads.
import type { Candidate } from '../../line/editing/complete.js';
import type { CodeSymbol } from '../../line/editing/symbols.js';

/** As editors count: from 0, and in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly file: string;
  readonly range: Range;
}

export interface At {
  readonly file: string;
  readonly position: Position;
}

export interface TextEdit extends Location {
  readonly text: string;
}

export interface Problem extends Location {
  /** `inactive` is no problem: it marks code that the active product lacks. */
  readonly severity: 'error' | 'warning' | 'inactive';
  readonly code: string;
  readonly message: string;
  readonly related: readonly (Location & { readonly message: string })[];
}

export interface QuickFix {
  readonly title: string;
  readonly problem: Problem;
  readonly edits: readonly TextEdit[];
}

export interface Hover {
  readonly range: Range;
  readonly code: readonly string[];
  readonly paragraphs: readonly string[];
}

export interface Completions {
  /** What a candidate replaces. */
  readonly range: Range;
  readonly candidates: readonly Candidate[];
}

export interface OutlineItem extends Location, Pick<CodeSymbol, 'name' | 'kind' | 'detail'> {
  readonly nameRange: Range;
  readonly children: readonly OutlineItem[];
}

export interface Products {
  readonly line: string | null;
  readonly products: readonly string[];
  readonly active: string | null;
}
