// The public library. Each function does what the command of its name does, and gives the object of its `--json`.
// Nothing is printed, and bad input is never thrown: `ok` is then false, and `diagnostics` says why.
//
// A `line` is a line file, or a name under product-lines/. A `model` is a line, or a .uvl, .xml or .dimacs file.
import { nodeHost } from './host/node/node-host.js';
import { call } from './operations/call.js';
import type { BuildOptions, BuildResult } from './operations/types/build.js';
import type * as Code from './operations/types/code.js';
import type { Program, Selection } from './operations/types/common.js';
import type { EachOptions, EachResult } from './operations/types/each.js';
import type { FmtOptions, FmtResult } from './operations/types/fmt.js';
import type * as Models from './operations/types/models.js';
import type { TestOptions, TestResult } from './operations/types/test.js';

export type { DiagnosticJson as Diagnostic } from './diagnostics/diagnostic.js';
export type * from './operations/types/build.js';
export type * from './operations/types/code.js';
export type * from './operations/types/common.js';
export type * from './operations/types/each.js';
export type * from './operations/types/fmt.js';
export type * from './operations/types/models.js';
export type * from './operations/types/test.js';

/** Starts a project in `folder`, with a small working line, its tests and its CI files. */
export function init(folder: string, options?: Code.InitOptions): Promise<Code.InitResult> {
  return call(nodeHost, 'init', folder, options);
}

/** Checks a model with its products, rules and annotations, or completes and checks one selection of its features. */
export function validate(
  model: string,
  selection?: Selection,
  options?: Models.ValidateOptions,
): Promise<Models.ValidateResult> {
  return call(nodeHost, 'validate', model, selection, options);
}

/** Saves a selection as a product of the line. Only that product's entry in the file changes. */
export function configure(line: string, options: Models.ConfigureOptions): Promise<Models.ConfigureResult> {
  return call(nodeHost, 'configure', line, options);
}

/** Proves every variant of a line well typed without building any, or checks one variant or program. */
export function check(program: Program, options?: Code.CheckOptions): Promise<Code.CheckResult> {
  return call(nodeHost, 'check', program, options);
}

/** Runs the line's tests on all its variants at once, building none, and says exactly where each fails. */
export function test(line: string, options?: TestOptions): Promise<TestResult> {
  return call(nodeHost, 'test', line, options);
}

/** Builds variants of a line as native executables, and tests them if asked. Needs x86-64 Linux and `cc`. */
export function build(line: string, options?: BuildOptions): Promise<BuildResult> {
  return call(nodeHost, 'build', line, options);
}

/** Runs `command`, a program and its arguments, once for each chosen variant. */
export function each(model: string, command: readonly string[], options?: EachOptions): Promise<EachResult> {
  return call(nodeHost, 'each', model, command, options);
}

/** Builds one variant or program, runs it, and gives its status and output. */
export function run(program: Program, options?: Code.RunOptions): Promise<Code.RunResult> {
  return call(nodeHost, 'run', program, options);
}

/** Writes one product's plain source, with nothing left of other features. */
export function generate(line: string, options: Code.GenerateOptions): Promise<Code.GenerateResult> {
  return call(nodeHost, 'generate', line, options);
}

/** Compiles the .mlpr files of one program to a native executable. Needs x86-64 Linux and `cc`, except with `emit`. */
export function compile(
  files: readonly string[],
  options: Code.CompileOptions | Code.EmitOptions,
): Promise<Code.CompileResult> {
  return call(nodeHost, 'compile', files, options);
}

/** Lays out .mlpr files, and those in folders. A file with a syntax error is left alone. */
export function fmt(paths: readonly string[], options?: FmtOptions): Promise<FmtResult> {
  return call(nodeHost, 'fmt', paths, options);
}

/** Finds the core, dead and false-optional features of a model, and says why if asked. */
export function analyze(model: string, options?: Models.AnalyzeOptions): Promise<Models.AnalyzeResult> {
  return call(nodeHost, 'analyze', model, options);
}

/** Counts the valid variants of a model, exactly. */
export function count(model: string, options?: Models.CountOptions): Promise<Models.CountResult> {
  return call(nodeHost, 'count', model, options);
}

/** Lists the valid variants of a model, or a sample of them. */
export function variants(model: string, options?: Models.VariantsOptions): Promise<Models.VariantsResult> {
  return call(nodeHost, 'variants', model, options);
}

/** Writes a model as YAML, UVL, FeatureIDE XML or DIMACS. */
export function convert(model: string, options: Models.ConvertOptions): Promise<Models.ConvertResult> {
  return call(nodeHost, 'convert', model, options);
}

/** Tells which variants an edit of a model gains and loses, and which products it breaks. `base` is a git revision. */
export function diff(
  old: string | { readonly base: string },
  edited: string,
  options?: Models.DiffOptions,
): Promise<Models.DiffResult> {
  return call(nodeHost, 'diff', old, edited, options);
}

/** Writes one HTML page with the feature diagram, on which features can be picked. */
export function report(model: string, options: Models.ReportOptions): Promise<Models.ReportResult> {
  return call(nodeHost, 'report', model, options);
}
