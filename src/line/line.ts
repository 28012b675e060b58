// A product line as polyr holds it. All of it is plain data, so that it can be sent to a worker.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source, Span } from '../diagnostics/source.js';
import type { Formula } from '../logic/formula.js';
import type { FeatureModel } from '../model/feature-model.js';
import type { Product } from '../model/products.js';

/** Something that only the variants where `when` holds have. `span` is its condition, or its entry if it has none. */
export interface Conditional {
  readonly when: Formula;
  readonly span: Span;
}

export interface NamedProduct extends Product {
  readonly span: Span;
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
  readonly executable?: boolean;
}

/** A file that products get as it is. It may be large, so it is read only when it is copied. */
export interface CopiedFile extends Conditional {
  readonly from: string;
  readonly to: string;
  readonly executable: boolean;
}

/** What `foreign` functions are linked with. These files are read only when they are compiled or copied. */
export interface LineC {
  readonly sources: readonly (Conditional & { readonly source: string })[];
  readonly includes: readonly (Conditional & { readonly folder: string })[];
  readonly libraries: readonly (Conditional & { readonly name: string; readonly nameSpan: Span })[];
}

/** Text, which stands for its UTF-8, or the bytes of a file. */
export type Content = string | Uint8Array;

/** What an output must be: exactly some content, or anything that meets all the conditions given. */
export type Expectation = Content | OutputConditions;

export interface OutputConditions {
  readonly contains: readonly string[];
  readonly matches?: RegExp;
  /** For a file that must not exist. */
  readonly absent?: boolean;
}

export interface LineTest extends Conditional {
  readonly name: string;
  /** The name that the executable is called by, if not its own. */
  readonly program?: string;
  readonly args: readonly string[];
  /** Added to the environment. */
  readonly env: Readonly<Record<string, string>>;
  readonly stdin: Content;
  /** What the run's new folder holds. Paths here and in `writes` are inside it, with `/` between their parts. */
  readonly files: readonly { readonly path: string; readonly content: Content }[];
  /** Not checked when left out. */
  readonly stdout?: Expectation;
  readonly stderr?: Expectation;
  readonly writes: readonly { readonly path: string; readonly expected: Expectation }[];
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
  /** The other files that the model and its products were read from. */
  readonly modelSources: readonly Source[];
  readonly model: FeatureModel;
  readonly products: readonly NamedProduct[];
  /** The products that are set aside, since a filter rules them out. */
  readonly filteredOut?: readonly NamedProduct[];
  /** Warnings from reading it. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Line extends ModelFile {
  /** Each file once, in the order listed. */
  readonly sources: readonly LineSource[];
  readonly components: readonly Component[];
  readonly templates: readonly HandlebarsFile[];
  readonly files: readonly CopiedFile[];
  readonly c: LineC;
  readonly tests: readonly LineTest[];
}

/** A valid choice of features, and the name that `Product.name` gives it: a named product's own, if it is one. */
export type { Variant } from '../model/variants.js';

export interface Found<File> {
  readonly sources: readonly File[];
  /** Whether the pattern is the path of one file. */
  readonly exact: boolean;
}

/** How a line reaches the files that it names. Paths are relative to the file of `from`; a failure is a `Refusal`. */
export interface Files {
  read(path: string, from: Span): Source;
  bytes(path: string, from: Span): Uint8Array;
  /** The file at `path`, or all files below it, in a stable order. `below` is empty for the file itself. */
  walk(path: string, from: Span): { readonly path: string; readonly below: string; readonly executable: boolean }[];
  /** The .mlpr files of a path, folder or glob, in a stable order. One file is always the same object. */
  find(pattern: string, from: Span): Found<Source>;
  /** The same for .c files, by their paths. */
  findC(pattern: string, from: Span): Found<string>;
  /** The path of a folder that exists. */
  folder(path: string, from: Span): string;
}
