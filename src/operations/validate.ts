import { attempt, hasErrors, Refusal, usageError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { writeAtomically } from '../host/write-file.js';
import type { ModelFile } from '../line/line.js';
import { validateModelFile } from '../line/validate.js';
import { voidError } from '../model/anomalies.js';
import { namesWhere } from '../model/feature-model.js';
import { parametersJson } from '../model/parameters.js';
import { Reasoner } from '../model/reasoner.js';
import type { Workspace } from '../workspace/workspace.js';
import { withFinding } from './optimum.js';
import { requirePath } from './options.js';
import type { Data, Outcome } from './outcome.js';
import { configurationPaths, selectVariant } from './selection.js';
import type { Selection } from './types/common.js';
import type { ValidateOptions, ValidateResult } from './types/models.js';

export interface ValidateOutcome extends Outcome<ValidateResult> {
  readonly data: Data<ValidateResult>;
  readonly file: ModelFile;
  /** The best sum, in words. */
  readonly total?: string;
}

async function validateSelection(
  { host }: Workspace,
  file: ModelFile,
  selection: Selection,
  out?: string,
  reasoner = new Reasoner(file.model),
): Promise<ValidateOutcome> {
  const variant = selectVariant(host, file, selection, reasoner);
  const data = { features: variant.features, parameters: parametersJson(file.model, variant), file: out };
  const outcome = withFinding(
    { diagnostics: file.diagnostics, data, file, total: variant.finding?.text },
    variant.finding,
  );
  if (out === undefined) return outcome;
  const { writeConfiguration } = await import('./configurations.js');
  const warnings = writeConfiguration(host, requirePath('out', out), reasoner, variant);
  return { ...outcome, diagnostics: [...outcome.diagnostics, ...warnings] };
}

async function validateConfigurations(
  workspace: Workspace,
  model: string | undefined,
  selection: Selection,
  { junit }: ValidateOptions,
): Promise<ValidateOutcome> {
  const { host } = workspace;
  const { verdictJson, verdictsOn } = await import('./configurations.js');
  const file = await workspace.loadModel(model);
  const reasoner = new Reasoner(file.model);
  const isVoid = voidError(reasoner);
  if (isVoid) throw new Refusal(isVoid);
  const paths = configurationPaths(selection);
  const verdicts = verdictsOn(host, reasoner, paths, 'complete' in selection && selection.complete);
  const diagnostics = [...file.diagnostics, ...verdicts.flatMap((verdict) => verdict.diagnostics)];
  const unwritten: Diagnostic[] = [];
  if (junit !== undefined) {
    const { configurationsJunit } = await import('../builder/junit.js');
    attempt(unwritten, () => writeAtomically(host, junit, configurationsJunit(file.name, verdicts)));
  }
  const isOne = paths.length === 1 && verdicts[0].file === paths[0];
  const one =
    isOne && !hasErrors(diagnostics) && (await validateSelection(workspace, file, selection, undefined, reasoner));
  const isCallWrong = unwritten.length > 0 || (isOne && diagnostics.some(({ code }) => code === 'cannot-read'));
  const data = { ...(one && one.data), configurations: verdicts.map(verdictJson) };
  return { diagnostics: [...diagnostics, ...unwritten], data, file, status: isCallWrong ? 2 : undefined };
}

/** Whether the selection is configuration files, with nothing added to them. */
function isJustConfigurations(selection: Selection): boolean {
  const isGiven = (value: unknown): boolean => value !== undefined && !(Array.isArray(value) && value.length === 0);
  const keys = Object.entries(selection).flatMap(([key, value]) => (isGiven(value) && key !== 'complete' ? key : []));
  return keys.join() === 'config';
}

export async function validate(
  workspace: Workspace,
  model?: string,
  selection?: Selection,
  options: ValidateOptions = {},
): Promise<ValidateOutcome> {
  const { out, junit } = options;
  if (selection && out === undefined && isJustConfigurations(selection)) {
    const work = (): Promise<ValidateOutcome> => validateConfigurations(workspace, model, selection, options);
    if (junit === undefined) return work();
    const { guardingJunit } = await import('../builder/junit-file.js');
    return guardingJunit(workspace.host, requirePath('junit', junit), model, work);
  }
  if (junit !== undefined) throw usageError('--junit reports on the files of --config, with nothing else selected.');
  if (selection) return validateSelection(workspace, await workspace.loadModel(model), selection, out);
  if (out !== undefined) throw usageError('--out writes a selection.', 'Add --product, --feature or --complete.');
  const file = await workspace.loadLineOrModel(model);
  return { diagnostics: await validateModelFile(file), data: { features: namesWhere(file.model, () => true) }, file };
}
