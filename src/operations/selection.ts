// From a selection, as a user gives it, to one variant.
import { usageError } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { readSource } from '../host/read-source.js';
import type { ModelFile, Variant } from '../line/line.js';
import { findProduct, productVariant } from '../line/named-products.js';
import { readConfiguration } from '../model/configurations/read.js';
import { resolveConfiguration } from '../model/configurations/resolve.js';
import type { FeatureModel } from '../model/feature-model.js';
import { featuresMatching, featuresNamed, type Choice } from '../model/feature-names.js';
import { checkedSettings, type Setting } from '../model/parameters.js';
import { Reasoner } from '../model/reasoner.js';
import { resolveBest, resolveSelection } from '../model/selection.js';
import { variantNamer } from '../model/variant-names.js';
import { findingOf, goalOf, type Finding } from './optimum.js';
import { requirePath } from './options.js';
import type { ParameterValues, Selection } from './types/common.js';

/** Commas separate names, unless they are part of a name that the model has. */
export function choices(model: FeatureModel, values: readonly string[] = []): Choice[] {
  const names: string[] = [];
  const commas = model.features.reduce((most, { name }) => Math.max(most, name.split(',').length - 1), 0);
  for (const value of values) {
    const parts = value.normalize().split(',');
    for (let at = 0, count = 0; at < parts.length; at += count) {
      const joined = (): string => parts.slice(at, at + count).join(',');
      count = Math.min(commas + 1, parts.length - at);
      while (count > 1 && featuresMatching(model, joined()).length === 0) count--;
      names.push(model.indexOf.has(joined()) ? joined() : joined().trim());
    }
  }
  return names.filter((name) => name !== '').map((name) => ({ name }));
}

export function settingsOf(set: ParameterValues = {}): Setting[] {
  return Object.entries(set).map(([name, value]) => {
    if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return { name, text: String(value) };
    throw usageError(`The value of '${name}' must be text, a number, true or false.`);
  });
}

export function configurationPaths(selection: Selection): string[] {
  return [('config' in selection && selection.config) || []].flat().map((file) => requirePath('config', file));
}

/** What a selection that is no product wants and refuses, in its configuration file too. */
export function choicesOf(
  host: Host,
  model: FeatureModel,
  selection: Exclude<Selection, { product: string }>,
): { wanted: Choice[]; refused: Choice[] } {
  const [file, ...more] = configurationPaths(selection);
  if (more.length > 0 || (file !== undefined && host.files.info(file)?.kind === 'folder'))
    throw usageError('A selection has one configuration file.', "'polyr validate' checks several, given nothing else.");
  const read = file === undefined ? undefined : readConfiguration(readSource(host, file));
  const known = read?.refused.filter(({ name }) => featuresMatching(model, name).length > 0);
  const [wanted, refused] = [choices(model, selection.features), choices(model, selection.without)];
  featuresNamed(model, [...wanted, ...refused]);
  return { wanted: [...(read?.wanted ?? []), ...wanted], refused: [...(known ?? []), ...refused] };
}

export interface SelectedVariant extends Variant {
  /** If the selection has a goal. */
  readonly finding?: Finding;
}

function selectFeatures(host: Host, file: ModelFile, selection: Selection, reasoner: Reasoner): SelectedVariant {
  const goal = goalOf(selection);
  if ('product' in selection) return productVariant(reasoner, findProduct(file, selection.product));
  if (goal) {
    const [features, optimum] = resolveBest(reasoner, choicesOf(host, file.model, selection), goal);
    return { name: variantNamer(file.model)(features), features, finding: findingOf(goal, optimum) };
  }
  const resolve = configurationPaths(selection).length > 0 ? resolveConfiguration : resolveSelection;
  const features = resolve(reasoner, {
    ...choicesOf(host, file.model, selection),
    complete: selection.complete,
    otherWay: 'let --complete decide',
  });
  return { name: variantNamer(file.model)(features), features };
}

export function selectVariant(
  host: Host,
  file: ModelFile,
  selection: Selection | undefined,
  reasoner = new Reasoner(file.model),
): SelectedVariant {
  if (!selection) {
    const products = file.products.map(({ name }) => name).join(', ');
    const hint = `Use --feature A,B, or --complete for a smallest variant${products && `, or --product with one of: ${products}`}.`;
    throw usageError('No variant is selected.', hint);
  }
  const variant = selectFeatures(host, file, selection, reasoner);
  const set = checkedSettings(file.model, settingsOf(selection.set), variant.features);
  return set ? { ...variant, set: new Map([...(variant.set ?? []), ...set]) } : variant;
}
