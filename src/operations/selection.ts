// From a selection, as a user gives it, to one variant.
import { usageError } from '../diagnostics/diagnostic.js';
import type { ModelFile, Variant } from '../line/line.js';
import { findProduct, productVariant } from '../line/named-products.js';
import type { FeatureModel } from '../model/feature-model.js';
import { featuresMatching, type Choice } from '../model/feature-names.js';
import { Reasoner } from '../model/reasoner.js';
import { resolveSelection } from '../model/selection.js';
import { variantNamer } from '../model/variant-names.js';
import type { Selection } from './types/common.js';

/** Commas separate names, unless they are part of a name that the model has. */
export function choices(model: FeatureModel, values: readonly string[] = []): Choice[] {
  const names: string[] = [];
  const commas = model.features.reduce((most, { name }) => Math.max(most, name.split(',').length - 1), 0);
  for (const value of values) {
    const parts = value.normalize().split(',');
    for (let at = 0, count = 0; at < parts.length; at += count) {
      const joined = (): string => parts.slice(at, at + count).join(',');
      count = Math.min(commas + 1, parts.length - at);
      while (count > 1 && featuresMatching(model, joined()).length === 0) count--;
      names.push(model.indexOf.has(joined()) ? joined() : joined().trim());
    }
  }
  return names.filter((name) => name !== '').map((name) => ({ name }));
}

export function selectFeatures(
  file: ModelFile,
  selection: Selection | undefined,
  reasoner = new Reasoner(file.model),
): readonly string[] {
  if (!selection) {
    const products = file.products.map(({ name }) => name).join(', ');
    const hint = `Use --feature A,B, or --complete for a smallest variant${products && `, or --product with one of: ${products}`}.`;
    throw usageError('No variant is selected.', hint);
  }
  if ('product' in selection) return productVariant(reasoner, findProduct(file, selection.product)).features;
  return resolveSelection(reasoner, {
    wanted: choices(file.model, selection.features),
    refused: choices(file.model, selection.without),
    complete: selection.complete,
    otherWay: 'let --complete decide',
  });
}

export function selectVariant(file: ModelFile, selection: Selection | undefined, reasoner?: Reasoner): Variant {
  const features = selectFeatures(file, selection, reasoner);
  const product = selection && 'product' in selection ? findProduct(file, selection.product) : undefined;
  return { name: product?.name ?? variantNamer(file.model)(features), features };
}
