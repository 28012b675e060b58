import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node.js';

const RUN = fileURLToPath(new URL('../../bin/run.js', import.meta.url));

export const uriOf = (file) => pathToFileURL(file).href;

/** Starts `polyr lsp` in a folder, and speaks to it as an editor does. */
export async function connect(folder, { env, ...initialize } = {}) {
  const server = spawn(process.execPath, [RUN, 'lsp', '--stdio'], { cwd: folder, env: { ...process.env, ...env } });
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const [published, logged, versions] = [[], [], new Map()];
  let wake = () => {};
  connection.onNotification('textDocument/publishDiagnostics', (params) => wake(published.push(params)));
  connection.onNotification('window/logMessage', ({ message }) => logged.push(message));
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: uriOf(folder),
    capabilities: {},
    ...initialize,
  });
  await connection.sendNotification('initialized', {});

  /** The first diagnostics that fit. Those before them are dropped. */
  async function diagnostics(fits) {
    for (;;) {
      while (published.length === 0) await new Promise((resolve) => (wake = resolve));
      const next = published.shift();
      if (fits(next)) return next;
    }
  }

  /** Opens or changes a text, or with a range a part of it. Gives a function that waits for this version's diagnostics. */
  function edit(uri, text, range) {
    const version = (versions.get(uri) ?? 0) + 1;
    versions.set(uri, version);
    if (version === 1)
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'mlpolyr', version, text },
      });
    else
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text, range }],
      });
    return async () => (await diagnostics((each) => each.uri === uri && each.version === version)).diagnostics;
  }

  function close(uri) {
    versions.delete(uri);
    connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }

  async function stop() {
    await connection.sendRequest('shutdown');
    connection.sendNotification('exit');
    return (await once(server, 'exit'))[0];
  }

  return {
    server,
    published,
    logged,
    diagnostics,
    edit,
    close,
    stop,
    ask: (...request) => connection.sendRequest(...request),
  };
}
