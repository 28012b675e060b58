// As much of VS Code's API as the extension and its client library use, with one file open. The rest does nothing.
import { pathToFileURL } from 'node:url';

const disposable = () => ({ dispose() {} });
const orElse = (known, other) => new Proxy(known, { get: (_, name) => (name in known ? known[name] : other(name)) });
const namespace = (known) => orElse(known, () => disposable);

function uriOf(address) {
  const { protocol, pathname } = new URL(address);
  const path = decodeURIComponent(pathname);
  return { scheme: protocol.slice(0, -1), path, fsPath: path, toString: () => String(address) };
}

class Anything {
  dispose() {}
}

class Range {
  constructor(line, character, endLine, endCharacter) {
    Object.assign(this, { start: { line, character }, end: { line: endLine, character: endCharacter } });
  }
}

class Diagnostic {
  constructor(range, message, severity) {
    Object.assign(this, { range, message, severity });
  }
}

class EventEmitter {
  listeners = new Set();
  event = (listener) => (this.listeners.add(listener), { dispose: () => this.listeners.delete(listener) });
  fire = (value) => this.listeners.forEach((listener) => listener(value));
  dispose() {}
}

export function standIn({ folder, file, text, settings = {}, isTrusted = true }) {
  const document = { uri: uriOf(pathToFileURL(file)), languageId: 'mlpolyr', version: 1, getText: () => text };
  const shown = { commands: new Map(), diagnostics: new Map(), messages: [], status: undefined, choose: undefined };
  const say = async (message) => void shown.messages.push(message);
  const known = {
    version: '1.82.0',
    env: { appName: 'Stand-in', language: 'en' },
    Uri: { parse: uriOf, file: (path) => uriOf(pathToFileURL(path)) },
    Range,
    EventEmitter,
    Diagnostic,
    DiagnosticTag: { Unnecessary: 1, Deprecated: 2 },
    CodeActionKind: { Empty: { append: (value) => ({ value }) } },
    CancellationTokenSource: class {
      token = { isCancellationRequested: false };
      cancel() {}
    },
    commands: {
      registerCommand(name, run) {
        if (shown.commands.has(name)) throw new Error(`The command ${name} already exists.`);
        shown.commands.set(name, run);
        return { dispose: () => shown.commands.delete(name) };
      },
    },
    languages: namespace({
      match: (selector, { languageId }) => Number(selector.some(({ language }) => language === languageId)),
      createDiagnosticCollection: () => namespace({ set: (uri, list) => shown.diagnostics.set(uri.path, list) }),
    }),
    workspace: namespace({
      isTrusted,
      workspaceFolders: [{ name: 'shop', uri: uriOf(pathToFileURL(folder)) }],
      textDocuments: [document],
      notebookDocuments: [],
      getConfiguration: (section) => ({ get: (key, otherwise) => settings[`${section}.${key}`] ?? otherwise }),
    }),
    window: namespace({
      activeTextEditor: { document },
      tabGroups: namespace({ all: [] }),
      createOutputChannel: () => namespace({}),
      createStatusBarItem: () => ({
        ...disposable(),
        show() {
          shown.status = this.text;
        },
        hide: () => (shown.status = undefined),
      }),
      showQuickPick: async (items) => shown.choose(items),
      showErrorMessage: say,
      showInformationMessage: say,
    }),
  };
  return { vscode: orElse(known, () => Anything), shown };
}
