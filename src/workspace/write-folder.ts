// Writes a set of files into a folder that may hold the user's own. A manifest tells the two apart by content.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { error, Refusal, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { FileInfo, Host } from '../host/host.js';
import { cannotWrite } from '../host/system-errors.js';
import { temporaryBeside, writeAtomically } from '../host/write-file.js';
import { refuseErrors } from '../line/diagnostics.js';
import { isCode, MANIFEST, pathInside } from '../line/file-names.js';

/** A path and the hash of what we wrote there. While files are being replaced, a path has two entries. */
export interface Entry {
  readonly path: string;
  readonly sha256: string;
}

export interface FolderFile {
  readonly path: string;
  /** Or the bytes of a copy. */
  readonly text: string | Buffer;
  readonly executable?: boolean;
}

/** Git may change the line ends of a file that nobody has edited. Latin-1 keeps every byte of a binary file. */
export function hashOf(text: string | Buffer): string {
  const bytes = (typeof text === 'string' ? Buffer.from(text) : text).toString('latin1');
  return createHash('sha256').update(bytes.replaceAll('\r\n', '\n'), 'latin1').digest('hex');
}

function inTheWay(file: string, message: string, hint = 'Move it away, or choose another folder.'): Diagnostic {
  return error('not-ours', message, undefined, { file, hint });
}

function readManifest(host: Host, folder: string): Entry[] {
  const file = path.join(folder, MANIFEST);
  const found = host.files.linkInfo(file);
  if (!found) return [];
  try {
    const { format, files } = (found.kind === 'file' ? JSON.parse(host.files.read(file).toString()) : {}) as {
      format: number;
      files: Entry[];
    };
    if (format === 1 && files.every((entry) => pathInside(entry.path) === entry.path)) return files;
  } catch {
    // Reported below, like any other damage.
  }
  throw new Refusal(
    inTheWay(file, 'This list of generated files is damaged, or from a newer polyr.', 'Generate into an empty folder.'),
  );
}

function writeManifest(host: Host, folder: string, files: readonly Entry[]): void {
  writeAtomically(host, path.join(folder, MANIFEST), `${JSON.stringify({ format: 1, files }, undefined, 2)}\n`);
}

/** What stands at `file`, or in place of a folder on the way to it. Links are never followed. */
export function occupant(
  host: Host,
  folder: string,
  file: string,
): { path: string; kind: FileInfo['kind'] } | undefined {
  const parts = file.split('/');
  for (let count = 1; count <= parts.length; count++) {
    const reached = parts.slice(0, count).join('/');
    const found = host.files.linkInfo(path.join(folder, reached));
    if (!found) break;
    if (count === parts.length || found.kind !== 'folder') return { path: reached, kind: found.kind };
  }
  return undefined;
}

/** Whether the folder `name` will go with the files of the manifest. */
function holdsOnly(host: Host, folder: string, name: string, manifest: readonly Entry[]): boolean {
  const inside = host.files.list(path.join(folder, name)).map((entry) => `${name}/${entry}`);
  const goes = (file: string): boolean =>
    manifest.some((entry) => entry.path === file) || holdsOnly(host, folder, file, manifest);
  return inside.length > 0 && manifest.some((entry) => entry.path.startsWith(`${name}/`)) && inside.every(goes);
}

/** The files of the manifest that are still as we wrote them. Refuses if anything else is in the way. */
function replaceable(
  host: Host,
  folder: string,
  outputs: readonly FolderFile[],
  manifest: readonly Entry[],
): Set<string> {
  const ours = new Set<string>();
  const errors: Diagnostic[] = [];
  for (const name of new Set([...manifest, ...outputs].map((entry) => entry.path))) {
    const found = occupant(host, folder, name);
    if (!found || (found.kind === 'folder' && holdsOnly(host, folder, found.path, manifest))) continue;
    const file = path.join(folder, found.path);
    const hash = found.kind === 'file' ? hashOf(host.files.read(file)) : undefined;
    const entries = manifest.filter((entry) => entry.path === found.path);
    if (entries.some(({ sha256 }) => sha256 === hash)) ours.add(found.path);
    else if (entries.length === 0)
      errors.push(inTheWay(file, `'${file}' is in the way, and polyr did not generate it.`));
    else
      errors.push(
        inTheWay(
          file,
          `'${file}' has been changed since it was generated.`,
          'Carry the change over to the line, then delete the file.',
        ),
      );
  }
  refuseErrors(errors);
  return ours;
}

/** With the folders that it leaves empty. */
export function remove(host: Host, folder: string, name: string): void {
  host.files.remove(path.join(folder, name));
  for (
    let parent = path.dirname(name);
    parent !== '.' && host.files.list(path.join(folder, parent)).length === 0;
    parent = path.dirname(parent)
  )
    host.files.removeEmptyFolder(path.join(folder, parent));
}

/** Writes to temporary files first, since that can fail. Only then calls `prepare` and moves them into place. */
function install(host: Host, folder: string, outputs: readonly FolderFile[], prepare?: () => void): void {
  const made = host.files.makeFolder(folder);
  const stage = temporaryBeside(path.join(folder, MANIFEST));
  try {
    host.files.makeFolder(stage);
    for (const { path: name, text, executable = typeof text === 'string' && text.startsWith('#!') } of outputs) {
      host.files.makeFolder(path.dirname(path.join(stage, name)));
      host.files.write(path.join(stage, name), text, { mode: executable ? 0o777 : 0o666 });
    }
  } catch (thrown) {
    host.files.remove(stage);
    if (made) host.files.removeEmptyFolder(folder);
    throw thrown;
  }
  try {
    prepare?.();
    for (const { path: name } of outputs) {
      host.files.makeFolder(path.dirname(path.join(folder, name)));
      host.files.rename(path.join(stage, name), path.join(folder, name));
    }
  } finally {
    host.files.remove(stage);
  }
}

function writing<T>(folder: string, write: () => T): T {
  try {
    return write();
  } catch (thrown) {
    throw thrown instanceof Refusal ? thrown : cannotWrite(folder, thrown);
  }
}

/** Replaces what was generated into `folder` before, and nothing else. Gives warnings. */
export function writeGenerated(host: Host, folder: string, outputs: readonly FolderFile[]): Diagnostic[] {
  writing(folder, () => {
    const before = readManifest(host, folder);
    const ours = replaceable(host, folder, outputs, before);
    const after = outputs.map(({ path: name, text }) => ({ path: name, sha256: hashOf(text) }));
    install(host, folder, outputs, () => {
      // If we are killed from here on, the next run still knows every file, old or new, as its own.
      writeManifest(host, folder, [...before, ...after]);
      for (const name of ours) if (!after.some((entry) => entry.path === name)) remove(host, folder, name);
    });
    writeManifest(host, folder, after);
  });
  const strangers = host.files
    .list(folder)
    .filter((name) => isCode(name) && !outputs.some((output) => output.path === name));
  return strangers.map((name) => {
    const message = `'${name}' is no part of the product, but *.mlpr will match it.`;
    return warning('not-ours', message, undefined, { file: path.join(folder, name) });
  });
}

/** Writes all of `outputs` or, if any of them exists, none. */
export function writeNew(host: Host, folder: string, outputs: readonly FolderFile[]): void {
  writing(folder, () => {
    const existing = outputs.flatMap(
      ({ path: name }) => (host.files.info(folder) && occupant(host, folder, name)) ?? [],
    );
    const files = existing.map((found) => path.join(folder, found.path));
    refuseErrors(files.map((file) => inTheWay(file, `'${file}' already exists.`)));
    install(host, folder, outputs);
  });
}
