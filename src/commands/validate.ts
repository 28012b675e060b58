import { tuneForBriefWork } from '../build/engine.js';
import { loadLineOrModel, loadModel } from '../build/line-files.js';
import { hasErrors } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/words.js';
import { validateModelFile } from '../line/validate.js';
import { namesWhere } from '../model/feature-model.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { hasSelection, modelArgument, selectionFlags, selectFeatures } from './support/selection.js';

export default class Validate extends PolyrCommand {
  static override summary = 'Check a model with its products, rules and annotations, or one selection of features.';
  static override description = `Warns of dead and false-optional features, of code that no variant has, and of features that no code mentions. Types are left to 'polyr check'.

With a selection, prints the whole variant, or the choices and rules that conflict.`;
  static override examples = [
    '<%= config.bin %> validate sal',
    '<%= config.bin %> validate sal -f MachineSemantics,ShortCircuit',
    '<%= config.bin %> validate shop.uvl -f Card --without Web --complete',
  ];
  static override args = { model: modelArgument };
  static override flags = selectionFlags;

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Validate);
    await tuneForBriefWork();
    if (hasSelection(flags)) {
      const file = await loadModel(args.model);
      const features = selectFeatures(file, flags);
      return { diagnostics: file.diagnostics, json: { features }, text: `Valid: ${features.join(', ')}` };
    }
    const file = await loadLineOrModel(args.model);
    const diagnostics = await validateModelFile(file);
    const { name, model, products } = file;
    const features = namesWhere(model, () => true);
    const sizes = [counted(features.length, 'feature'), counted(model.constraints.length, 'constraint')];
    if (products.length > 0) sizes.push(counted(products.length, 'product'));
    const warned = diagnostics.length > 0 ? `, with ${counted(diagnostics.length, 'warning')}` : '';
    const text = hasErrors(diagnostics) ? undefined : `${name} is valid${warned}: ${sizes.join(', ')}.`;
    return { diagnostics, json: { features }, text };
  }
}
