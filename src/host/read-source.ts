// The one place that reads users' files.
import path from 'node:path';
import { error, Refusal } from '../diagnostics/diagnostic.js';
import type { Source, Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { decode } from './encoding.js';
import type { Host } from './host.js';
import { megabytesSetting } from './settings.js';
import { errorCode, reasonOf } from './system-errors.js';

const DEFAULT_FILE_MEGABYTES = 64;

export interface ReadOptions {
  /** The source's `name`: the same in any folder. */
  readonly name?: string;
  /** Where another file names this one. If it cannot be read, the input is wrong (status 1), not the call (2). */
  readonly namedAt?: Span;
}

/** The host through which to find and read users' files. */
export const forInputs = (host: Host): Host => (host.inputs ? { ...host, files: host.inputs } : host);

function readWithin({ files }: Host, file: string, limit: number): Buffer | undefined {
  const info = files.info(file);
  if (info?.kind === 'file' && info.size > limit) return undefined;
  const bytes = files.read(file, limit + 1);
  return bytes.length > limit ? undefined : bytes;
}

export function readBytes(host: Host, file: string, namedAt?: Span): Buffer {
  const limit = megabytesSetting(host, 'POLYR_MAX_FILE_MB', DEFAULT_FILE_MEGABYTES);
  let bytes: Buffer | undefined;
  try {
    bytes = readWithin(forInputs(host), file, Math.floor(limit * 2 ** 20));
  } catch (thrown) {
    const others = errorCode(thrown) === 'ENOENT' ? host.files.list(path.dirname(file)) : [];
    const hint = didYouMean(path.basename(file), others);
    const details = namedAt ? { hint } : { file, hint };
    const message = `Cannot read '${file}': ${reasonOf(thrown)}.`;
    throw new Refusal(error('cannot-read', message, namedAt, details), namedAt ? 1 : 2);
  }
  if (bytes) return bytes;
  const hint = 'Set POLYR_MAX_FILE_MB to read larger files.';
  throw new Refusal(error('file-too-large', `This file is larger than ${limit} MB.`, undefined, { file, hint }));
}

/** A user's file, however it was saved. Its text has `\n` for every line end, and no byte-order mark. */
export function readSource(host: Host, file: string, { name, namedAt }: ReadOptions = {}): Source {
  const { text } = decode(readBytes(host, file, namedAt), file);
  return name === undefined ? { path: file, text } : { path: file, name, text };
}

/** Enough of a file to tell its kind. Empty for a pipe, or a file that cannot be read. */
export function startOf({ files }: Host, file: string): string {
  if (files.info(file)?.kind !== 'file') return '';
  try {
    // Without its zeros, UTF-16 shows its ASCII words too.
    return files
      .read(file, 2 ** 16)
      .toString('latin1')
      .replaceAll('\0', '');
  } catch {
    return '';
  }
}
