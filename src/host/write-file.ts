// The way to write any file.
import path from 'node:path';
import { decode, encode, PLAIN_FORMAT } from './encoding.js';
import type { Host } from './host.js';
import { readBytes } from './read-source.js';
import { cannotWrite } from './system-errors.js';

const randomWord = (): string => Math.random().toString(36).slice(2);

/** A hidden name beside `file` that no other thread, process or machine uses. */
export function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), `.polyr-${randomWord()}-${randomWord()}.tmp`);
}

export interface WriteOptions {
  readonly executable?: boolean;
}

/** Replaces `file` in one step, making its folder if need be. After any failure the old content is still there. */
export function writeAtomically(
  host: Host,
  file: string,
  content: string | Uint8Array,
  options: WriteOptions = {},
): void {
  const { files } = host;
  let temporary: string | undefined;
  try {
    const old = files.info(file);
    // A device or a pipe, such as /dev/stdout, must not be replaced. For a folder this fails as it should.
    if (old && old.kind !== 'file') return files.write(file, content);
    const target = old ? files.realPath(file) : file;
    files.makeFolder(path.dirname(target));
    host.deferInterrupts();
    temporary = temporaryBeside(target);
    files.write(temporary, content, { exclusive: true, mode: options.executable ? 0o777 : 0o666 });
    if (old && !options.executable) files.setMode(temporary, old.mode);
    files.rename(temporary, target);
  } catch (thrown) {
    if (temporary && files.info(temporary)) files.remove(temporary);
    throw cannotWrite(file, thrown);
  }
}

/** Replaces the text of a user's file atomically, in the encoding and with the line ends that it has now. */
export function rewriteSource(host: Host, file: string, text: string): void {
  const format = host.files.info(file) ? decode(readBytes(host, file), file).format : PLAIN_FORMAT;
  writeAtomically(host, file, encode(text, format));
}

/** Whether both paths lead to one existing file, by whatever links. */
export function isSameFile({ files }: Host, first: string, second: string): boolean {
  const found = files.info(first);
  return found?.kind === 'file' && found.identity === files.info(second)?.identity;
}
