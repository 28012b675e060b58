// The rows of the table of products.
import { Refusal, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { counted, listed, quoted } from '../diagnostics/words.js';
import { featuresMatching } from '../model/feature-names.js';
import { resolveProduct, type Product } from '../model/products.js';
import type { Reasoner } from '../model/reasoner.js';
import type { BuildOutcome, ProductRow } from './data.js';
import type { BuiltVariant } from './results.js';

export const hasFailed = ({ status, tests }: BuildOutcome): boolean => status === 'failed' || tests.failed > 0;

function namedRow(reasoner: Reasoner, product: Product, diagnostics: Diagnostic[]): ProductRow {
  const { model } = reasoner;
  const wanted = product.wanted.flatMap(({ name }) => featuresMatching(model, name));
  const row = { name: product.name, isNamed: true, wanted };
  try {
    const { features, set } = resolveProduct(reasoner, product);
    const indices = features.map((name) => model.indexOf.get(name)!);
    // What a configuration file refuses may have forced features that it does not list.
    return { ...row, features: indices, wanted: product.refused ? indices : wanted, set: set && [...set] };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    diagnostics.push({ ...thrown.diagnostics[0], severity: 'warning' });
    return { ...row, features: wanted, whyInvalid: thrown.message };
  }
}

/**
 * The named products, then the other variants that were built, failures first. Results are matched by their features.
 */
export function productRows(
  reasoner: Reasoner,
  products: readonly Product[],
  results: readonly BuiltVariant[],
): { rows: ProductRow[]; diagnostics: Diagnostic[] } {
  const { model, solver } = reasoner;
  const diagnostics: Diagnostic[] = [];
  const built = new Map<string, ProductRow>();
  const stale: string[] = [];
  for (const { name, features: names, ...result } of results) {
    const has = new Set(names);
    const features = [...has].map((feature) => model.indexOf.get(feature) ?? -1).sort((a, b) => a - b);
    const literals = model.features.map((feature, index) =>
      index === 0 || has.has(feature.name) ? index + 1 : -index - 1,
    );
    if (features[0] < 0 || !solver.solveNear(literals)) stale.push(quoted(name));
    else built.set(features.join(), { name, isNamed: false, features, result });
  }
  if (stale.length > 0) {
    const message = `Left out ${counted(stale.length, 'build result')} that no variant of this model fits: ${listed(stale)}.`;
    diagnostics.push(warning('bad-results', message, undefined, { hint: 'Build again if the model has changed.' }));
  }
  const named = products
    .map((product) => namedRow(reasoner, product, diagnostics))
    .map((row) => (row.whyInvalid ? row : { ...row, result: built.get(row.features.join())?.result }));
  for (const row of named) if (row.result) built.delete(row.features.join());
  const others = [...built.values()].sort((a, b) => Number(hasFailed(b.result!)) - Number(hasFailed(a.result!)));
  return { rows: [...named, ...others], diagnostics };
}
