// Commands and flags that the user gives as one text, as in CC, CFLAGS and --runner.
import path from 'node:path';
import type { Host } from '../host/host.js';
import { absolutePath } from '../host/paths.js';

/** Splits at blanks outside quotes. A backslash is a plain character, since Windows has it in paths. */
export function splitWords(text = ''): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

export function onPath(host: Host, name: string): string | undefined {
  const isWindows = host.machine.platform === 'win32';
  const hasFolder = name.includes('/') || (isWindows && name.includes('\\'));
  const folders = hasFolder ? ['.'] : (host.machine.env('PATH') ?? '').split(path.delimiter);
  const names = isWindows ? [`${name}.exe`, name] : [name];
  const files = folders.flatMap((folder) => names.map((each) => absolutePath(host, folder, each)));
  return files.find((file) => host.files.info(file)?.kind === 'file');
}

/** The program's name and its arguments. A path with blanks needs no quotes if it stands alone. */
export function commandWords(host: Host, text: string): string[] {
  return onPath(host, text) ? [text] : splitWords(text);
}
