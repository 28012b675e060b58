import fs from 'node:fs';
import path from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { globSync } from 'tinyglobby';
import { GLOB_OPTIONS } from '../glob-options.js';
import type { FileInfo, FileSystem } from '../host.js';

function infoBy(stat: typeof fs.statSync, file: string): FileInfo | undefined {
  let found: fs.BigIntStats | undefined;
  try {
    // Some file systems number their files beyond what a double holds.
    found = stat(file, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
  if (!found) return undefined;
  return {
    kind: found.isFile() ? 'file' : found.isDirectory() ? 'folder' : found.isSymbolicLink() ? 'link' : 'other',
    size: Number(found.size),
    mode: Number(found.mode),
    modified: Number(found.mtimeNs) / 1e6,
    changed: Number(found.ctimeNs) / 1e6,
    identity: `${found.dev}:${found.ino}`,
  };
}

/** Reads in pieces, since a pipe has no size to check first. */
function readAtMost(file: string, most: number): Buffer {
  // A pipe can be read only once, but a command may start again in a worker.
  const piped = getEnvironmentData(`polyr:pipe:${file}`);
  if (piped instanceof Uint8Array) return Buffer.from(piped);
  const descriptor = fs.openSync(file, 'r');
  try {
    const status = fs.fstatSync(descriptor);
    const pieces: Buffer[] = [];
    for (let total = 0, count = 1; count > 0 && total < most; total += count) {
      const piece = Buffer.allocUnsafe(Math.min(Math.max(status.size - total, 4096), most - total));
      count = fs.readSync(descriptor, piece);
      pieces.push(piece.subarray(0, count));
    }
    const bytes = Buffer.concat(pieces);
    if (!status.isFile()) setEnvironmentData(`polyr:pipe:${file}`, bytes);
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

export const nodeFileSystem: FileSystem = {
  info: (file) => infoBy(fs.statSync, file),
  linkInfo: (file) => infoBy(fs.lstatSync, file),
  list(folder) {
    try {
      return fs.readdirSync(folder).sort();
    } catch {
      return [];
    }
  },
  glob: (patterns, folder) => globSync(patterns, { ...GLOB_OPTIONS, cwd: path.resolve(folder) }),
  realPath: (file) => fs.realpathSync.native(file),
  read: (file, most) => (most === undefined ? fs.readFileSync(file) : readAtMost(file, most)),
  write: (file, content, { mode, exclusive } = {}) =>
    fs.writeFileSync(file, content, { mode, flag: exclusive ? 'wx' : 'w' }),
  append: (file, text) => fs.appendFileSync(file, text),
  touch: (file) => fs.utimesSync(file, new Date(), new Date()),
  setMode: (file, mode) => fs.chmodSync(file, mode),
  rename: (from, to) => fs.renameSync(from, to),
  makeFolder: (folder) => fs.mkdirSync(folder, { recursive: true }) !== undefined,
  makeUniqueFolder: (prefix) => path.resolve(fs.mkdtempSync(prefix)),
  remove: (file) => fs.rmSync(file, { recursive: true, force: true, maxRetries: 3 }),
  removeEmptyFolder: (folder) => fs.rmdirSync(folder),
};
