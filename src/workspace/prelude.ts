import type { SourceFile } from '../compiler/syntax/ast.js';
import { parseFile } from '../compiler/syntax/parser.js';
import type { Prelude } from '../compiler/types/library.js';
import { Refusal } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { assetPath, readAsset } from '../host/assets.js';
import type { Host } from '../host/host.js';

const FOLDER = 'runtime/library';

function readLibraryFile(host: Host, name: string): Source {
  return { path: assetPath(host, FOLDER, name), name, text: readAsset(host, FOLDER, name), isLibrary: true };
}

function parse(source: Source): SourceFile {
  const { file, diagnostics } = parseFile(source);
  if (!file) throw new Refusal(diagnostics, 2);
  return file;
}

export const readPrelude = (host: Host): Source => readLibraryFile(host, 'prelude.mlpr');

/** The rest of the library is read when it is first asked for. */
export function parsePrelude(host: Host): Prelude {
  const parsed = new Map<string, SourceFile>();
  const library = (name: string): SourceFile => {
    if (!parsed.has(name)) parsed.set(name, parse(readLibraryFile(host, name)));
    return parsed.get(name)!;
  };
  return { ...parse(readPrelude(host)), library };
}
