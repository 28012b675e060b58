import path from 'node:path';
import { Args, Flags } from '@oclif/core';
import { shellCommand } from '../../diagnostics/shell.js';
import { EXAMPLES, init } from '../../operations/init.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';

export default class Init extends PolyrCommand {
  static override summary = 'Start a project with a small working line, its tests and its CI files.';
  static override description = 'The folder may hold other files already. None of them is changed.';
  static override examples = ['<%= config.bin %> init greeter', '<%= config.bin %> init my-sal --example sal'];
  static override args = { dir: Args.string({ description: "The project's folder.", required: true }) };
  static override flags = {
    example: Flags.option({ summary: 'The line to start from.', options: EXAMPLES })({ default: 'hello' }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Init);
    const outcome = await init(workspace, args.dir, flags);
    const steps = [
      ...(path.resolve(args.dir) === process.cwd() ? [] : [['cd', args.dir.replace(/^-/, './-')]]),
      ['polyr', 'build', flags.example, '--test'],
      ['polyr', 'check', flags.example],
    ];
    const lines = [...outcome.data.files, '', 'Next:', ...steps.map((step) => `  ${shellCommand(step)}`)];
    return { ...outcome, text: lines.join('\n') };
  }
}
