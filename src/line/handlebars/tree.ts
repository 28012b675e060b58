// A Handlebars file as plain data with places. Handlebars parses it; render.ts gives it meaning.
import type { Span } from '../../diagnostics/source.js';
import type { Formula } from '../../logic/formula.js';

export const BLOCK_HELPERS = ['when', 'if', 'unless', 'each', 'with'] as const;

/** `../a.b`, `@root.a`, `this.a` */
export interface Path {
  readonly kind: 'path';
  readonly up: number;
  readonly data: boolean;
  /** Starts with `this` or a dot, so that its first part is no block parameter. */
  readonly scoped: boolean;
  readonly parts: readonly string[];
  readonly span: Span;
}

export type Term =
  | Path
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null; readonly span: Span }
  | { readonly kind: 'formula'; readonly formula: Formula; readonly span: Span }
  /** A formula whose text is computed. */
  | { readonly kind: 'when'; readonly text: Term; readonly span: Span }
  | { readonly kind: 'attribute' | 'lookup'; readonly owner: Term; readonly key: Term; readonly span: Span };

export interface Block {
  readonly kind: 'block';
  /** `{{#when f}}` is an `if` on a formula. `{{#name}}` is a `section`: `each`, `if` or `with`, by its value. */
  readonly helper: 'if' | 'each' | 'with' | 'section';
  readonly subject: Term;
  /** Where this is true, an `if` takes 0 as true. */
  readonly includeZero?: Term;
  readonly parameters: readonly string[];
  readonly body: readonly Statement[];
  readonly otherwise: readonly Statement[];
  readonly span: Span;
}

export type Statement =
  | { readonly kind: 'text'; readonly span: Span }
  | { readonly kind: 'value'; readonly term: Term; readonly escaped: boolean; readonly span: Span }
  | Block;
