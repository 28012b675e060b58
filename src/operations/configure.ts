// Saves a selection as a product. A client that asks a person for the selection uses the two steps on their own.
import { error, Refusal, usageError, type Note } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/words.js';
import { rewriteSource } from '../host/write-file.js';
import { withProduct } from '../line/file/edit-products.js';
import type { ModelFile, NamedProduct } from '../line/line.js';
import { findProduct } from '../line/named-products.js';
import { voidError } from '../model/anomalies.js';
import { Configurator } from '../model/configuring/configurator.js';
import { startingChoices } from '../model/configuring/starting-choices.js';
import { isLineFile } from '../model/formats/recognise.js';
import { Reasoner } from '../model/reasoner.js';
import { resolveSelection } from '../model/selection.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Data, Outcome } from './outcome.js';
import { choices, selectVariant } from './selection.js';
import type { Selection } from './types/common.js';
import type { ConfigureOptions, ConfigureResult } from './types/models.js';

/** A product that is being configured. */
export interface Draft {
  readonly file: ModelFile;
  readonly configurator: Configurator;
  /** The product that it started from. */
  readonly product?: NamedProduct;
  /** Why some features of that product were left out. */
  readonly leftOut: readonly Note[];
}

export interface ConfigureOutcome extends Outcome<ConfigureResult> {
  readonly data: Required<Data<ConfigureResult>>;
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
  const listed = selection && 'features' in selection ? selection : undefined;
  const wanted = product?.wanted ?? choices(model, listed?.features);
  const start = startingChoices(reasoner, wanted, choices(model, listed?.without));
  // A saved product may have gone stale, and is mended here. A selection that was just typed is refused.
  if (!product && start.errors.length > 0) selectVariant(file, selection, reasoner);
  const configurator = new Configurator(reasoner, start.choices);
  if (listed?.complete) configurator.complete();
  return { file, configurator, product, leftOut: start.errors };
}

/** Reads the file again, so that an edit made meanwhile is kept and the product is checked against it. */
export async function saveDraft(
  workspace: Workspace,
  { file, configurator }: Draft,
  name: string,
): Promise<ConfigureOutcome> {
  const { path } = file.source;
  const wanted = configurator.wanted();
  const { source, model } = await workspace.loadModel(path);
  const features = resolveSelection(new Reasoner(model), { wanted: wanted.map((each) => ({ name: each })) });
  rewriteSource(workspace.host, path, withProduct(source, { name, features: wanted }));
  return { diagnostics: file.diagnostics, data: { file: path, product: name, wanted, features } };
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
  selectVariant(draft.file, selection);
  const old = draft.file.products.find((each) => each.name === name);
  if (!old || replace) return saveDraft(workspace, draft, name);
  const hint = 'Choose another name, or add --replace.';
  throw new Refusal(error('cannot-save', `The line already has a product ${quoted(name)}.`, old.span, { hint }));
}
