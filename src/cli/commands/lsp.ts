import { Flags } from '@oclif/core';
import { tooLittleMemory } from '../../host/crashes.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';

export default class Lsp extends PolyrCommand {
  static override summary = 'Serve an editor, by the Language Server Protocol on standard input and output.';
  static override examples = [
    { description: 'As the command of a language server in an editor:', command: 'polyr lsp' },
  ];
  static override enableJsonFlag = false;
  // Many clients pass these unasked. The protocol's library reads the second itself.
  static override flags = {
    stdio: Flags.boolean({ hidden: true }),
    clientProcessId: Flags.string({ hidden: true }),
  };

  protected async perform({ host }: Workspace): Promise<Output> {
    await this.parse(Lsp);
    if (host.threads.room() === 0) throw tooLittleMemory('The language server');
    (await import('../../lsp/server.js')).serve();
    return { diagnostics: [] };
  }
}
