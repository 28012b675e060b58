// From a command's argument to the file that it means.
import fs from 'node:fs';
import path from 'node:path';
import { error, Refusal, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed } from '../diagnostics/words.js';
import { stemOf } from '../line/file-names.js';
import { assetPath } from './assets.js';

const LINES_FOLDER = 'product-lines';

/** What `file` is, if anything. Why it cannot be reached is for its reader to say. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Enough of a file to tell its kind. Empty for a pipe, or a file that cannot be read. */
export function startOf(file: string): string {
  if (!statOf(file)?.isFile()) return '';
  let descriptor: number | undefined;
  try {
    const bytes = Buffer.alloc(2 ** 16);
    descriptor = fs.openSync(file, 'r');
    // Without its zeros, UTF-16 shows its ASCII words too.
    return bytes.toString('latin1', 0, fs.readSync(descriptor, bytes)).replaceAll('\0', '');
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function linesIn(folder: string): string[] {
  return namesIn(folder).flatMap((name) => (/^[^.].*\.ya?ml$/i.test(name) ? [path.join(folder, name)] : []));
}

/** Those of the nearest product-lines/ at or above the working folder. */
function projectLines(): string[] {
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, LINES_FOLDER);
    if (statOf(candidate)?.isDirectory()) return linesIn(path.relative('.', candidate) || '.');
    if (folder === path.dirname(folder)) return [];
  }
}

function onlyLine(lines: readonly string[], place: string): string {
  if (lines.length === 1) return lines[0];
  const [message, hint] =
    lines.length > 0
      ? [`There are several lines in ${place}.`, `Name one of: ${lines.join(', ')}.`]
      : [`There is no line in ${place}.`, "Give the path of a line file, or start one with 'polyr init DIR'."];
  throw new Refusal(error('usage', message, undefined, { hint }), 2);
}

/** Outside product-lines/, most YAML is something else. */
function looksLikeLine(file: string): boolean {
  const start = startOf(file);
  return [/\b(features|model)["']?\s*:/, /\b(sources|products|templates)["']?\s*:/].every((key) => key.test(start));
}

/** For a project with lines of its own, which has more likely lost or renamed one than meant polyr's. */
export function bundledLineWarnings(argument: string | undefined, file: string): Diagnostic[] {
  if (argument === undefined || argument === file || path.dirname(file) !== assetPath(LINES_FOLDER)) return [];
  const own = [...new Set([...projectLines(), ...[...linesIn('.'), ...linesIn(argument)].filter(looksLikeLine)])];
  if (own.length === 0) return [];
  const message = `'${argument}' names no line of this project, so the example that comes with polyr is used.`;
  const hint = `This project has ${listed(own, 'and')}. If you mean the example, give its path.`;
  return [warning('bundled-line', message, undefined, { file, hint })];
}

/** A file; a name under the project's product-lines/, or else polyr's own; or a folder with one line. */
export function locateLine(argument: string | undefined): string {
  if (argument === undefined) return onlyLine(projectLines(), `${LINES_FOLDER}/`);
  const found = statOf(argument);
  if (found && !found.isDirectory()) return argument;
  const lines = [...projectLines(), ...linesIn(assetPath(LINES_FOLDER))];
  const named = lines.find((file) => stemOf(file) === argument.normalize() || path.basename(file) === argument);
  if (found) {
    const nested = linesIn(path.join(argument, LINES_FOLDER));
    if (nested.length > 0 || !named) return onlyLine(nested.length > 0 ? nested : linesIn(argument), `'${argument}'`);
  }
  if (named) return named;
  if (/[./\\]/.test(argument)) return argument;
  const names = [...new Set(lines.map(stemOf))];
  const hint = didYouMean(argument, names) ?? `The lines are: ${names.join(', ')}.`;
  const message = `There is no file '${argument}', and no such line in ${LINES_FOLDER}/.`;
  throw new Refusal(error('cannot-read', message, undefined, { hint }), 2);
}
