import { stringOf } from '../../../support/byte-strings.js';
import type { System } from '../../../support/system/system.js';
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

/** The UTF-8 bytes of `text`, one in each character. */
export function utf8(text: string): string {
  return stringOf(bytesOf(text));
}
