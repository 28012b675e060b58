// A product line as polyr holds it. All of it is plain data, so that it can be sent to a worker.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source, Span } from '../diagnostics/source.js';
import type { Formula } from '../logic/formula.js';
import type { FeatureModel } from '../model/feature-model.js';

/** Something that only the variants where `when` holds have. `span` is its condition, or its entry if it has none. */
export interface Conditional {
  readonly when: Formula;
  readonly span: Span;
}

export interface NamedProduct {
  readonly name: string;
  readonly span: Span;
  /** As listed; the features that these imply are not added yet. */
  readonly wanted: readonly { readonly name: string; readonly span: Span }[];
}

export interface Rule extends Conditional {
  /** A module expression for `use`, a template's name for `wrap`. */
  readonly code: Span;
}

export interface Component {
  readonly name: string;
  readonly span: Span;
  readonly uses: readonly Rule[];
  readonly wraps: readonly Rule[];
}

export interface LineSource extends Conditional {
  readonly source: Source;
}

export interface HandlebarsFile extends LineSource {
  /** Inside the product's folder, with `/` between its parts. */
  readonly to: string;
}

export interface LineTest extends Conditional {
  readonly name: string;
  readonly args: readonly string[];
  readonly stdin: string;
  /** Not checked when left out. */
  readonly stdout?: string;
  readonly exit: number;
  /** In seconds. */
  readonly timeout: number;
}

/** What the commands on models need. A model in another format has no products. */
export interface ModelFile {
  readonly name: string;
  readonly description?: string;
  /** The file that was asked for. */
  readonly source: Source;
  /** The other files that the model was read from. */
  readonly modelSources: readonly Source[];
  readonly model: FeatureModel;
  readonly products: readonly NamedProduct[];
  /** Warnings from reading it. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Line extends ModelFile {
  /** Each file once, in the order listed. */
  readonly sources: readonly LineSource[];
  readonly components: readonly Component[];
  readonly templates: readonly HandlebarsFile[];
  readonly tests: readonly LineTest[];
}

/** A valid choice of features, and the name that `Product.name` gives it: a named product's own, if it is one. */
export type { Variant } from '../model/variants.js';

/** How a line reaches the files that it names. Paths are relative to the file of `from`; a failure is a `Refusal`. */
export interface Files {
  read(path: string, from: Span): Source;
  /** The .mlpr files of a path, folder or glob, in a stable order. One file is always the same object. */
  find(pattern: string, from: Span): { readonly sources: readonly Source[]; readonly exact: boolean };
}
