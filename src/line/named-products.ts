import { attempt, error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { loosened } from '../model/feature-names.js';
import { resolveProduct } from '../model/products.js';
import type { Reasoner } from '../model/reasoner.js';
import type { ModelFile, NamedProduct, Variant } from './line.js';

/** As for features, case, spaces, `-` and `_` matter only where they tell two products apart. */
export function findProduct({ products: kept, filteredOut = [], source }: ModelFile, wanted: string): NamedProduct {
  const name = wanted.normalize();
  const products = [...kept, ...filteredOut];
  const alike = products.filter((product) => loosened(product.name) === loosened(name));
  const found = alike.length === 1 ? alike[0] : alike.find((product) => product.name === name);
  if (found && filteredOut.includes(found))
    throw new Refusal(error('selection-conflict', `--where rules out the product '${found.name}'.`, found.span));
  if (found) return found;
  const names = products.map((product) => product.name);
  const listed = names.length > 0 ? `The products are: ${names.join(', ')}.` : 'It names none. Use --feature.';
  const details = { file: source.path, hint: didYouMean(name, names) ?? listed };
  throw new Refusal(error('unknown-product', `The line has no product '${name}'.`, undefined, details));
}

/** Throws a `Refusal` if the product is no valid variant. */
export function productVariant(reasoner: Reasoner, product: NamedProduct): Variant {
  return resolveProduct(reasoner, product);
}

export function productErrors(reasoner: Reasoner, products: readonly NamedProduct[]): Diagnostic[] {
  const errors: Diagnostic[] = [];
  for (const product of products) attempt(errors, () => productVariant(reasoner, product));
  return errors;
}
