import { hasErrors } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/words.js';
import { tuneForBriefWork } from '../../host/node/engine.js';
import { validate, type ValidateOutcome } from '../../operations/validate.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { modelArgument, selectionFlags, selectionOf } from '../flags/selection.js';

function summary({ file: { name, model, products }, data, diagnostics }: ValidateOutcome): string | undefined {
  if (hasErrors(diagnostics)) return undefined;
  const sizes = [counted(data.features.length, 'feature'), counted(model.constraints.length, 'constraint')];
  if (products.length > 0) sizes.push(counted(products.length, 'product'));
  const warned = diagnostics.length > 0 ? `, with ${counted(diagnostics.length, 'warning')}` : '';
  return `${name} is valid${warned}: ${sizes.join(', ')}.`;
}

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

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Validate);
    await tuneForBriefWork();
    const selection = selectionOf(flags);
    const outcome = await validate(workspace, args.model, selection);
    return { ...outcome, text: selection ? `Valid: ${outcome.data.features.join(', ')}` : summary(outcome) };
  }
}
