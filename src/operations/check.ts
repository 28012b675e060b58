import type { SourceFile } from '../compiler/syntax/ast.js';
import { printDefinitions } from '../compiler/types/messages/print-definitions.js';
import { weakNames } from '../compiler/types/messages/print-type.js';
import { checkProgram } from '../compiler/types/program.js';
import { hasErrors, usageError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/words.js';
import type { Variant } from '../line/line.js';
import type { ParsedLine } from '../line/parse-line.js';
import { parsePrelude } from '../workspace/prelude.js';
import type { Workspace } from '../workspace/workspace.js';
import { filtered } from './filter.js';
import { withFinding } from './optimum.js';
import { requireWhole } from './options.js';
import type { Outcome } from './outcome.js';
import { inputsOf, looseFiles } from './program.js';
import { selectVariant } from './selection.js';
import type { CheckOptions, CheckResult } from './types/code.js';
import type { Program } from './types/common.js';

export interface CheckOutcome extends Outcome<CheckResult> {
  /** The one program that was found well typed, or whose types are given: its name, and the paths of its files. */
  readonly program?: { readonly name: string; readonly files: readonly string[] };
  /** The line that was proved, and its number of variants in words. */
  readonly line?: { readonly name: string; readonly size: string };
}

interface OneProgram {
  readonly name: string;
  readonly files: readonly SourceFile[];
  /** From reading it. If there are errors, the files have been repaired. */
  readonly warnings: readonly Diagnostic[];
}

function checkOne(workspace: Workspace, { name, files, warnings }: OneProgram, withTypes = false): CheckOutcome {
  const checked = checkProgram(files, parsePrelude(workspace.host), { typesOnly: true });
  const diagnostics = [...warnings, ...checked.diagnostics];
  if (hasErrors(diagnostics)) return { diagnostics };
  const program = { name, files: checked.files.map(({ file }) => file.source.path) };
  if (!withTypes) return { diagnostics, program };
  const weak = weakNames();
  const types = checked.files.flatMap(({ file, declared, abbreviations }) =>
    printDefinitions(declared, weak, abbreviations).map((each) => ({ file: file.source.path, ...each })),
  );
  return { diagnostics, program, data: { types } };
}

async function checkVariant(
  workspace: Workspace,
  line: ParsedLine,
  variant: Variant,
  withTypes?: boolean,
): Promise<CheckOutcome> {
  const { expandProduct } = await import('../line/product/product.js');
  const { files, diagnostics, recovered } = expandProduct(line, variant, { recover: true });
  const explained = async (found: readonly Diagnostic[]): Promise<readonly Diagnostic[]> =>
    hasErrors(found)
      ? (await import('../line/proof/one-variant.js')).explainedInLine(found, line, variant.features)
      : found;
  if (diagnostics.length > 0) return { diagnostics: await explained([...recovered, ...diagnostics]) };
  const outcome = checkOne(
    workspace,
    { name: variant.name, files, warnings: [...line.diagnostics, ...recovered] },
    withTypes,
  );
  // Another variant may use the name. The check of the whole line knows.
  const kept = outcome.diagnostics.filter(({ code }) => code !== 'unused-name');
  return { ...outcome, diagnostics: await explained(kept), data: { features: variant.features, ...outcome.data } };
}

export async function check(
  workspace: Workspace,
  program?: Program,
  options: CheckOptions = {},
): Promise<CheckOutcome> {
  const { selection, types, budget, renderings, where } = options;
  requireWhole({ budget, renderings });
  const inputs = inputsOf(program);
  const loose = await looseFiles(workspace, inputs, selection, { recover: true });
  if (loose && where !== undefined) throw usageError('--where needs a line, not files.');
  if (loose) return checkOne(workspace, { ...loose, name: counted(loose.files.length, 'file') }, types);
  const { parseLine } = await import('../line/parse-line.js');
  const line = await parseLine(await filtered(await workspace.loadLine(inputs[0]), { where }));
  if (selection) {
    const { finding, ...variant } = selectVariant(workspace.host, line, selection);
    return withFinding(await checkVariant(workspace, line, variant, types), finding);
  }

  const [{ proveForEveryValue }, { describeSize, sizeOf }] = await Promise.all([
    import('../line/proof/every-value.js'),
    import('../model/count.js'),
  ]);
  const proof = proveForEveryValue(line, parsePrelude(workspace.host), { budget, renderings, called: inputs[0] });
  const size = sizeOf(line.model);
  const data = { proved: proof.proved, count: size.exact ? String(size.count) : null, covered: proof.covered };
  // A variant that the condition rules out may use the name.
  const found = proof.diagnostics.filter(({ code }) => where === undefined || code !== 'unused-name');
  const diagnostics = [...line.diagnostics, ...found];
  if (!proof.proved) return { diagnostics, data };
  const shown = types
    ? await checkVariant(workspace, line, selectVariant(workspace.host, line, { features: [], complete: true }), true)
    : undefined;
  return {
    diagnostics,
    data: { ...data, ...shown?.data },
    program: shown?.program,
    line: { name: line.name, size: describeSize(size) },
  };
}
