// How the JavaScript implementations see values and the machine. An int is an `Int`, a bool a boolean, a string has
// one byte in each character, bytes are a `Uint8Array`, an array is one of JavaScript, and a list is a `List`. Values
// of other types are only passed on.

export type List<Element> = Cons<Element> | null;

export class Cons<Element> {
  constructor(
    readonly head: Element,
    readonly tail: List<Element>,
  ) {}
}

/** Files, paths, variables and the clock, as the primitives of these names see them. runtime/files.c does the same. */
export interface Outside {
  failure(): string;
  /** To read, write or append, by `mode` 0, 1 or 2. The standard streams have the handles 0, 1 and 2. */
  fileOpen(path: string, mode: number): number;
  fileClose(handle: number): number;
  /** Unless it `waits`, it takes from a pipe or a terminal only what has come. */
  fileRead(handle: number, most: number, waits: boolean): string;
  /** Up to and with the next such byte. */
  fileReadUntil(handle: number, byte: number): string;
  /** The range must lie in the text. */
  fileWrite(handle: number, text: string, start: number, length: number): number;
  fileWriteBytes(handle: number, bytes: Uint8Array, start: number, length: number): number;
  /** Copies as much as the system can without the program's help, which may be nothing. */
  fileSend(from: number, to: number): number;
  fileFlush(handle: number): number;
  /** From the start, the present position or the end, by `origin` 0, 1 or 2. Gives the new position. */
  fileSeek(handle: number, offset: number, origin: number): number;
  fileIsTerminal(handle: number): number;
  /**
   * By `question`: 0 the kind, 1 the kind of a link itself, 2 the size, 3 the time of the last change. The kinds are
   * 0 a file, 1 a directory, 2 a link and 3 any other.
   */
  pathStatus(path: string, question: number): number;
  /** Each name is followed by a slash. */
  pathList(path: string): string;
  pathMakeDirectory(path: string): number;
  pathRename(from: string, to: string): number;
  pathRemove(path: string): number;
  systemVariable(name: string): string;
  systemNow(): number;
  systemIgnoreInterrupts(): number;
}

/** What an interpreter provides. */
export interface World {
  /** Its value for `()`. */
  readonly unit: unknown;
  readonly programName: string;
  readonly arguments: readonly string[];
  /** With its line break, or "" at the end of the input. */
  readLine(): string;
  write(text: string): void;
  readonly outside: Outside;
  exit(status: number): never;
  /** To be called before an object of this size is made. It ends the program if there is no room. */
  reserve(bytes: number): void;
}
