// The operating system, as a running program sees it. Methods fail by throwing an error with a `code`, such as ENOENT.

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
  /** Lets the program go on after Ctrl-C. A system without signals has no such method. */
  ignoreInterrupts?(): void;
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
