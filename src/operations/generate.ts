import path from 'node:path';
import { copiesOfC, variantC } from '../builder/variant-c.js';
import { generateProduct } from '../line/product/generate.js';
import { parseLine } from '../line/parse-line.js';
import { productFiles } from '../workspace/product-files.js';
import { writeGenerated } from '../workspace/write-folder.js';
import type { Workspace } from '../workspace/workspace.js';
import { withFinding } from './optimum.js';
import { requirePath } from './options.js';
import type { Data, Outcome } from './outcome.js';
import { selectVariant } from './selection.js';
import type { GenerateOptions, GenerateResult } from './types/code.js';
import type { Best } from './types/common.js';

export interface GenerateOutcome extends Outcome<GenerateResult> {
  readonly data: Required<Omit<Data<GenerateResult>, keyof Best | 'libraries'>> &
    Pick<GenerateResult, 'libraries'> &
    Best;
}

export async function generate(
  workspace: Workspace,
  called?: string,
  options: Partial<GenerateOptions> = {},
): Promise<GenerateOutcome> {
  const out = requirePath('out', options.out);
  const line = await workspace.loadLine(called);
  const variant = selectVariant(workspace.host, line, options.selection);
  const own = productFiles(workspace.host, line, variant, generateProduct(await parseLine(line), variant));
  const c = variantC(line, variant);
  const outputs = [...own, ...copiesOfC(workspace.host, c, own)];
  const libraries = c.libraries.length > 0 ? c.libraries.map(({ name }) => name) : undefined;
  const warnings = writeGenerated(workspace.host, out, outputs);
  const files = outputs.map((output) => path.join(out, output.path));
  const outcome = {
    diagnostics: [...line.diagnostics, ...warnings],
    data: { name: variant.name, features: variant.features, files, ...(libraries && { libraries }) },
  };
  return withFinding(outcome, variant.finding);
}
