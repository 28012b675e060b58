import { Args, Flags } from '@oclif/core';
import { printable } from '../../diagnostics/render.js';
import { counted } from '../../diagnostics/words.js';
import { fmt } from '../../operations/fmt.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';

export default class Fmt extends PolyrCommand {
  static override summary = 'Lay out MLPolyR files.';
  static override description =
    'There is one layout. Only white space changes, and every comment is kept. A file with a syntax error is left alone.';
  static override usage = 'fmt PATH... [--check]';
  static override examples = ['polyr fmt features', 'polyr fmt . --check'];
  static override args = {
    paths: Args.string({ description: 'A .mlpr file, or a folder to search for them.', multiple: true }),
  };
  static override flags = {
    check: Flags.boolean({ summary: 'Write nothing, and fail if a file would change.' }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Fmt);
    const outcome = await fmt(workspace, args.paths ?? [], flags);
    const changed = outcome.data?.changed ?? [];
    const summary = `${changed.length} of ${counted(outcome.fileCount, 'file')} ${flags.check ? 'would change' : 'changed'}.`;
    return { ...outcome, text: [...changed.map(printable), summary].join('\n') };
  }
}
