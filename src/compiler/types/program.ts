// Checks one product: files without annotations.
import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Unit } from '../core/core.js';
import type { SourceFile } from '../syntax/ast.js';
import { blame } from './blame/blame.js';
import type { Report } from './checker.js';
import { withoutConsequences } from './damage.js';
import type { Definitions } from './definitions.js';
import { checkFileIn, type CheckedFile } from './file.js';
import { inLibraryOrder, libraryUsedBy, type LibraryFile, type Prelude } from './library.js';
import * as errors from './messages/errors.js';
import { orderFiles, type Dependency, type OrderedFile } from './order.js';
import { outlineOf, type FileOutline } from './outline.js';
import { PlainStore } from './plain/store.js';
import { ALWAYS, ONE_PRODUCT } from './presence.js';

export const MAX_ERRORS = 50;

const outlines = new WeakMap<SourceFile, FileOutline>();

function productOutline(file: SourceFile): FileOutline {
  const outline = outlines.get(file) ?? outlineOf(file, ONE_PRODUCT, ALWAYS);
  outlines.set(file, outline);
  return outline;
}

function collect(diagnostics: Diagnostic[]): Report {
  return (_when, span, describe) => {
    if (diagnostics.length < MAX_ERRORS) diagnostics.push(describe());
    else if (diagnostics.length === MAX_ERRORS) diagnostics.push(errors.tooManyErrors(span, MAX_ERRORS));
  };
}

/** The order in which to check and run the files. With a diagnostic, the program cannot be checked. */
export function planProgram(files: readonly SourceFile[]): { order: OrderedFile[]; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  let cycle: readonly Dependency[] | undefined;
  const outlined = files.map((file) => ({ file, outline: productOutline(file) }));
  const order = orderFiles(outlined, ONE_PRODUCT, collect(diagnostics), (found) => (cycle ??= found));
  if (cycle) diagnostics.push(errors.cycleOfFiles(cycle.map(({ mention }) => mention)));
  return { order, diagnostics };
}

/** The files of the library that a file of a product uses. The product's own modules win. */
export function libraryOf(prelude: Prelude, { file, outline, dependencies }: OrderedFile): LibraryFile[] {
  return libraryUsedBy(prelude, file, outline, (name) => dependencies.some(({ mention }) => mention.text === name));
}

/**
 * `globals` holds the interfaces of the prelude and of the files used; without it, `file` is the prelude. Variables
 * that they left ungeneralised are bound in place.
 */
export function checkFile(
  file: SourceFile,
  globals?: Definitions,
  typesOnly = false,
  libraryModule?: string,
): CheckedFile & { diagnostics: Diagnostic[] } {
  const found: Diagnostic[] = [];
  const warnings: Diagnostic[] = [];
  const warn: Report = (_when, _span, describe) => warnings.push(describe());
  const checked = checkFileIn(
    { store: new PlainStore(typesOnly), logic: ONE_PRODUCT, reportError: collect(found), warn, typesOnly },
    file,
    globals,
    libraryModule,
  );
  // Beside an error, warnings distract: a misspelt name leaves the right one unused.
  if (found.length > 0 || !globals || libraryModule) return { ...checked, diagnostics: found };
  const unused = productOutline(file).unused.map(errors.unusedName);
  return {
    ...checked,
    diagnostics: [...warnings, ...unused].sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0)),
  };
}

export interface CheckedProgram {
  /** In the order in which they run, the prelude and the library first. None if there is an error, or with `typesOnly`. */
  readonly units: Unit[];
  readonly files: readonly (CheckedFile & { readonly file: SourceFile })[];
  readonly diagnostics: Diagnostic[];
}

export function checkProgram(
  files: readonly SourceFile[],
  prelude: Prelude,
  { typesOnly = false } = {},
): CheckedProgram {
  const plan = planProgram(files);
  if (plan.diagnostics.length > 0) return { units: [], files: [], diagnostics: plan.diagnostics };
  const base = checkFile(prelude);
  const globals = new Map(base.interface);
  const library = inLibraryOrder(plan.order.flatMap((each) => libraryOf(prelude, each))).map(({ file, module }) => {
    const result = checkFile(file, globals, typesOnly, module);
    for (const [name, definition] of result.interface) globals.set(name, definition);
    return result;
  });
  const checked = [];
  for (const { file } of plan.order) {
    const result = checkFile(file, globals, typesOnly);
    checked.push({ ...result, file });
    if (!result.complete) break;
    for (const [name, definition] of result.interface) globals.set(name, definition);
  }
  const all = [base, ...library, ...checked];
  const diagnostics = blame(
    withoutConsequences(
      all.flatMap((each) => each.diagnostics),
      files,
    ),
    files,
  );
  return { units: typesOnly || hasErrors(diagnostics) ? [] : all.map(({ unit }) => unit), files: checked, diagnostics };
}
