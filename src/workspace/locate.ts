// From a command's argument to the file that it means.
import path from 'node:path';
import { error, Refusal, usageError, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed } from '../diagnostics/words.js';
import { assetPath } from '../host/assets.js';
import type { Host } from '../host/host.js';
import { relativePath } from '../host/paths.js';
import { startOf } from '../host/read-source.js';
import { stemOf } from '../line/file-names.js';

export const LINES_FOLDER = 'product-lines';

export function linesIn(host: Host, folder: string): string[] {
  return host.files.list(folder).flatMap((name) => (/^[^.].*\.ya?ml$/i.test(name) ? [path.join(folder, name)] : []));
}

/** Those of the nearest product-lines/ at or above the working folder. */
function projectLines(host: Host): string[] {
  for (let folder = host.machine.workingFolder(); ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, LINES_FOLDER);
    if (host.files.info(candidate)?.kind === 'folder') return linesIn(host, relativePath(host, '.', candidate) || '.');
    if (folder === path.dirname(folder)) return [];
  }
}

/** The lines that a name alone can mean. The project's come before polyr's own. */
function namedLines(host: Host): string[] {
  return [...projectLines(host), ...linesIn(host, assetPath(host, LINES_FOLDER))];
}

export function lineNames(host: Host): string[] {
  return [...new Set(namedLines(host).map(stemOf))];
}

function onlyLine(lines: readonly string[], place: string): string {
  if (lines.length === 1) return lines[0];
  const [message, hint] =
    lines.length > 0
      ? [`There are several lines in ${place}.`, `Name one of: ${lines.join(', ')}.`]
      : [`There is no line in ${place}.`, "Give the path of a line file, or start one with 'polyr init DIR'."];
  throw usageError(message, hint);
}

/** Outside product-lines/, most YAML is something else. */
export function looksLikeLine(host: Host, file: string): boolean {
  const start = startOf(host, file);
  return [/\b(features|model)["']?\s*:/, /\b(sources|products|templates)["']?\s*:/].every((key) => key.test(start));
}

/** A project with lines of its own has more likely lost or renamed one than meant one of polyr's. */
export function bundledLineWarnings(host: Host, argument: string | undefined, file: string): Diagnostic[] {
  if (argument === undefined || argument === file || path.dirname(file) !== assetPath(host, LINES_FOLDER)) return [];
  const own = [
    ...new Set([
      ...projectLines(host),
      ...[...linesIn(host, '.'), ...linesIn(host, argument)].filter((each) => looksLikeLine(host, each)),
    ]),
  ];
  if (own.length === 0) return [];
  const message = `'${argument}' names no line of this project, so the example that comes with polyr is used.`;
  const hint = `This project has ${listed(own, 'and')}. If you mean the example, give its path.`;
  return [warning('bundled-line', message, undefined, { file, hint })];
}

/** A file; a name under the project's product-lines/, or else polyr's own; or a folder with one line. */
export function locateLine(host: Host, argument: string | undefined): string {
  if (argument === undefined) return onlyLine(projectLines(host), `${LINES_FOLDER}/`);
  const found = host.files.info(argument);
  if (found && found.kind !== 'folder') return argument;
  const lines = namedLines(host);
  const named = lines.find((file) => stemOf(file) === argument.normalize() || path.basename(file) === argument);
  if (found) {
    const nested = linesIn(host, path.join(argument, LINES_FOLDER));
    if (nested.length > 0 || !named)
      return onlyLine(nested.length > 0 ? nested : linesIn(host, argument), `'${argument}'`);
  }
  if (named) return named;
  if (/[./\\]/.test(argument)) return argument;
  const names = lineNames(host);
  const hint = didYouMean(argument, names) ?? `The lines are: ${names.join(', ')}.`;
  const message = `There is no file '${argument}', and no such line in ${LINES_FOLDER}/.`;
  throw new Refusal(error('cannot-read', message, undefined, { hint }), 2);
}
