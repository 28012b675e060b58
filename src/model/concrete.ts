// Variants that differ only in abstract features can count as one. The one with the fewest of them stands for all.
import { Solver } from '../logic/solver.js';
import { encodeModel } from './encode.js';
import { namesWhere, type FeatureModel } from './feature-model.js';

/** The variables of the features that tell variants apart, and those of the rest. Both in the model's order. */
export function tellingVariables({ features, onlyConcrete }: FeatureModel): { telling: number[]; rest: number[] } {
  const [telling, rest]: number[][] = [[], []];
  features.forEach(({ abstract }, index) => (onlyConcrete && abstract ? rest : telling).push(index + 1));
  return { telling, rest };
}

/** Gives the function from a variant to the one that stands for it, as `allVariants` lists it. */
export function representatives(model: FeatureModel): (features: readonly string[]) => readonly string[] {
  const { telling, rest } = tellingVariables(model);
  if (rest.length === 0) return (features) => features;
  const solver = new Solver(encodeModel(model));
  solver.prefer(rest.map((variable) => -variable).reverse());
  return (features) => {
    const selected = new Set(features.map((name) => model.indexOf.get(name)! + 1)).add(1);
    solver.solve(telling.map((variable) => (selected.has(variable) ? variable : -variable)));
    return namesWhere(model, (index) => solver.model[index + 1] === 1);
  };
}
