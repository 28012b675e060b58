import { positionAt, writtenSpan, type Span } from './source.js';

/** A further fact about a diagnostic, perhaps at another place. */
export interface Note {
  readonly message: string;
  readonly span?: Span;
}

/** Text to put in the place of a span. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A repair that an editor can make. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** A name or a label that is wanted and not there. */
export interface Missing {
  readonly kind: 'name' | 'type' | 'signature' | 'component' | 'field' | 'constructor';
  readonly name: string;
  /** The module that lacks a component. */
  readonly owner?: string;
  /** Where a template asks its parameter for the component. */
  readonly asked?: Span;
  /** For a name: whether the rules of a line file define it. */
  readonly isComponent?: boolean;
  /** The record, cases or type that lacks a label. */
  readonly within?: Span;
  /** Those that are there, and that it may be a typo of. */
  readonly similar: readonly string[];
}

/** What helps to find the slip behind an error. */
export interface Clues {
  readonly missing?: Missing;
  /** What clashes, in the same words whichever side was expected. */
  readonly difference?: string;
  /** A label that would be in a row twice. */
  readonly twice?: string;
  /** Set on the error that stands for those beyond a file's limit. */
  readonly isOverflow?: boolean;
  /** For an element, arm or branch that disagrees with the first: the error that blames the first instead. */
  readonly reversed?: Diagnostic;
  /** Errors that share one of these come from one slip, in whichever variants they are. */
  readonly ties?: readonly string[];
  /** Where the errors stand that this one replaces, its own place included. */
  readonly places?: readonly Span[];
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Stable, in kebab case, and listed in docs/diagnostics.md. */
  readonly code: string;
  readonly message: string;
  readonly span?: Span;
  /** For a diagnostic about a whole file, which has no span. */
  readonly file?: string;
  readonly notes?: readonly Note[];
  /** How to fix it. */
  readonly hint?: string;
  /** For editors alone: `--json` leaves them out. */
  readonly fixes?: readonly Fix[];
  /** Never shown. */
  readonly clues?: Clues;
  /** For a diagnostic about only some variants: a formula for them, and the features of one. */
  readonly when?: string;
  readonly example?: readonly string[];
}

export type Details = Omit<Diagnostic, 'severity' | 'code' | 'message' | 'span'>;

export function error(code: string, message: string, span?: Span, details?: Details): Diagnostic {
  return { severity: 'error', code, message, span, ...details };
}

export function warning(code: string, message: string, span?: Span, details?: Details): Diagnostic {
  return { severity: 'warning', code, message, span, ...details };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** Thrown when work cannot go on. Status 1: the input is wrong; 2: the call is wrong or a tool is missing. */
export class Refusal extends Error {
  readonly diagnostics: readonly Diagnostic[];
  readonly status: 1 | 2;

  constructor(diagnostics: Diagnostic | readonly Diagnostic[], status: 1 | 2 = 1) {
    const all = [diagnostics].flat();
    super(all.find(({ severity }) => severity === 'error')?.message);
    this.diagnostics = all;
    this.status = status;
  }
}

/** Refuses a call that is wrong, whatever its input holds. */
export function usageError(message: string, hint?: string): Refusal {
  return new Refusal(error('usage', message, undefined, { hint }), 2);
}

/** Runs `step`. If it refuses, its diagnostics are added to `errors`, so that one run can report several. */
export function attempt<T>(errors: Diagnostic[], step: () => T): T | undefined {
  try {
    return step();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    for (const diagnostic of thrown.diagnostics) errors.push(diagnostic);
    return undefined;
  }
}

export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A diagnostic as `--json` prints it. */
export interface DiagnosticJson extends Place, Omit<Diagnostic, 'span' | 'notes' | 'fixes' | 'clues'> {
  readonly notes?: readonly (Place & { readonly message: string })[];
}

export function placeOf(span: Span | undefined): Place {
  if (!span) return {};
  const { source, start } = writtenSpan(span);
  return { file: source.path, ...positionAt(source, start) };
}

export function toJson({ span, notes, fixes: _fixes, clues: _clues, ...rest }: Diagnostic): DiagnosticJson {
  const placed = notes?.map((note) => ({ message: note.message, ...placeOf(note.span) }));
  return { ...rest, ...placeOf(span), ...(placed?.length ? { notes: placed } : {}) };
}
