// From what the operations give to what the protocol wants.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node.js';
import type { Completions, Hover, Location, OutlineItem, Problem, TextEdit } from '../operations/editor/types.js';

const SEVERITIES = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  inactive: lsp.DiagnosticSeverity.Hint,
};
const FADED = new Set(['inactive', 'unused-name', 'unreachable']);

const { CompletionItemKind: Item, SymbolKind: Symbol } = lsp;
const ITEMS = {
  value: Item.Variable,
  module: Item.Module,
  template: Item.Class,
  field: Item.Field,
  constructor: Item.EnumMember,
  feature: Item.Constant,
  type: Item.TypeParameter,
  keyword: Item.Keyword,
};
export const SYMBOLS = {
  value: Symbol.Variable,
  function: Symbol.Function,
  module: Symbol.Module,
  template: Symbol.Class,
  type: Symbol.Struct,
  signature: Symbol.Interface,
  feature: Symbol.Boolean,
  product: Symbol.Package,
  test: Symbol.Event,
};

/** Clients differ in how they spell a file's URI, so each gets its own spelling back. */
export class Uris {
  private readonly open = new Map<string, string>();

  /** A text that is no file, such as a new one, is given a path where nothing is. */
  fileOf(uri: string): string {
    try {
      return fileURLToPath(uri);
    } catch {
      return path.resolve('/unsaved', `${encodeURIComponent(uri)}.mlpr`);
    }
  }

  uriOf(file: string): string {
    return this.open.get(file) ?? pathToFileURL(file).href;
  }

  remember(uri: string): void {
    this.open.set(this.fileOf(uri), uri);
  }

  location({ file, range }: Location): lsp.Location {
    return { uri: this.uriOf(file), range };
  }

  diagnostic({ range, severity, code, message, related }: Problem): lsp.Diagnostic {
    const relatedInformation = related.map((each) => ({ location: this.location(each), message: each.message }));
    const tags = FADED.has(code) ? [lsp.DiagnosticTag.Unnecessary] : undefined;
    return { range, severity: SEVERITIES[severity], code, source: 'polyr', message, tags, relatedInformation };
  }

  edit(edits: readonly TextEdit[]): lsp.WorkspaceEdit {
    const changes: Record<string, lsp.TextEdit[]> = {};
    for (const { file, range, text } of edits) (changes[this.uriOf(file)] ??= []).push({ range, newText: text });
    return { changes };
  }
}

/** A comment or a description is text, and must not turn into links or markup. */
const asText = (text: string): string => text.replace(/[\\`*_[\]<>#|~&]|^[-+=]/gm, '\\$&').replaceAll('\n', '  \n');

export function hoverOf({ range, code, paragraphs }: Hover, isMarkdown: boolean): lsp.Hover {
  if (!isMarkdown) return { range, contents: { kind: 'plaintext', value: [...code, ...paragraphs].join('\n\n') } };
  const fence = '`'.repeat(Math.max(2, ...Array.from(code.join().matchAll(/`+/g), ([run]) => run.length)) + 1);
  const block = code.length > 0 ? [`${fence}mlpolyr\n${code.join('\n')}\n${fence}`] : [];
  return { range, contents: { kind: 'markdown', value: [...block, ...paragraphs.map(asText)].join('\n\n') } };
}

export function completionsOf({ range, candidates }: Completions): lsp.CompletionItem[] {
  return candidates.map(({ text, kind, detail, when }, index) => ({
    label: text,
    kind: ITEMS[kind],
    detail: [when && `@when (${when})`, detail].filter(Boolean).join(' ') || undefined,
    sortText: String(index).padStart(6, '0'),
    textEdit: { range, newText: text },
  }));
}

export function symbolOf({ name, kind, detail, range, nameRange, children }: OutlineItem): lsp.DocumentSymbol {
  return { name, kind: SYMBOLS[kind], detail, range, selectionRange: nameRange, children: children.map(symbolOf) };
}
