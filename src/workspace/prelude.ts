import type { SourceFile } from '../compiler/syntax/ast.js';
import { parseFile } from '../compiler/syntax/parser.js';
import { Refusal } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { assetPath, readAsset } from '../host/assets.js';
import type { Host } from '../host/host.js';

const PRELUDE = 'runtime/library/prelude.mlpr';

export function readPrelude(host: Host): Source {
  return { path: assetPath(host, PRELUDE), name: 'prelude.mlpr', text: readAsset(host, PRELUDE) };
}

export function parsePrelude(host: Host): SourceFile {
  const { file, diagnostics } = parseFile(readPrelude(host));
  if (!file) throw new Refusal(diagnostics, 2);
  return file;
}
