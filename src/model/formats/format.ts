import { error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import type { FeatureModel } from '../feature-model.js';
import type { Product } from '../products.js';

export type Format = 'yaml' | 'uvl' | 'xml' | 'dimacs';

export const FORMAT_NAMES: Readonly<Record<Format, string>> = {
  yaml: 'YAML',
  uvl: 'UVL',
  xml: 'XML',
  dimacs: 'DIMACS',
};

const BY_EXTENSION = new Map<string, Format>([
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['uvl', 'uvl'],
  ['xml', 'xml'],
  ['dimacs', 'dimacs'],
  ['cnf', 'dimacs'],
]);

/** What the extension says. For a file that is read, ask `recogniseFormat`. */
export function formatOf(path: string): Format | undefined {
  return BY_EXTENSION.get(/\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '');
}

/** A model that could be read, with warnings. Errors are thrown in a `Refusal`. */
export interface ReadModel {
  readonly model: FeatureModel;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Gives an imported file, whose path is relative to the folder of the file that `from` is in, or throws a `Refusal`.
 */
export type LoadImport = (relativePath: string, from: Span) => Source;

/** What a line file holds beside its model, as far as it can move to another folder. */
export interface LineHeading {
  readonly name?: string;
  readonly description?: string;
  readonly products?: readonly Product[];
}

export interface WriteOptions {
  /** Only YAML holds it. */
  readonly heading?: LineHeading;
  /** Whether to change what other tools' readers refuse. Only UVL has such text. */
  readonly portable?: boolean;
  /** How the caller's users ask for that, for hints. */
  readonly portableOption?: string;
}

/** The text of a converted model, with a warning for each thing that the format cannot hold. */
export interface WrittenModel {
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

export function syntaxError(message: string, span: Span, hint?: string): Refusal {
  return new Refusal(error('model-syntax', message, span, { hint }));
}
