import { attempt, usageError, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { listed, quoted } from '../diagnostics/words.js';
import { isSameFile, writeAtomically } from '../host/write-file.js';
import type { ModelFile } from '../line/line.js';
import { namesWhere } from '../model/feature-model.js';
import { formatOf, type Format } from '../model/formats/format.js';
import { isLineFile } from '../model/formats/recognise.js';
import { writeModel } from '../model/formats/write-model.js';
import { resolveProduct, type Product } from '../model/products.js';
import { Reasoner } from '../model/reasoner.js';
import { entriesOf, isEmpty, readYaml } from '../support/yaml/tree.js';
import type { Workspace } from '../workspace/workspace.js';
import { requirePath } from './options.js';
import type { Outcome } from './outcome.js';
import type { ConvertOptions, ConvertResult } from './types/models.js';

/** The writers warn of what they cannot hold of these. */
const MODEL_KEYS = ['format', 'features', 'model', 'constraints', 'parameters'];
const HEADING_KEYS = ['name', 'description', 'products'];

export interface ConvertOutcome extends Outcome<ConvertResult> {
  readonly featureCount: number;
}

/** What a line file has beside its model, and the written file has not. */
function leftOut(source: Source, format: Format): Diagnostic[] {
  if (!isLineFile(source)) return [];
  const kept = format === 'yaml' ? [...MODEL_KEYS, ...HEADING_KEYS] : MODEL_KEYS;
  const entries = entriesOf(readYaml(source)).filter(({ key, value }) => !kept.includes(key.text) && !isEmpty(value));
  if (entries.length === 0) return [];
  const keys = entries.map(({ key }) => quoted(key.text));
  const hint = "A line can keep the rest, and name the new file after 'model:'.";
  const message = `Only the model is converted, without the line's ${listed(keys, 'and')}.`;
  return [warning('convert-loss', message, entries[0].key.span, { hint })];
}

/** The path of a product's configuration file would not hold in another folder, so its features are listed instead. */
function listedProducts({ model, products }: ModelFile): Product[] {
  let reasoner: Reasoner | undefined;
  return products.map((product) => {
    const variant = product.refused && attempt([], () => resolveProduct((reasoner ??= new Reasoner(model)), product));
    return variant ? { ...product, wanted: variant.features.map((name) => ({ name })) } : product;
  });
}

export async function convert(
  workspace: Workspace,
  model: string | undefined,
  options: ConvertOptions,
): Promise<ConvertOutcome> {
  const { host } = workspace;
  const out = requirePath('out', options?.out);
  const format = formatOf(out);
  if (!format) throw usageError(`'${out}' names no format.`, 'End it in .yaml, .uvl, .xml or .dimacs.');
  const file = await workspace.loadModel(model);
  if ([file.source, ...file.modelSources].some(({ path }) => isSameFile(host, path, out)))
    throw usageError(`'${out}' is a file that the model is read from.`, 'Choose another name for --out.');
  const { text, diagnostics } = writeModel(file.model, format, {
    heading: format === 'yaml' ? { ...file, products: listedProducts(file) } : file,
    portable: options.portable,
    portableOption: '--portable',
  });
  writeAtomically(host, out, text);
  return {
    diagnostics: [...file.diagnostics, ...leftOut(file.source, format), ...diagnostics],
    data: { file: out, format },
    featureCount: namesWhere(file.model, () => true).length,
  };
}
