import type { Span } from '../../diagnostics/source.js';

/** The C of one program. Paths start in the working folder. */
export interface CCode {
  readonly sources: readonly string[];
  /** Folders with headers. */
  readonly includes: readonly string[];
  /** In the order in which they are linked. */
  readonly libraries: readonly { readonly name: string; readonly span?: Span }[];
}

export const NO_C: CCode = { sources: [], includes: [], libraries: [] };

export const hasC = ({ sources, libraries }: CCode): boolean => sources.length + libraries.length > 0;
