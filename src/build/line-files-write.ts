// Writes a set of files into a folder that may hold the user's own. A manifest tells the two apart by content.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { error, Refusal, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { refuseErrors } from '../line/faults.js';
import { isCode, MANIFEST, pathInside } from '../line/file-names.js';
import type { Output } from '../line/product.js';
import { cannotWrite, temporaryBeside, writeAtomically } from './files.js';
import { namesIn, statOf } from './line-files-locate.js';

/** A path and the hash of what we wrote there. While files are being replaced, a path has two entries. */
export interface Entry {
  readonly path: string;
  readonly sha256: string;
}

/** Git may change the line ends of a file that nobody has edited. */
export const hashOf = (text: string): string =>
  createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex');

function inTheWay(file: string, message: string, hint = 'Move it away, or choose another folder.'): Diagnostic {
  return error('not-ours', message, undefined, { file, hint });
}

function readManifest(folder: string): Entry[] {
  const file = path.join(folder, MANIFEST);
  const found = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!found) return [];
  try {
    const { format, files } = (found.isFile() ? JSON.parse(fs.readFileSync(file, 'utf8')) : {}) as {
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

function writeManifest(folder: string, files: readonly Entry[]): void {
  writeAtomically(path.join(folder, MANIFEST), `${JSON.stringify({ format: 1, files }, undefined, 2)}\n`);
}

/** What stands at `file`, or in place of a folder on the way to it. Links are never followed. */
export function occupant(folder: string, file: string): { path: string; stats: fs.Stats } | undefined {
  const parts = file.split('/');
  for (let count = 1; count <= parts.length; count++) {
    const reached = parts.slice(0, count).join('/');
    const stats = fs.lstatSync(path.join(folder, reached), { throwIfNoEntry: false });
    if (!stats) break;
    if (count === parts.length || !stats.isDirectory()) return { path: reached, stats };
  }
  return undefined;
}

/** Whether the folder `name` will go with the files of the manifest. */
function holdsOnly(folder: string, name: string, manifest: readonly Entry[]): boolean {
  const inside = namesIn(path.join(folder, name)).map((entry) => `${name}/${entry}`);
  const goes = (file: string): boolean =>
    manifest.some((entry) => entry.path === file) || holdsOnly(folder, file, manifest);
  return inside.length > 0 && manifest.some((entry) => entry.path.startsWith(`${name}/`)) && inside.every(goes);
}

/** The files of the manifest that are still as we wrote them. Refuses if anything else is in the way. */
function replaceable(folder: string, outputs: readonly Output[], manifest: readonly Entry[]): Set<string> {
  const ours = new Set<string>();
  const faults: Diagnostic[] = [];
  for (const name of new Set([...manifest, ...outputs].map((entry) => entry.path))) {
    const found = occupant(folder, name);
    if (!found || (found.stats.isDirectory() && holdsOnly(folder, found.path, manifest))) continue;
    const file = path.join(folder, found.path);
    const hash = found.stats.isFile() ? hashOf(fs.readFileSync(file, 'utf8')) : undefined;
    const entries = manifest.filter((entry) => entry.path === found.path);
    if (entries.some(({ sha256 }) => sha256 === hash)) ours.add(found.path);
    else if (entries.length === 0)
      faults.push(inTheWay(file, `'${file}' is in the way, and polyr did not generate it.`));
    else
      faults.push(
        inTheWay(
          file,
          `'${file}' has been changed since it was generated.`,
          'Carry the change over to the line, then delete the file.',
        ),
      );
  }
  refuseErrors(faults);
  return ours;
}

/** With the folders that it leaves empty. */
export function remove(folder: string, name: string): void {
  fs.rmSync(path.join(folder, name));
  for (
    let parent = path.dirname(name);
    parent !== '.' && namesIn(path.join(folder, parent)).length === 0;
    parent = path.dirname(parent)
  )
    fs.rmdirSync(path.join(folder, parent));
}

/** Writes all contents aside, which is what can fail, and only then calls `prepare` and moves them into place. */
function install(folder: string, outputs: readonly Output[], prepare?: () => void): void {
  const made = fs.mkdirSync(folder, { recursive: true });
  const stage = temporaryBeside(path.join(folder, MANIFEST));
  try {
    fs.mkdirSync(stage);
    for (const { path: name, text } of outputs) {
      fs.mkdirSync(path.dirname(path.join(stage, name)), { recursive: true });
      fs.writeFileSync(path.join(stage, name), text, { mode: text.startsWith('#!') ? 0o777 : 0o666 });
    }
  } catch (thrown) {
    fs.rmSync(stage, { recursive: true, force: true });
    if (made) fs.rmdirSync(folder);
    throw thrown;
  }
  try {
    prepare?.();
    for (const { path: name } of outputs) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.renameSync(path.join(stage, name), path.join(folder, name));
    }
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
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
export function writeGenerated(folder: string, outputs: readonly Output[]): Diagnostic[] {
  writing(folder, () => {
    const before = readManifest(folder);
    const ours = replaceable(folder, outputs, before);
    const after = outputs.map(({ path: name, text }) => ({ path: name, sha256: hashOf(text) }));
    install(folder, outputs, () => {
      // If we are killed from here on, the next run still knows every file, old or new, as its own.
      writeManifest(folder, [...before, ...after]);
      for (const name of ours) if (!after.some((entry) => entry.path === name)) remove(folder, name);
    });
    writeManifest(folder, after);
  });
  const strangers = namesIn(folder).filter((name) => isCode(name) && !outputs.some((output) => output.path === name));
  return strangers.map((name) => {
    const message = `'${name}' is no part of the product, but *.mlpr will match it.`;
    return warning('not-ours', message, undefined, { file: path.join(folder, name) });
  });
}

/** Writes all of `outputs` or, if any of them exists, none. */
export function writeNew(folder: string, outputs: readonly Output[]): void {
  writing(folder, () => {
    const existing = outputs.flatMap(({ path: name }) => (statOf(folder) && occupant(folder, name)) ?? []);
    const files = existing.map((found) => path.join(folder, found.path));
    refuseErrors(files.map((file) => inTheWay(file, `'${file}' already exists.`)));
    install(folder, outputs);
  });
}
