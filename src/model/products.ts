// A variant that someone has named, with values for its parameters.
import { resolveConfiguration } from './configurations/resolve.js';
import { checkedSettings, type Setting } from './parameters.js';
import type { Reasoner } from './reasoner.js';
import { resolveSelection, type Choice } from './selection.js';
import type { Variant } from './variants.js';

export interface Product extends Choice {
  /** As listed; the features that these imply are not added yet. */
  readonly wanted: readonly Choice[];
  /** Set just if it comes from a configuration file. */
  readonly refused?: readonly Choice[];
  readonly settings?: readonly Setting[];
}

/** Throws a `Refusal` if the product is no valid variant. With `isNamed`, the messages say which product it is. */
export function resolveProduct(reasoner: Reasoner, product: Product, isNamed = true): Variant {
  const { name, wanted, refused, settings = [] } = product;
  const resolve = refused ? resolveConfiguration : resolveSelection;
  const features = resolve(reasoner, { wanted, refused, product: isNamed ? product : undefined });
  const set = checkedSettings(reasoner.model, settings, features);
  return { name, features, ...(set && { set }) };
}
