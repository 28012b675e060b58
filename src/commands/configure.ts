import { Flags } from '@oclif/core';
import { loadModel } from '../build/line-files.js';
import { error, Refusal } from '../diagnostics/diagnostic.js';
import { fileArgument, shellCommand } from '../diagnostics/shell.js';
import { counted, quoted } from '../diagnostics/words.js';
import type { ModelFile } from '../line/line.js';
import { findProduct } from '../line/named-products.js';
import { voidError } from '../model/anomalies.js';
import { Configurator } from '../model/configuring/configurator.js';
import { startingChoices } from '../model/configuring/starting-choices.js';
import { isLineFile } from '../model/formats/recognise.js';
import { Reasoner } from '../model/reasoner.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { saveProduct } from './support/configure/save-product.js';
import { Session } from './support/configure/session.js';
import { hasTerminal, interact } from './support/configure/terminal.js';
import { choices, lineArgument, selectionFlags, selectVariant } from './support/selection.js';
import { usageError } from './support/usage.js';
import { onOneLine } from './support/write-lines.js';

const INTERRUPTED = 130;

async function save({ source, diagnostics }: ModelFile, name: string, configurator: Configurator): Promise<Outcome> {
  const wanted = configurator.wanted();
  const features = await saveProduct(source.path, { name, features: wanted });
  const build = shellCommand([
    'polyr',
    'build',
    fileArgument(source.path),
    ...(name.startsWith('-') ? [`--product=${name}`] : ['--product', name]),
  ]);
  const saved = onOneLine(`Saved ${quoted(name)}, with ${counted(features.length, 'feature')}, in ${source.path}.`);
  return {
    diagnostics,
    json: { file: source.path, product: name, wanted, features },
    text: `${saved}\nTo build it: ${build}`,
  };
}

export default class Configure extends PolyrCommand {
  static override summary = 'Pick features in the terminal, and save them as a product of the line.';
  static override description = `Each choice at once marks what it forces and forbids. Press ? for the keys. Only the product's own entry in the line file changes.

A selection gives the choices to start from, so --product edits a product. With --save as well, nothing is asked and no terminal is needed.`;
  static override examples = [
    '<%= config.bin %> configure sal',
    '<%= config.bin %> configure sal --product I_opt',
    '<%= config.bin %> configure sal -f MachineSemantics,Conditional --save Mine',
  ];
  static override args = { line: lineArgument };
  static override flags = {
    ...selectionFlags,
    save: Flags.string({ summary: 'Save the selection as this product, without asking.', helpValue: 'NAME' }),
    replace: Flags.boolean({ summary: 'Let --save replace a product of that name.', dependsOn: ['save'] }),
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Configure);
    const file = await loadModel(args.line);
    const { source, model, products } = file;
    if (!isLineFile(source)) {
      const hint = "Write one that names it after 'model:', or try out choices on the page of 'polyr report'.";
      throw usageError('Products are saved in a line file, and this is a feature model.', hint);
    }
    const reasoner = new Reasoner(model);
    const isVoid = voidError(reasoner);
    if (isVoid) throw new Refusal(isVoid);
    const name = flags.save?.trim().normalize();
    if (name === '') throw usageError('A product needs a name.');
    if (name !== undefined) selectVariant(file, flags, reasoner);
    else if (!hasTerminal()) {
      const hint = 'Use --feature A,B --save NAME instead, with --without C or --complete if need be.';
      throw usageError("'polyr configure' needs a terminal to ask in.", hint);
    }

    const product = flags.product === undefined ? undefined : findProduct(file, flags.product);
    const wanted = product?.wanted ?? choices(model, flags.feature);
    const start = startingChoices(reasoner, wanted, choices(model, flags.without));
    if (!product && start.faults.length > 0) selectVariant(file, flags, reasoner);
    const configurator = new Configurator(reasoner, start.choices);
    if (flags.complete) configurator.complete();

    if (name !== undefined) {
      const old = products.find((each) => each.name === name);
      if (!old || flags.replace) return save(file, name, configurator);
      const hint = 'Choose another name, or add --replace.';
      throw new Refusal(error('cannot-save', `The line already has a product ${quoted(name)}.`, old.span, { hint }));
    }
    const taken = new Set(products.filter((each) => each !== product).map((each) => each.name));
    const session = new Session(configurator, product?.name ?? '', taken);
    if (start.faults.length > 0) {
      session.message = {
        headline: 'Some features of this product were left out.',
        notes: start.faults,
        isFault: true,
      };
    }
    const end = await interact(session, file.name, () => save(file, session.name, configurator));
    if (typeof end === 'object') return end;
    return {
      status: end === 'quit' ? 0 : INTERRUPTED,
      diagnostics: file.diagnostics,
      json: { product: null },
      text: 'Nothing was saved.',
    };
  }
}
