import { Flags } from '@oclif/core';
import { generate } from '../../operations/generate.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { lineArgument, selectionFlags, selectionOf } from '../flags/selection.js';

export default class Generate extends PolyrCommand {
  static override summary = "Write one product's plain source, with nothing left of other features.";
  static override description = `'polyr compile DIR/*.mlpr' builds the result on its own.

Files that an earlier run wrote to the folder are replaced. Any other file, and a generated one that has been edited, is never touched.`;
  static override examples = [
    '<%= config.bin %> generate sal --product I_opt --out I_opt',
    '<%= config.bin %> generate sal -f EvaluationSemantics,Conditional --out source',
  ];
  static override args = { line: lineArgument };
  static override flags = {
    ...selectionFlags,
    out: Flags.string({ char: 'o', summary: 'The folder to write to.', helpValue: 'DIR', required: true }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Generate);
    const outcome = await generate(workspace, args.line, { selection: selectionOf(flags), out: flags.out });
    return { ...outcome, text: outcome.data.files.join('\n') };
  }
}
