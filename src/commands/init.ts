import path from 'node:path';
import { Args, Flags } from '@oclif/core';
import { EXAMPLES, writeStarter } from '../build/line-files-starter.js';
import { warning } from '../diagnostics/diagnostic.js';
import { shellCommand } from '../diagnostics/shell.js';
import { PolyrCommand, type Outcome } from './support/command.js';
import { usageError } from './support/usage.js';

export default class Init extends PolyrCommand {
  static override summary = 'Start a project with a small working line, its tests and its CI files.';
  static override description = 'The folder may hold other files already. None of them is changed.';
  static override examples = ['<%= config.bin %> init greeter', '<%= config.bin %> init my-sal --example sal'];
  static override args = { dir: Args.string({ description: "The project's folder.", required: true }) };
  static override flags = {
    example: Flags.option({ summary: 'The line to start from.', options: EXAMPLES })({ default: 'hello' }),
  };

  protected async perform(): Promise<Outcome> {
    const { args, flags } = await this.parse(Init);
    if (args.dir === '') throw usageError('DIR needs the name of a folder.');
    const { written, kept } = writeStarter(args.dir, flags.example);
    const steps = [
      ...(path.resolve(args.dir) === process.cwd() ? [] : [['cd', args.dir.replace(/^-/, './-')]]),
      ['polyr', 'build', flags.example, '--test'],
      ['polyr', 'check', flags.example],
    ];
    return {
      diagnostics: kept.map((file) =>
        warning('not-ours', `'${file}' exists, and is left as it is.`, undefined, { file }),
      ),
      json: { files: written },
      text: [...written, '', 'Next:', ...steps.map((step) => `  ${shellCommand(step)}`)].join('\n'),
    };
  }
}
