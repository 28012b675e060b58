// The public library. Each function does what the command of its name does, and gives the object of its `--json`.
// Nothing is printed, and bad input is never thrown: `ok` is then false, and `diagnostics` says why.
import { call } from './build/library-call.js';
import type * as Library from './build/library-types.js';

export type * from './build/library-types.js';
export type { DiagnosticJson as Diagnostic } from './diagnostics/diagnostic.js';

/**
 * Checks a model with its products, rules and annotations, or completes and checks one selection of its features.
 * @param model A line file, a .uvl, .xml or .dimacs file, or a name under product-lines/.
 */
export function validate(model: string, selection?: Library.Selection): Promise<Library.ValidateResult> {
  return call('validate', [model, selection]);
}

/**
 * Proves every variant of a line well typed without building any, or gives a variant that is not.
 * @param line A line file, or a name under product-lines/.
 */
export function check(line: string): Promise<Library.CheckResult> {
  return call('check', [line]);
}

/**
 * Builds variants of a line as native executables, and tests them if asked. Needs x86-64 Linux and `cc`.
 * @param line A line file, or a name under product-lines/.
 */
export function build(line: string, options: Library.BuildOptions = {}): Promise<Library.BuildResult> {
  return call('build', [line, options]);
}

/** Compiles the .mlpr files of one program to a native executable. Needs x86-64 Linux and `cc`. */
export function compile(files: readonly string[], options: Library.CompileOptions): Promise<Library.CompileResult> {
  return call('compile', [files, options]);
}
