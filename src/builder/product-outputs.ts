// Puts a product's rendered and copied files beside its executable. A hidden list tells the next build what has been renamed
// or dropped since. Each executable has its own list, as two lines may share a folder.
import path from 'node:path';
import type { Host } from '../host/host.js';
import { pathInside } from '../line/file-names.js';
import { hashOf, occupant, remove, type Entry, type FolderFile } from '../workspace/write-folder.js';
import { install, withdraw } from './product-folders.js';

interface Listed extends Entry {
  readonly executable?: true;
}

function readList(host: Host, file: string): Listed[] {
  try {
    const { format, files } = JSON.parse(host.files.read(file).toString()) as { format: number; files: Listed[] };
    return format === 1 ? files.filter((entry) => pathInside(entry.path) === entry.path) : [];
  } catch {
    // Without a list, nothing is known to be ours.
    return [];
  }
}

function writeList(host: Host, file: string, files: readonly Listed[]): void {
  if (files.length === 0) withdraw(host, file);
  else install(host, file, Buffer.from(`${JSON.stringify({ format: 1, files }, undefined, 2)}\n`), false);
}

/** A file that has been edited is the user's now. */
function removeIfUnchanged(host: Host, folder: string, { path: name, sha256 }: Entry): void {
  try {
    const found = occupant(host, folder, name);
    if (found?.path !== name || found.kind !== 'file') return;
    if (hashOf(host.files.read(path.join(folder, name))) === sha256) remove(host, folder, name);
  } catch {
    // If it is in the way, writing says so.
  }
}

export function installOutputs(host: Host, executable: string, outputs: readonly FolderFile[]): void {
  const folder = path.dirname(executable);
  const list = path.join(folder, `.polyr-outputs-${path.basename(executable)}.json`);
  const before = readList(host, list);
  const after = outputs.map(({ path: name, text, executable }) => ({
    path: name,
    sha256: hashOf(text),
    executable: executable || undefined,
  }));
  const current = new Set(after.map((entry) => entry.path));
  for (const entry of before) if (!current.has(entry.path)) removeIfUnchanged(host, folder, entry);
  // The list comes first, so that a build that is killed leaves no new file unlisted.
  if (before.length + after.length > 0) writeList(host, list, after);
  const wereExecutable = new Set(before.filter((entry) => entry.executable).map((entry) => entry.path));
  for (const { path: name, text, executable: runs = false } of outputs) {
    // A file that is replaced keeps its mode.
    if (!runs && wereExecutable.has(name)) withdraw(host, path.join(folder, name));
    install(host, path.join(folder, name), typeof text === 'string' ? Buffer.from(text) : text, runs);
  }
}
