import { stringOf } from '../../core/primitives/world.js';
import { bytesOf } from '../../syntax/bytes.js';

/** All that a running program sees of the world. Methods fail by throwing an error with a `code`, such as ENOENT. */
export interface Host {
  /** `String.cmdline_pgm` */
  readonly program: string;
  /** `String.cmdline_args` */
  readonly arguments: readonly string[];
  /** Waits for more bytes of standard input. It gives none at the end. */
  read(): Uint8Array;
  /** To standard output. */
  write(bytes: Uint8Array): void;
  writeError(bytes: Uint8Array): void;
  readonly system: System;
  /** Whether the program may go on, and take this many bytes more. It is asked often. */
  hasMemory(bytes: number): boolean;
}

/** Paths, names and values are strings with one byte in each character, since they need not be UTF-8. */
export interface System {
  open(path: string, mode: 'read' | 'write' | 'append'): OpenFile;
  status(path: string, followsLinks: boolean): PathStatus;
  /** In any order. */
  list(path: string): string[];
  makeDirectory(path: string): void;
  rename(from: string, to: string): void;
  /** A file or an empty directory. */
  remove(path: string): void;
  variable(name: string): string | undefined;
  /** In milliseconds since 1970. */
  now(): number;
  /** Of standard input, output or error, by 0, 1 or 2. */
  isTerminal(stream: number): boolean;
}

export interface PathStatus {
  readonly kind: 'file' | 'directory' | 'link' | 'other';
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
}

/** Nothing is buffered here. */
export interface OpenFile {
  /** Waits for more bytes. It gives none at the end. */
  read(): Uint8Array;
  /** Writes them all. */
  write(bytes: Uint8Array): void;
  /** Gives the new position. A pipe or a terminal has no such method. */
  seek?(offset: number, origin: SeekOrigin): number;
  close(): void;
  readonly isTerminal?: boolean;
}

export type SeekOrigin = 'start' | 'here' | 'end';

/** The UTF-8 bytes of `text`, one in each character. */
export function utf8(text: string): string {
  return stringOf(bytesOf(text));
}
