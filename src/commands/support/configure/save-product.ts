import { rewriteSource } from '../../../build/files.js';
import { loadModel } from '../../../build/line-files.js';
import { Reasoner } from '../../../model/reasoner.js';
import { resolveSelection } from '../../../model/selection.js';
import { withProduct, type Product } from './edit-products.js';

/**
 * Gives all the features of the saved product. The file is read afresh: it may have been edited while features were
 * being chosen, and neither may that edit be lost nor an invalid product saved.
 */
export async function saveProduct(path: string, product: Product): Promise<string[]> {
  const { source, model } = await loadModel(path);
  const features = resolveSelection(new Reasoner(model), { wanted: product.features.map((name) => ({ name })) });
  rewriteSource(path, withProduct(source, product));
  return features;
}
