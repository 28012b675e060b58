// Starts `polyr lsp`. All that it knows of the code comes from there, dimming included.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { commands, window, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, type Executable } from 'vscode-languageclient/node';
import { ProductPicker } from './product-picker';

/** The server ignores YAML and Handlebars files that belong to no line. */
const DOCUMENTS = [
  { scheme: 'file', language: 'mlpolyr' },
  { scheme: 'file', pattern: '**/*.{hbs,yaml,yml,uvl}' },
];

let client: LanguageClient | undefined;

function serverCommand(): Executable {
  const isWindows = process.platform === 'win32';
  const local = workspace.workspaceFolders
    ?.map(({ uri }) => path.join(uri.fsPath, 'node_modules', '.bin', isWindows ? 'polyr.cmd' : 'polyr'))
    .find((file) => existsSync(file));
  const command = workspace.getConfiguration('polyr').get<string>('path') || local || 'polyr';
  // On Windows, npm installs a command as a batch file, which only a shell can start.
  return { command: isWindows ? `"${command}"` : command, args: ['lsp'], options: { shell: isWindows } };
}

async function restart(picker: ProductPicker): Promise<void> {
  await deactivate();
  if (!workspace.isTrusted) return;
  const server = serverCommand();
  client = new LanguageClient('polyr', 'polyr', server, {
    documentSelector: DOCUMENTS,
    initializationOptions: () => ({ product: picker.remembered }),
  });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(`'${server.command} lsp' did not start. Install polyr, or set polyr.path.`);
  }
  await picker.refresh();
}

export async function activate(context: ExtensionContext): Promise<void> {
  const picker = new ProductPicker(context.workspaceState, () => (client?.isRunning() ? client : undefined));
  // One after the other, so that two quick changes of the setting leave one server.
  let started = Promise.resolve();
  const start = (): Promise<void> => (started = started.then(() => restart(picker)));
  context.subscriptions.push(
    picker,
    commands.registerCommand('polyr.pickProduct', () => picker.pick()),
    commands.registerCommand('polyr.restart', start),
    window.onDidChangeActiveTextEditor(() => picker.refresh()),
    workspace.onDidSaveTextDocument(() => picker.refresh()),
    workspace.onDidGrantWorkspaceTrust(start),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('polyr.path') && start()),
  );
  await start();
}

export async function deactivate(): Promise<void> {
  const old = client;
  client = undefined;
  // A server that does not answer is ended all the same.
  if (old?.isRunning()) await old.dispose().catch(() => {});
}
