// The one place that reads users' files, and the way to write any file.
import fs from 'node:fs';
import path from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { error, Refusal } from '../diagnostics/diagnostic.js';
import type { Source, Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { decode, encode, PLAIN_FORMAT } from './encoding.js';
import { deferInterrupts } from './interrupts.js';
import { megabytesSetting } from './settings.js';

const DEFAULT_FILE_MEGABYTES = 64;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a loop',
  ERR_INVALID_ARG_VALUE: 'it is not a valid path',
};

/** The `code` of a system error, such as ENOENT. */
export function errorCode(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown ? String(thrown.code) : undefined;
}

/** Why a file operation failed, in words that can follow a colon. */
export function reasonOf(thrown: unknown): string {
  return REASONS[errorCode(thrown) ?? ''] ?? (thrown instanceof Error ? thrown.message : String(thrown));
}

export interface ReadOptions {
  /** The source's `name`: the same in any folder. */
  readonly name?: string;
  /** Where another file names this one. A failure is then a fault of the input (status 1), not of the call (2). */
  readonly namedAt?: Span;
}

function nearFile(file: string): string | undefined {
  try {
    return didYouMean(path.basename(file), fs.readdirSync(path.dirname(file)));
  } catch {
    return undefined;
  }
}

/** Reads in pieces, since a pipe has no size to check first. */
function readAtMost(file: string, limit: number): Buffer | undefined {
  // A pipe can be read only once, but a command may start again in a worker.
  const piped = getEnvironmentData(`polyr:pipe:${file}`);
  if (piped instanceof Uint8Array) return Buffer.from(piped);
  const descriptor = fs.openSync(file, 'r');
  try {
    const status = fs.fstatSync(descriptor);
    const { size } = status;
    const pieces: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= limit;) {
      const piece = Buffer.allocUnsafe(Math.max(size - total, 4096));
      const count = fs.readSync(descriptor, piece);
      if (count === 0) {
        const bytes = Buffer.concat(pieces);
        if (!status.isFile()) setEnvironmentData(`polyr:pipe:${file}`, bytes);
        return bytes;
      }
      pieces.push(piece.subarray(0, count));
      total += count;
    }
    return undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

function readBytes(file: string, namedAt?: Span): Buffer {
  const limit = megabytesSetting('POLYR_MAX_FILE_MB', DEFAULT_FILE_MEGABYTES);
  let bytes: Buffer | undefined;
  try {
    bytes = readAtMost(file, limit * 2 ** 20);
  } catch (thrown) {
    const hint = errorCode(thrown) === 'ENOENT' ? nearFile(file) : undefined;
    const details = namedAt ? { hint } : { file, hint };
    const message = `Cannot read '${file}': ${reasonOf(thrown)}.`;
    throw new Refusal(error('cannot-read', message, namedAt, details), namedAt ? 1 : 2);
  }
  if (bytes) return bytes;
  const hint = 'Set POLYR_MAX_FILE_MB to read larger files.';
  throw new Refusal(error('file-too-large', `This file is larger than ${limit} MB.`, undefined, { file, hint }));
}

/** A user's file, however it was saved. Its text has `\n` for every line end, and no byte-order mark. */
export function readSource(file: string, { name, namedAt }: ReadOptions = {}): Source {
  const { text } = decode(readBytes(file, namedAt), file);
  return name === undefined ? { path: file, text } : { path: file, name, text };
}

export function cannotWrite(file: string, thrown: unknown): Refusal {
  return new Refusal(error('cannot-write', `Cannot write '${file}': ${reasonOf(thrown)}.`, undefined, { file }), 2);
}

/** A hidden name beside `file` that no other thread, process or machine uses. */
export function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), `.polyr-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

export interface WriteOptions {
  readonly executable?: boolean;
}

/** Replaces `file` in one step, making its folder if need be. After any failure the old content is still there. */
export function writeAtomically(file: string, content: string | Uint8Array, options: WriteOptions = {}): void {
  let temporary: string | undefined;
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must not be replaced. For a folder this fails as it should.
    if (old && !old.isFile()) return fs.writeFileSync(file, content);
    const target = old ? fs.realpathSync(file) : file;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    deferInterrupts();
    temporary = temporaryBeside(target);
    fs.writeFileSync(temporary, content, { flag: 'wx', mode: options.executable ? 0o777 : 0o666 });
    if (old && !options.executable) fs.chmodSync(temporary, old.mode);
    fs.renameSync(temporary, target);
  } catch (thrown) {
    if (temporary && fs.existsSync(temporary)) fs.rmSync(temporary);
    throw cannotWrite(file, thrown);
  }
}

/** Replaces the text of a user's file atomically, in the encoding and with the line ends that it has now. */
export function rewriteSource(file: string, text: string): void {
  const format = fs.existsSync(file) ? decode(readBytes(file), file).format : PLAIN_FORMAT;
  writeAtomically(file, encode(text, format));
}

/** Whether both paths lead to one existing file, by whatever links. */
export function isSameFile(first: string, second: string): boolean {
  if (!fs.existsSync(first) || !fs.existsSync(second)) return false;
  const [a, b] = [first, second].map((file) => fs.statSync(file, { bigint: true }));
  return a.isFile() && a.ino === b.ino && a.dev === b.dev;
}
