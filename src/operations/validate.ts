import type { ModelFile } from '../line/line.js';
import { validateModelFile } from '../line/validate.js';
import { namesWhere } from '../model/feature-model.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Outcome } from './outcome.js';
import { selectFeatures } from './selection.js';
import type { Selection } from './types/common.js';
import type { ValidateResult } from './types/models.js';

export interface ValidateOutcome extends Outcome<ValidateResult> {
  readonly data: { readonly features: readonly string[] };
  readonly file: ModelFile;
}

export async function validate(workspace: Workspace, model?: string, selection?: Selection): Promise<ValidateOutcome> {
  if (selection) {
    const file = await workspace.loadModel(model);
    return { diagnostics: file.diagnostics, data: { features: selectFeatures(file, selection) }, file };
  }
  const file = await workspace.loadLineOrModel(model);
  return { diagnostics: await validateModelFile(file), data: { features: namesWhere(file.model, () => true) }, file };
}
