// The active product of the line that is being edited: shown in the status bar, and picked from a list.
import { StatusBarAlignment, window, type Memento } from 'vscode';
import { ExecuteCommandRequest, type LanguageClient } from 'vscode-languageclient/node';

const ALL = 'All variants';
const KEY = 'product';

interface Products {
  readonly line: string | null;
  readonly products: readonly string[];
  readonly active: string | null;
}

/** In a label, `$(name)` would be an icon. */
const asText = (name: string): string => name.replaceAll('$(', '\\$(');

function editedFile(): string | undefined {
  const uri = window.activeTextEditor?.document.uri;
  return uri?.scheme === 'file' && /\.(mlpr|hbs|ya?ml|uvl)$/i.test(uri.path) ? uri.toString() : undefined;
}

export class ProductPicker {
  private readonly status = window.createStatusBarItem(StatusBarAlignment.Right);

  constructor(
    private readonly memory: Memento,
    private readonly runningClient: () => LanguageClient | undefined,
  ) {
    this.status.command = 'polyr.pickProduct';
    this.status.tooltip = 'The product whose absent code is dimmed';
  }

  /** The product last picked in this workspace. */
  get remembered(): string | undefined {
    return this.memory.get(KEY);
  }

  async refresh(): Promise<void> {
    const file = editedFile();
    // A server that has just ended has no products to show.
    const found = await this.ask('polyr.products', file).catch(() => undefined);
    if (file !== editedFile()) return;
    if (!found?.line) return this.status.hide();
    this.status.text = `$(package) ${asText(found.active ?? ALL)}`;
    this.status.show();
  }

  async pick(): Promise<void> {
    const file = editedFile();
    const found = await this.ask('polyr.products', file);
    if (!found?.line) return void window.showInformationMessage('Open a file of a product line first.');
    const choices = [null, ...found.products].map((product) => ({
      product,
      label: asText(product ?? ALL),
      description: product === found.active ? 'active' : undefined,
    }));
    const choice = await window.showQuickPick(choices, { placeHolder: 'Dim the code that this product lacks' });
    if (!choice) return;
    await this.ask('polyr.setProduct', file, choice.product);
    await this.memory.update(KEY, choice.product ?? undefined);
    await this.refresh();
  }

  dispose(): void {
    this.status.dispose();
  }

  private async ask(command: string, file: string | undefined, ...more: unknown[]): Promise<Products | undefined> {
    if (!file) return undefined;
    return this.runningClient()?.sendRequest(ExecuteCommandRequest.type, { command, arguments: [file, ...more] });
  }
}
