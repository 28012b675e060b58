// The one door to the machine: files, processes, threads and settings. Everything outside src/host/node reaches the
// machine through this interface, so an editor or a test can stand in for any part of it.
import type { System } from '../support/system/system.js';

export interface Host {
  readonly files: FileSystem;
  /** The same files, for looking at what the user wrote. A watcher sets this, to learn what an operation depends on. */
  readonly inputs?: FileSystem;
  readonly processes: Processes;
  readonly threads: Threads;
  readonly streams: StandardStreams;
  /** Files, variables and the clock, as a program in the interpreter sees them. */
  readonly system: System;
  readonly machine: Machine;
  /** The folder of polyr's own package. */
  readonly packageRoot: string;
  /** Calls `tidy` if the command is interrupted before the returned function is called. */
  onInterrupt(tidy: () => void): () => void;
  /** Puts off an interrupt until the synchronous code now running has ended. */
  deferInterrupts(): void;
}

export interface FileInfo {
  /** `other` is a pipe or a device. */
  readonly kind: 'file' | 'folder' | 'link' | 'other';
  readonly size: number;
  readonly mode: number;
  /** When the content last changed, and when anything about the file did. In milliseconds. */
  readonly modified: number;
  readonly changed: number;
  /** Equal for two paths that lead to one file. */
  readonly identity: string;
}

/** Paths are absolute, or relative to the working folder. Methods throw errors with a `code`, such as ENOENT. */
export interface FileSystem {
  /** Undefined for a path that cannot be reached. Whoever then reads or writes it learns why. */
  info(path: string): FileInfo | undefined;
  /** Like `info`, but a link is not followed. */
  linkInfo(path: string): FileInfo | undefined;
  /** The names in a folder, sorted. Empty if it cannot be read. */
  list(folder: string): string[];
  /** The files that match, relative to `folder` and with `/` between their parts. */
  glob(patterns: readonly string[], folder: string): string[];
  realPath(path: string): string;
  /** The whole file, or its first `most` bytes. */
  read(file: string, most?: number): Buffer;
  /** The umask narrows `mode`. With `exclusive`, the file must be new. */
  write(file: string, content: string | Uint8Array, options?: { mode?: number; exclusive?: boolean }): void;
  append(file: string, text: string): void;
  touch(file: string): void;
  setMode(file: string, mode: number): void;
  rename(from: string, to: string): void;
  /** Makes the folders above it too. Tells whether it was missing. */
  makeFolder(folder: string): boolean;
  /** Makes a new folder, which only this user can enter, and gives its path. */
  makeUniqueFolder(prefix: string): string;
  /** Removes a file, or a folder with all in it. A missing one is not an error. */
  remove(path: string): void;
  removeEmptyFolder(folder: string): void;
}

export interface StartOptions {
  readonly cwd?: string;
  /** Variables to add to the host's own. */
  readonly env?: Readonly<Record<string, string>>;
}

export interface ProcessOptions extends StartOptions {
  /** The name that the program is called by. */
  readonly argv0?: string;
  /** For standard input, output and error: whether the program gets the host's own. By default it gets none of them. */
  readonly inherit?: readonly [boolean, boolean, boolean];
  readonly input?: string | Uint8Array;
  /** For a program that polyr compiled. Its runtime then ends it even if we are killed, and cannot clean up. */
  readonly isOurs?: boolean;
  /** In seconds. */
  readonly timeout?: number;
  /** In bytes, for both streams together. */
  readonly maxOutput?: number;
  /** A file that gets both streams. The program then has no input, and whatever it has started ends with it. */
  readonly log?: string;
}

export interface ProcessResult {
  /** As a shell gives it: 128 plus the number, after a signal. */
  readonly status: number;
  readonly signal?: string;
  /** The limit at which we stopped it. */
  readonly exceeded?: 'timeout' | 'maxOutput';
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

/** A running program that answers each line of input with a line of output. */
export interface Coprocess {
  /** Undefined once the program has ended, or if it never started. */
  ask(line: string): Promise<string | undefined>;
  end(): void;
}

/** Programs are never started through a shell, and do not outlive the command. */
export interface Processes {
  /** Rejects only if the program cannot be started. */
  run(file: string, args: readonly string[], options?: ProcessOptions): Promise<ProcessResult>;
  start(file: string, args: readonly string[], options?: StartOptions): Coprocess;
}

/** A thread with a large stack, which answers one message at a time. */
export interface Thread {
  /** Rejects if the thread dies. It must not be asked again then. */
  ask(message: unknown): Promise<unknown>;
  end(): void;
}

export interface Threads {
  /** How many more can be started. */
  room(): number;
  /** `script` is a file of the package. It gets a copy of `data`. */
  start(script: string, data?: unknown): Thread;
}

/** Blocking, for the interpreter, which cannot yield. */
export interface StandardStreams {
  /** The next bytes of input; none at its end. */
  read(): Uint8Array;
  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
}

export interface Machine {
  /** In Node's words, such as `linux` and `x64`. */
  readonly platform: string;
  readonly arch: string;
  env(name: string): string | undefined;
  workingFolder(): string;
  homeFolder(): string;
  temporaryFolder(): string;
  cores(): number;
  /** The bytes that this process and its children may use. */
  memory(): number;
  /** Whether this thread's heap can take so many more bytes. */
  hasHeapRoom(bytes: number): boolean;
}
