import { Args, Flags } from '@oclif/core';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { candidates } from '../completion/candidates.js';
import { SCRIPTS } from '../completion/scripts.js';

export default class Completion extends PolyrCommand {
  static override summary = 'Print a script that completes commands, flags, lines, products and features.';
  static override args = {
    shell: Args.string({
      description: 'The shell to complete in.',
      options: Object.keys(SCRIPTS),
      required: true,
    }),
  };
  static override flags = {
    line: Flags.string({ description: 'The command line up to the cursor. The scripts pass it.', hidden: true }),
  };
  static override examples = [
    { description: 'In ~/.bashrc:', command: 'source <(polyr completion bash)' },
    { description: 'In ~/.zshrc, after compinit:', command: 'source <(polyr completion zsh)' },
    { description: 'In ~/.config/fish/config.fish:', command: 'polyr completion fish | source' },
  ];

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Completion);
    const script = SCRIPTS[args.shell];
    if (flags.line === undefined) return { diagnostics: [], text: script, data: { script } };
    const words = await candidates(workspace, flags.line, args.shell);
    return { diagnostics: [], text: words.join('\n'), data: { words } };
  }
}
