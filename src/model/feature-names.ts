// From a name as someone types it to the feature that is meant.
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import { quoted } from '../diagnostics/words.js';
import type { FeatureModel } from './feature-model.js';
import { unknownFeature } from './references.js';
import { listedFeatures } from './wording.js';

export interface Choice {
  readonly name: string;
  readonly span?: Span;
}

const looseIndices = new WeakMap<FeatureModel, Map<string, number[]>>();

/** Goes through upper case, so that 'Größe' and 'GRÖSSE' match. */
export function loosened(name: string): string {
  return name
    .replace(/[\s_-]/g, '')
    .toUpperCase()
    .normalize();
}

/** The feature of exactly this name, or else all that differ from it only in case, spaces, `-` and `_`. */
export function featuresMatching(model: FeatureModel, name: string): readonly number[] {
  const exact = model.indexOf.get(name.normalize());
  if (exact !== undefined) return [exact];
  if (!looseIndices.has(model)) {
    const loose = new Map<string, number[]>();
    model.features.forEach((feature, index) => {
      const key = loosened(feature.name);
      if (key && !loose.get(key)?.push(index)) loose.set(key, [index]);
    });
    looseIndices.set(model, loose);
  }
  return looseIndices.get(model)!.get(loosened(name)) ?? [];
}

/** The index of each feature named. Throws a `Refusal` for names that fit none, or several. */
export function featuresNamed(model: FeatureModel, choices: readonly Choice[]): number[] {
  const errors: Diagnostic[] = [];
  const indices = choices.map(({ name, span }) => {
    const matches = featuresMatching(model, name);
    if (matches.length === 0) errors.push(unknownFeature(model, name, span));
    if (matches.length > 1) {
      const message = `${quoted(name)} could mean ${listedFeatures(model, matches, 'or')}.`;
      errors.push(error('ambiguous-feature', message, span, { hint: 'Write the name exactly as the model has it.' }));
    }
    return matches[0];
  });
  if (errors.length > 0) throw new Refusal(errors);
  return indices;
}
