// Paths that depend on the working folder, which is the host's and need not be this process's.
import path from 'node:path';
import type { Host } from './host.js';

export function absolutePath({ machine }: Host, ...parts: string[]): string {
  return path.resolve(machine.workingFolder(), ...parts);
}

export function relativePath(host: Host, from: string, to: string): string {
  return path.relative(absolutePath(host, from), absolutePath(host, to));
}

/** Of absolute paths. */
export function commonFolder(files: readonly string[]): string {
  let folder = path.dirname(files[0]);
  const holdsAll = (): boolean => files.every((file) => file.startsWith(path.join(folder, path.sep)));
  while (!holdsAll() && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return folder;
}
