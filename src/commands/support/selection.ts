// The arguments and flags that name a line and one of its variants.
import { Args, Flags } from '@oclif/core';
import type { ModelFile, Variant } from '../../line/line.js';
import { findProduct, productVariant } from '../../line/named-products.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { featuresMatching, type Choice } from '../../model/feature-names.js';
import { Reasoner } from '../../model/reasoner.js';
import { resolveSelection } from '../../model/selection.js';
import { variantNamer } from '../../model/variant-names.js';
import { usageError } from './usage.js';

const DEFAULT = 'By default, the only line there.';

export const lineArgument = Args.string({ description: `A line file, or a name under product-lines/. ${DEFAULT}` });

export const modelArgument = Args.string({
  description: `A line file, a .uvl, .xml or .dimacs file, or a name under product-lines/. ${DEFAULT}`,
});

const helpGroup = 'SELECTION';

export const selectionFlags = {
  product: Flags.string({
    summary: 'A product that the line names.',
    helpValue: 'NAME',
    helpGroup,
    exclusive: ['feature', 'without', 'complete'],
  }),
  feature: Flags.string({
    char: 'f',
    summary: 'Features to have. What they imply is added.',
    helpValue: 'A,B',
    helpGroup,
    multiple: true,
  }),
  without: Flags.string({ summary: 'Features not to have.', helpValue: 'A,B', helpGroup, multiple: true }),
  complete: Flags.boolean({ summary: 'Decide what is still open, adding as little as possible.', helpGroup }),
};

export interface SelectionFlags {
  readonly product?: string;
  readonly feature?: readonly string[];
  readonly without?: readonly string[];
  readonly complete?: boolean;
}

export function hasSelection({ product, feature, without, complete }: SelectionFlags): boolean {
  return (product ?? feature ?? without) !== undefined || complete === true;
}

/** Commas part names, but not those inside a name that the model has. */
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
  flags: SelectionFlags,
  reasoner = new Reasoner(file.model),
): readonly string[] {
  if (!hasSelection(flags)) {
    const products = file.products.map(({ name }) => name).join(', ');
    const hint = `Use --feature A,B, or --complete for a smallest variant${products && `, or --product with one of: ${products}`}.`;
    throw usageError('No variant is selected.', hint);
  }
  if (flags.product !== undefined) return productVariant(reasoner, findProduct(file, flags.product)).features;
  const { model } = file;
  const selection = { wanted: choices(model, flags.feature), refused: choices(model, flags.without) };
  return resolveSelection(reasoner, { ...selection, complete: flags.complete });
}

export function selectVariant(file: ModelFile, flags: SelectionFlags, reasoner?: Reasoner): Variant {
  const features = selectFeatures(file, flags, reasoner);
  const { product } = flags;
  return {
    name: product === undefined ? variantNamer(file.model)(features) : findProduct(file, product).name,
    features,
  };
}
