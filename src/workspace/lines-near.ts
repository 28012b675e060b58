// The line files that may name a file.
import path from 'node:path';
import type { Host } from '../host/host.js';
import { startOf } from '../host/read-source.js';
import { linesIn, LINES_FOLDER, looksLikeLine } from './locate.js';

/** Below a folder that the editor has opened, lines are looked for this deep. */
const BELOW_A_ROOT = ['*/*.y{a,}ml', '*/*/*.y{a,}ml', '*/*/*/*.y{a,}ml', '!**/node_modules/**'];

export function isLine(host: Host, file: string): boolean {
  if (!/\.ya?ml$/i.test(file)) return false;
  if (path.basename(path.dirname(file)) === LINES_FOLDER || looksLikeLine(host, file)) return true;
  // A model with no code yet.
  return (
    /^features:/m.test(startOf(host, file)) && /\b(mandatory|optional|alternative)["']?\s*:/.test(startOf(host, file))
  );
}

/** In groups, the nearest first: those in each folder above the file and its product-lines/, and then the `others`. */
export function* linesNear(host: Host, file: string, others: () => readonly string[]): Generator<string[]> {
  // Another line can name a line file only as its model, and so not by a pattern.
  const isOwnLine = isLine(host, file);
  const mayName = (line: string): boolean =>
    isLine(host, line) &&
    (!isOwnLine || startOf(host, line).includes(Buffer.from(path.basename(file)).toString('latin1')));
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    yield [...linesIn(host, path.join(folder, LINES_FOLDER)), ...linesIn(host, folder)].filter(mayName);
    if (folder === path.dirname(folder)) break;
  }
  yield others().filter(mayName);
}

export function linesBelow(host: Host, root: string): string[] {
  const found = host.files.glob(BELOW_A_ROOT, root).sort();
  return found.map((each) => path.join(root, each)).filter((each) => isLine(host, each));
}
