import { isTrue } from '../../logic/cnf.js';
import type { Reduced } from '../../logic/reduce.js';
import type { FeatureModel } from '../feature-model.js';

/** The features, in the model's order, of an assignment to its reduced encoding. */
export function featuresOf({ features }: FeatureModel, { image }: Reduced, assignment: Uint8Array): string[] {
  return features.filter((_, index) => isTrue(image[index + 1], assignment)).map(({ name }) => name);
}
