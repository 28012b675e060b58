// The language server. docs/editors.md says what it answers.
import * as lsp from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { nodeHost } from '../host/node/node-host.js';
import type { Problem } from '../operations/editor/types.js';
import { Engine } from './engine.js';
import { Uris } from './protocol.js';
import { answerRequests, CAPABILITIES } from './requests.js';

const DISK_POLL_MILLISECONDS = 1_000;

/** Sends each file's diagnostics when they change, and after each edit of the file, so that the client hears back. */
function publisher(
  connection: lsp.Connection,
  documents: lsp.TextDocuments<TextDocument>,
  uris: Uris,
): (problems: readonly Problem[]) => void {
  let sent = new Map<string, string>();
  return (problems) => {
    const byUri = new Map([...sent.keys(), ...documents.keys()].map((uri): [string, lsp.Diagnostic[]] => [uri, []]));
    for (const problem of problems) {
      const uri = uris.uriOf(problem.file);
      if (!byUri.has(uri)) byUri.set(uri, []);
      byUri.get(uri)!.push(uris.diagnostic(problem));
    }
    const before = sent;
    sent = new Map();
    for (const [uri, diagnostics] of byUri) {
      const params = { uri, version: documents.get(uri)?.version, diagnostics };
      const text = JSON.stringify(params);
      if (before.get(uri) !== text) void connection.sendDiagnostics(params);
      if (diagnostics.length > 0 || documents.get(uri)) sent.set(uri, text);
    }
  };
}

/** Serves on standard input and output. The process ends when the client says so, or goes away. */
export function serve(): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const documents = new lsp.TextDocuments(TextDocument);
  const uris = new Uris();
  const failure = (message: string): void => connection.console.error(message);
  const engine = new Engine(nodeHost, { problems: publisher(connection, documents, uris), failure });
  const inBackground = (work: Promise<unknown>): void => void work.catch((thrown: Error) => failure(thrown.message));
  let client: lsp.ClientCapabilities = {};

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    client = capabilities ?? {};
    const roots = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map((uri) =>
      uris.fileOf(uri),
    );
    const product: unknown = initializationOptions?.product;
    inBackground(
      engine.change('settings', 'configure', [{ roots, product: typeof product === 'string' ? product : undefined }]),
    );
    setInterval(() => inBackground(engine.followDisk(true)), DISK_POLL_MILLISECONDS).unref();
    return { capabilities: CAPABILITIES, serverInfo: { name: 'polyr' } };
  });
  documents.onDidChangeContent(({ document }) => {
    uris.remember(document.uri);
    inBackground(engine.change(document.uri, 'setText', [uris.fileOf(document.uri), document.getText()]));
  });
  documents.onDidClose(({ document: { uri } }) =>
    inBackground(engine.change(uri, 'setText', [uris.fileOf(uri)], true)),
  );
  documents.onDidSave(() => inBackground(engine.followDisk()));
  connection.onDidChangeWatchedFiles(() => inBackground(engine.followDisk()));
  answerRequests(connection, engine, uris, () => client);
  documents.listen(connection);
  connection.listen();
}
