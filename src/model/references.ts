import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { references, type ConstraintFormula } from '../logic/formula.js';
import type { FeatureModel } from './feature-model.js';

type Names = Pick<FeatureModel, 'indexOf'>;

export function unknownFeature(model: Names, name: string, span?: Span): Diagnostic {
  const hint = didYouMean(name, model.indexOf.keys());
  return error('unknown-feature', `The model has no feature '${name}'.`, span, { hint });
}

/** An error for each name in the formula that is no feature of the model. */
export function unknownFeatures(model: Names, formula: ConstraintFormula): Diagnostic[] {
  return references(formula)
    .filter(({ name }) => !model.indexOf.has(name))
    .map(({ name, span }) => unknownFeature(model, name, span));
}
