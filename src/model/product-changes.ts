// What an edit of a model does to the products that are named on it.
import { Refusal, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/words.js';
import { resolveProduct, type Product } from './products.js';
import type { Reasoner } from './reasoner.js';

export interface Version {
  readonly reasoner: Reasoner;
  readonly products: readonly Product[];
}

export interface ProductChanges {
  /** Products that the new model refuses, and the old one did not. */
  readonly broken: string[];
  /** Products that are still valid, but now have other features. */
  readonly changed: { readonly name: string; readonly added: string[]; readonly removed: string[] }[];
  /** Why each is broken. */
  readonly warnings: Diagnostic[];
}

function outcomeOf(reasoner: Reasoner, product: Product): Set<string> | Refusal {
  try {
    return new Set(resolveProduct(reasoner, product, false).features);
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}

/** A product that only one version lists is tried on both, since a model in another format lists none. */
export function productChanges(before: Version, after: Version): ProductChanges {
  const byName = (products: readonly Product[]): Map<string, Product> => new Map(products.map((p) => [p.name, p]));
  const earlier = byName(before.products);
  const changes: ProductChanges = { broken: [], changed: [], warnings: [] };
  for (const [name, product] of byName([...before.products, ...after.products])) {
    const was = outcomeOf(before.reasoner, earlier.get(name) ?? product);
    if (was instanceof Refusal) continue;
    const is = outcomeOf(after.reasoner, product);
    if (is instanceof Refusal) {
      const [{ code, notes, hint, message }] = is.diagnostics;
      const sentence = `The edit breaks the product ${quoted(name)}. ${message}`;
      changes.broken.push(name);
      changes.warnings.push(
        warning('broken-product', sentence, product.span, {
          notes,
          hint: code === 'selection-incomplete' ? undefined : hint,
        }),
      );
      continue;
    }
    const [added, removed] = [[...is].filter((f) => !was.has(f)), [...was].filter((f) => !is.has(f))];
    if (added.length + removed.length > 0) changes.changed.push({ name, added, removed });
  }
  return changes;
}
