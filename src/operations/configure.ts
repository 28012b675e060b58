// Saves a selection as a product. A client that asks a person for the selection uses the two steps on their own.
import { attempt, error, Refusal, usageError, type Diagnostic, type Note } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/words.js';
import { rewriteSource } from '../host/write-file.js';
import { withProduct } from '../line/file/edit-products.js';
import type { ModelFile, NamedProduct } from '../line/line.js';
import { findProduct } from '../line/named-products.js';
import { voidError } from '../model/anomalies.js';
import { Configurator } from '../model/configuring/configurator.js';
import { startingChoices } from '../model/configuring/starting-choices.js';
import { ValueEditor } from '../model/configuring/value-editor.js';
import { isLineFile } from '../model/formats/recognise.js';
import { checkedSettings, parametersJson } from '../model/parameters.js';
import { resolveProduct } from '../model/products.js';
import { Reasoner } from '../model/reasoner.js';
import type { Workspace } from '../workspace/workspace.js';
import { goalOf, withFinding, type Finding } from './optimum.js';
import type { Data, Outcome } from './outcome.js';
import { choicesOf, selectVariant, settingsOf } from './selection.js';
import type { Best, Selection } from './types/common.js';
import type { ConfigureOptions, ConfigureResult } from './types/models.js';

/** A product that is being configured. */
export interface Draft {
  readonly file: ModelFile;
  readonly configurator: Configurator;
  readonly values: ValueEditor;
  /** The product that it started from. */
  readonly product?: NamedProduct;
  /** Of the variant that it started from, if that was the best for a goal. */
  readonly finding?: Finding;
  /** Why some features or values of that product were left out. */
  readonly leftOut: readonly Note[];
}

export interface ConfigureOutcome extends Outcome<ConfigureResult> {
  readonly data: Required<Omit<Data<ConfigureResult>, keyof Best | 'parameters'>> & Pick<ConfigureResult, 'parameters'>;
}

export async function startDraft(workspace: Workspace, line?: string, selection?: Selection): Promise<Draft> {
  const file = await workspace.loadModel(line);
  const { source, model } = file;
  if (!isLineFile(source)) {
    const hint = "Write one that names it after 'model:', or try out choices on the page of 'polyr report'.";
    throw usageError('Products are saved in a line file, and this is a feature model.', hint);
  }
  const reasoner = new Reasoner(model);
  const isVoid = voidError(reasoner);
  if (isVoid) throw new Refusal(isVoid);
  const product = selection && 'product' in selection ? findProduct(file, selection.product) : undefined;
  const listed = selection && !('product' in selection) ? selection : undefined;
  const { wanted, refused } = product ?? choicesOf(workspace.host, model, listed ?? {});
  const start = startingChoices(reasoner, wanted, product ? [] : refused);
  // A saved product may have gone stale, and is mended here. A selection that was just typed is refused.
  if (!product && start.errors.length > 0) selectVariant(workspace.host, file, selection, reasoner);
  const configurator = new Configurator(reasoner, start.choices);
  const best = goalOf(selection) && selectVariant(workspace.host, file, selection, reasoner);
  if (best) configurator.completeTo(best.features);
  else if (listed?.complete) configurator.complete();
  const stale: Diagnostic[] = [];
  const kept = product?.settings?.filter((setting) => attempt(stale, () => checkedSettings(model, [setting]))) ?? [];
  const values = new ValueEditor(configurator, checkedSettings(model, [...kept, ...settingsOf(selection?.set)]));
  return { file, configurator, values, product, finding: best?.finding, leftOut: [...start.errors, ...stale] };
}

/** Reads the file again, so that an edit made meanwhile is kept and the product is checked against it. */
export async function saveDraft(
  workspace: Workspace,
  { file, configurator, values }: Draft,
  name: string,
): Promise<ConfigureOutcome> {
  const { path } = file.source;
  const wanted = configurator.wanted();
  const { source, model } = await workspace.loadModel(path);
  const settings = Array.from(values.set(), ([key, text]) => ({ name: key, text }));
  const product = { name, wanted: wanted.map((each) => ({ name: each })), settings };
  const variant = resolveProduct(new Reasoner(model), product, false);
  rewriteSource(workspace.host, path, withProduct(source, { name, features: wanted, set: values.written() }));
  return {
    diagnostics: file.diagnostics,
    data: { file: path, product: name, wanted, features: variant.features, parameters: parametersJson(model, variant) },
  };
}

export async function configure(
  workspace: Workspace,
  line: string | undefined,
  { selection, save, replace }: Partial<ConfigureOptions> = {},
): Promise<ConfigureOutcome> {
  const name = save?.trim().normalize();
  if (!name) throw usageError('A product needs a name.');
  const draft = await startDraft(workspace, line, selection);
  // This call is not interactive, so nobody can decide what the selection leaves open.
  const features = draft.finding ? [] : selectVariant(workspace.host, draft.file, selection).features;
  // A configuration file may leave abstract features to be decided.
  const { configurator } = draft;
  for (const feature of configurator.decisions.length > 0 ? features : [])
    configurator.choose(draft.file.model.indexOf.get(feature)! + 1);
  const old = draft.file.products.find((each) => each.name === name);
  if (!old || replace) return withFinding(await saveDraft(workspace, draft, name), draft.finding);
  const hint = 'Choose another name, or add --replace.';
  throw new Refusal(error('cannot-save', `The line already has a product ${quoted(name)}.`, old.span, { hint }));
}
