// What the index of a file holds. Every condition in it is whole: it takes in those of the file and the code around.
import type { SourceFile } from '../../compiler/syntax/ast.js';
import type { Guarded, Presence } from '../../compiler/types/presence.js';
import type { Span } from '../../diagnostics/source.js';

export interface Occurrence {
  /** The name. That of a type or a signature has that word in front, and that of a constructor its backquote. */
  readonly key: string;
  readonly span: Span;
  readonly when: Presence;
  /** It is also a label, as in `{ a }`. */
  readonly isPun?: boolean;
}

export interface Binder extends Occurrence {
  /** A `parameter` is a template's, and an `item` a signature's. */
  readonly kind: 'value' | 'module' | 'template' | 'parameter' | 'type' | 'signature' | 'item';
  readonly shadows?: Binder;
  /** Where its declaration starts, annotation included. A comment before that is about it. */
  readonly declaredAt?: number;
  /** Of a type, a signature or an item: all its text. */
  readonly whole?: Span;
  readonly shape?: Shape;
  readonly signature?: Shape;
  readonly parameters?: readonly Binder[];
}

export interface Use extends Occurrence {
  readonly file: SourceFile;
  /** The nearest binder in the file. It may shadow others in only some variants. */
  readonly local?: Binder;
  /** It stands as an expression, where a module is the record of its components. */
  readonly isValue?: boolean;
  /** For a component: its module. */
  readonly of?: Shape;
  /** For what `where` replaces: the binder that takes its place. */
  readonly replacedBy?: Binder;
}

/** Of a field or a constructor. */
export interface Label extends Occurrence {
  /** Whether a value is made here that has it. */
  readonly isMade: boolean;
}

/** A module expression or a signature, as far as names go. */
export type Shape =
  | { readonly kind: 'members'; readonly binders: readonly Binder[]; readonly base?: Shape }
  | { readonly kind: 'name'; readonly use: Use }
  | Application
  | { readonly kind: 'without'; readonly base: Shape; readonly keys: readonly string[] }
  | { readonly kind: 'choice'; readonly branches: readonly Shape[] };

export interface Application {
  readonly kind: 'apply';
  readonly use: Use;
  readonly arguments: readonly Shape[];
}

export interface FileIndex {
  readonly file: SourceFile;
  readonly when: Presence;
  readonly binders: Binder[];
  readonly uses: Use[];
  readonly labels: Label[];
  readonly applications: Application[];
  /** The last binder of each name at the top. */
  readonly top: Map<string, Binder>;
  /** What each annotation governs, each before those inside it. */
  readonly regions: Guarded<Span>[];
}
