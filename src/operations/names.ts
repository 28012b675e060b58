// The names that a user may want to complete.
import { lineNames } from '../workspace/locate.js';
import type { Workspace } from '../workspace/workspace.js';

/** Every operation accepts each of these as a line. */
export function namesOfLines({ host }: Workspace): string[] {
  return lineNames(host);
}

export async function namesInModel(
  workspace: Workspace,
  called?: string,
): Promise<Record<'features' | 'products' | 'parameters', string[]>> {
  const { model, products } = await workspace.loadModel(called);
  return {
    features: model.features.map(({ name }) => name),
    products: products.map(({ name }) => name),
    parameters: (model.parameters ?? []).map(({ name }) => name),
  };
}
