// The files that come with the package. They are only ever read.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Source } from '../diagnostics/source.js';

// This code runs from src/build in tests, and from any depth of dist once bundled.
function findRoot(): string {
  let folder = path.dirname(fileURLToPath(import.meta.url));
  while (!fs.existsSync(path.join(folder, 'package.json')) && folder !== path.dirname(folder))
    folder = path.dirname(folder);
  return folder;
}

export const packageRoot = findRoot();

/** The absolute path of a file of the package, such as `assetPath('templates/report/page.html')`. */
export function assetPath(...parts: string[]): string {
  return path.join(packageRoot, ...parts);
}

export function readAsset(...parts: string[]): string {
  return fs.readFileSync(assetPath(...parts), 'utf8');
}

export function readPrelude(): Source {
  return { path: assetPath('runtime/prelude.mlpr'), name: 'prelude.mlpr', text: readAsset('runtime/prelude.mlpr') };
}

/** Differs whenever polyr's own code does. bin/build.js writes it. */
export function polyrIdentity(): string {
  return readAsset('dist/fingerprint');
}
