import { isTrue } from '../../logic/cnf.js';
import type { Reduced } from '../../logic/reduce.js';
import { namesWhere, type FeatureModel } from '../feature-model.js';

/** The features, in the model's order, of an assignment to its reduced encoding. */
export function featuresOf(model: FeatureModel, { image }: Reduced, assignment: Uint8Array): string[] {
  return namesWhere(model, (index) => isTrue(image[index + 1], assignment));
}
