// Puts a product's templates beside its executable. A hidden list of them tells the next build what has been renamed
// or dropped since. Each executable has its own list, as two lines may share a folder.
import fs from 'node:fs';
import path from 'node:path';
import { pathInside } from '../line/file-names.js';
import type { Output } from '../line/product.js';
import { hashOf, occupant, remove, type Entry } from './line-files-write.js';
import { install, withdraw } from './product-folders.js';

function readList(file: string): Entry[] {
  try {
    const { format, files } = JSON.parse(fs.readFileSync(file, 'utf8')) as { format: number; files: Entry[] };
    return format === 1 ? files.filter((entry) => pathInside(entry.path) === entry.path) : [];
  } catch {
    // Without a list, nothing is known to be ours.
    return [];
  }
}

function writeList(file: string, files: readonly Entry[]): void {
  if (files.length === 0) withdraw(file);
  else install(file, Buffer.from(`${JSON.stringify({ format: 1, files }, undefined, 2)}\n`), false);
}

/** A file that has been edited is the user's now. */
function removeIfUnchanged(folder: string, { path: name, sha256 }: Entry): void {
  try {
    const found = occupant(folder, name);
    if (found?.path !== name || !found.stats.isFile()) return;
    if (hashOf(fs.readFileSync(path.join(folder, name), 'utf8')) === sha256) remove(folder, name);
  } catch {
    // If it is in the way, writing says so.
  }
}

export function installOutputs(executable: string, outputs: readonly Output[]): void {
  const folder = path.dirname(executable);
  const list = path.join(folder, `.polyr-outputs-${path.basename(executable)}.json`);
  const before = readList(list);
  const after = outputs.map(({ path: name, text }) => ({ path: name, sha256: hashOf(text) }));
  const current = new Set(after.map((entry) => entry.path));
  for (const entry of before) if (!current.has(entry.path)) removeIfUnchanged(folder, entry);
  // The list comes first, so that a build that is killed leaves no new file unlisted.
  if (before.length + after.length > 0) writeList(list, after);
  for (const output of outputs) install(path.join(folder, output.path), Buffer.from(output.text), false);
}
