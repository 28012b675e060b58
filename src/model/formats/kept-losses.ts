// Warnings for what only FeatureIDE's XML holds, when a model goes to another format.
import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/words.js';
import type { FeatureModel } from '../feature-model.js';
import type { KeptOfConstraint } from '../kept.js';
import { FORMAT_NAMES, type Format } from './format.js';
import { Losses } from './writing.js';

/** The other elements are comments, or say how FeatureIDE draws and checks the model. */
const hasProperty = (elements: readonly string[] = []): boolean =>
  elements.some((element) => /<(property|tags|attribute)\s*[^\s/]/.test(element));

export function keptLosses(model: FeatureModel, format: Exclude<Format, 'xml'>): Diagnostic[] {
  const holds = (what: string): string => `${FORMAT_NAMES[format]} holds no ${what}.`;
  const losses = new Losses(model);
  model.features.forEach(({ kept, attributes }, index) => {
    if (hasProperty(kept?.elements)) losses.add(holds('FeatureIDE properties'), index);
    for (const { name, unit, recursive, configurable } of kept?.declarations ?? []) {
      if (!attributes.has(name)) losses.add(holds('attributes without a value'), index);
      if (unit) losses.add(holds('units of attributes'), index);
      if (recursive || configurable) losses.add(holds('marks for recursive or configurable attributes'), index);
    }
  });
  const diagnostics = losses.warnings();
  const ofRules = (what: string, test: (kept: KeptOfConstraint) => unknown, fate = ''): void => {
    const found = model.constraints.filter(({ kept }) => kept && test(kept));
    if (found.length === 0) return;
    const message = `${holds(`${what} of constraints${fate}`)} This concerns ${counted(found.length, 'constraint')}.`;
    diagnostics.push(warning('convert-loss', message, found[0].span));
  };
  const fate = format === 'yaml' ? '; they became comments' : '';
  ofRules('descriptions', ({ description }) => description, fate);
  ofRules('tags', ({ tags }) => tags, fate);
  ofRules('FeatureIDE properties', ({ elements }) => hasProperty(elements));
  const { featureOrder, elements } = model.kept ?? {};
  if (featureOrder?.length) diagnostics.push(warning('convert-loss', holds("feature order but the tree's own")));
  if (hasProperty(elements)) diagnostics.push(warning('convert-loss', holds('FeatureIDE properties of the model')));
  return diagnostics;
}
