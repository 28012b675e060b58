// Each request is one operation.
import * as lsp from 'vscode-languageserver/node.js';
import type { Editor } from '../operations/editor/editor.js';
import type { At, OutlineItem } from '../operations/editor/types.js';
import { Cancelled, Refused, type Engine } from './engine.js';
import { completionsOf, hoverOf, symbolOf, SYMBOLS, type Uris } from './protocol.js';

export const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  completionProvider: { triggerCharacters: ['.', '!', '`'] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  documentFormattingProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  executeCommandProvider: { commands: ['polyr.products', 'polyr.setProduct'] },
};

function asResponseError(thrown: unknown): never {
  if (thrown instanceof Cancelled) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, 'Cancelled.');
  throw thrown instanceof Refused ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, thrown.message) : thrown;
}

export function answerRequests(
  connection: lsp.Connection,
  engine: Engine,
  uris: Uris,
  client: () => lsp.ClientCapabilities,
): void {
  const ask = <Method extends keyof Editor>(
    token: lsp.CancellationToken,
    method: Method,
    ...args: Parameters<Editor[Method]>
  ): Promise<Awaited<ReturnType<Editor[Method]>>> =>
    engine.ask(method, args, () => token.isCancellationRequested).catch(asResponseError);
  const at = ({ textDocument, position }: lsp.TextDocumentPositionParams): At => ({
    file: uris.fileOf(textDocument.uri),
    position,
  });
  const flat = (item: OutlineItem): lsp.SymbolInformation[] => [
    { name: item.name, kind: SYMBOLS[item.kind], location: uris.location(item) },
    ...item.children.flatMap(flat),
  ];

  connection.onHover(async (params, token) => {
    const hover = await ask(token, 'hover', at(params));
    return hover ? hoverOf(hover, client().textDocument?.hover?.contentFormat?.includes('markdown') ?? false) : null;
  });
  connection.onDefinition(async (params, token) =>
    (await ask(token, 'definitions', at(params))).map((each) => uris.location(each)),
  );
  connection.onReferences(async (params, token) => {
    const found = await ask(token, 'references', at(params), params.context?.includeDeclaration ?? true);
    return found.map((each) => uris.location(each));
  });
  connection.onCompletion(async (params, token) => {
    const completions = await ask(token, 'completions', at(params));
    return completions ? completionsOf(completions) : [];
  });
  connection.onDocumentSymbol(async ({ textDocument }, token) => {
    const outline = await ask(token, 'outline', uris.fileOf(textDocument.uri));
    return client().textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? outline.map(symbolOf)
      : outline.flatMap(flat);
  });
  connection.onWorkspaceSymbol(async ({ query }, token) => (await ask(token, 'search', query)).flatMap(flat));
  connection.onDocumentFormatting(async ({ textDocument }, token) => {
    const edits = await ask(token, 'format', uris.fileOf(textDocument.uri));
    return edits.map(({ range, text }) => ({ range, newText: text }));
  });
  connection.onPrepareRename(async (params, token) => {
    const { range, name } = await ask(token, 'prepareRename', at(params));
    return { range, placeholder: name };
  });
  connection.onRenameRequest(async (params, token) =>
    uris.edit(await ask(token, 'rename', at(params), params.newName)),
  );
  connection.onCodeAction(async ({ textDocument, range }, token) => {
    const fixes = await ask(token, 'quickFixes', { file: uris.fileOf(textDocument.uri), range });
    const kind = lsp.CodeActionKind.QuickFix;
    return fixes.map(({ title, problem, edits }) => ({
      title,
      kind,
      diagnostics: [uris.diagnostic(problem)],
      edit: uris.edit(edits),
    }));
  });
  connection.onExecuteCommand(({ command, arguments: [uri, name] = [] }, token) => {
    const isKnown = CAPABILITIES.executeCommandProvider?.commands.includes(command);
    if (!isKnown || typeof uri !== 'string')
      throw new lsp.ResponseError(
        lsp.ErrorCodes.InvalidParams,
        'The commands are polyr.products [uri] and polyr.setProduct [uri, name].',
      );
    const file = uris.fileOf(uri);
    if (command === 'polyr.products') return ask(token, 'products', file);
    return engine
      .change(`product ${file}`, 'setProduct', [file, typeof name === 'string' ? name : null])
      .catch(asResponseError);
  });
}
