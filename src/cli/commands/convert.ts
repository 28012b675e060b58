import { Flags } from '@oclif/core';
import { printable } from '../../diagnostics/render.js';
import { counted } from '../../diagnostics/words.js';
import { convert } from '../../operations/convert.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { modelArgument } from '../flags/selection.js';

export default class Convert extends PolyrCommand {
  static override summary = 'Write a model as YAML, UVL, FeatureIDE XML or DIMACS.';
  static override description =
    'The new file has the same variants. Comments are not carried over; whatever else its format cannot hold gets a warning.';
  static override examples = [
    '<%= config.bin %> convert model.xml --out product-lines/shop.yaml',
    '<%= config.bin %> convert sal --out sal.uvl --portable',
  ];
  static override args = { model: modelArgument };
  static override flags = {
    out: Flags.string({
      char: 'o',
      summary: 'The file to write. Its extension gives the format: .yaml, .uvl, .xml or .dimacs.',
      helpValue: 'FILE',
      required: true,
    }),
    portable: Flags.boolean({
      summary: "Change the names and text that other tools' readers of UVL refuse, and say which.",
    }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Convert);
    const outcome = await convert(workspace, args.model, flags);
    return { ...outcome, text: printable(`Wrote ${counted(outcome.featureCount, 'feature')} to ${flags.out}.`) };
  }
}
