import { Flags } from '@oclif/core';
import { printable } from '../../diagnostics/render.js';
import { report } from '../../operations/report.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { modelArgument } from '../flags/selection.js';

export default class Report extends PolyrCommand {
  static override summary = 'Write one HTML page with the feature diagram, on which features can be picked.';
  static override description = `The page works offline. It also has the constraints, the anomalies with their reasons, and a table of products by features.`;
  static override examples = [
    '<%= config.bin %> report sal --out sal.html',
    '<%= config.bin %> build sal --all --test --json > results.json',
    '<%= config.bin %> report sal --results results.json --out sal.html',
  ];
  static override args = { model: modelArgument };
  static override flags = {
    out: Flags.string({ char: 'o', summary: 'The page to write.', helpValue: 'FILE.html', required: true }),
    results: Flags.string({
      summary: "What 'polyr build --json' or 'polyr test --json' printed. Give it once for each file.",
      helpValue: 'FILE',
      multiple: true,
    }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Report);
    return { ...(await report(workspace, args.model, flags)), text: printable(`Wrote ${flags.out}.`) };
  }
}
