// The machine, as a program in the interpreter sees it. Paths are bytes, so they reach Node as buffers.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import type { OpenFile, PathStatus, System } from '../../support/system/system.js';
import { refuse } from '../../support/system/refusals.js';
import { errorCode } from '../system-errors.js';
import { ignoreInterrupts } from './interrupts.js';
import { readSome, writeAll } from './streams.js';

const FLAGS = { read: 'r', write: 'w', append: 'a' };

const raw = (path: string): Buffer => Buffer.from(path, 'latin1');

function isTerminal(descriptor: number): boolean {
  // Loading this module takes milliseconds, which few programs should pay.
  const tty: typeof import('node:tty') = createRequire(import.meta.url)('node:tty');
  return tty.isatty(descriptor);
}

function open(path: string, mode: keyof typeof FLAGS): OpenFile {
  const descriptor = fs.openSync(raw(path), FLAGS[mode]);
  const info = fs.fstatSync(descriptor);
  const close = (): void => fs.closeSync(descriptor);
  if (!info.isFile() && !info.isBlockDevice()) {
    const [read, write] = [() => readSome(descriptor), (bytes: Uint8Array) => writeAll(descriptor, bytes)];
    return { read, write, close, isTerminal: info.isCharacterDevice() && isTerminal(descriptor) };
  }
  // Node cannot seek, but it can read and write at a position.
  let position = 0;
  const size = (): number => fs.fstatSync(descriptor).size;
  return {
    read() {
      const bytes = readSome(descriptor, position);
      position += bytes.length;
      return bytes;
    },
    write(bytes) {
      writeAll(descriptor, bytes, mode === 'append' ? undefined : position);
      position = mode === 'append' ? size() : position + bytes.length;
    },
    seek(offset, origin) {
      const target = offset + (origin === 'start' ? 0 : origin === 'here' ? position : size());
      return (position = target >= 0 && Number.isSafeInteger(target) ? target : refuse('EINVAL'));
    },
    close,
  };
}

function status(path: string, followsLinks: boolean): PathStatus {
  const info = (followsLinks ? fs.statSync : fs.lstatSync)(raw(path));
  const kind = info.isFile() ? 'file' : info.isDirectory() ? 'directory' : info.isSymbolicLink() ? 'link' : 'other';
  return { kind, size: info.size, modified: info.mtimeMs };
}

function remove(path: string): void {
  try {
    fs.unlinkSync(raw(path));
  } catch (thrown) {
    // Systems differ in how they refuse to unlink a directory.
    if (errorCode(thrown) === 'ENOENT' || status(path, false).kind !== 'directory') throw thrown;
    fs.rmdirSync(raw(path));
  }
}

function variable(name: string): string | undefined {
  const key = raw(name).toString();
  return Object.hasOwn(process.env, key) ? Buffer.from(process.env[key] ?? '').toString('latin1') : undefined;
}

export const nodeSystem: System = {
  open,
  status,
  list: (path) => fs.readdirSync(raw(path), 'latin1'),
  makeDirectory: (path) => fs.mkdirSync(raw(path)),
  rename: (from, to) => fs.renameSync(raw(from), raw(to)),
  remove,
  variable,
  now: Date.now,
  isTerminal,
  ignoreInterrupts,
};
