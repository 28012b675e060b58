import { Solver } from '../logic/solver.js';
import { tellingVariables } from './concrete.js';
import { encodeModel } from './encode.js';
import { namesWhere, type FeatureModel } from './feature-model.js';
import { variantNamer } from './variant-names.js';

export interface Variant {
  /** At most 64 characters, fit for a folder, and unique in the model even where case is ignored. */
  readonly name: string;
  /** All that are selected, in the model's order. */
  readonly features: readonly string[];
  /** The values given to parameters. The others have their defaults. */
  readonly set?: ReadonlyMap<string, string>;
}

/**
 * Every variant, one at a time, in constant memory. The order is that of binary numbers whose lowest digit is the
 * first feature, so it depends on the set of variants alone and not on how constraints are written.
 */
export function* allVariants(model: FeatureModel): Generator<Variant, void> {
  const solver = new Solver(encodeModel(model));
  const nameOf = variantNamer(model);
  const { length } = model.features;
  const { telling, rest } = tellingVariables(model);
  const isDigit = new Uint8Array(length + 1);
  for (const variable of telling) isDigit[variable] = 1;
  solver.prefer([...rest, ...telling].map((variable) => -variable).reverse());
  // The pushed literals: the digits of the last variant that do not follow from higher ones.
  const digits: number[] = [];
  for (let found = solver.solve(), highest = length; found;) {
    const features = namesWhere(model, (index) => solver.model[index + 1] === 1);
    yield { name: nameOf(features), features };
    for (let variable = highest; variable > 0; variable--) {
      if (!isDigit[variable] || solver.value(variable) !== 0) continue;
      digits.push(solver.model[variable] ? variable : -variable);
      solver.push(digits[digits.length - 1]);
    }
    for (found = false; !found && digits.length > 0;) {
      highest = -digits.pop()!;
      solver.popTo(digits.length);
      found = highest > 0 && solver.solve([highest]);
    }
  }
}
