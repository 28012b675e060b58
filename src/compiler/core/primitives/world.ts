// How the JavaScript implementations see values and the machine. An int is an `Int`, a bool a boolean, a string has
// one byte in each character, and a list is a `List`. Values of other types are only passed on.

export type List<Element> = Cons<Element> | null;

export class Cons<Element> {
  constructor(
    readonly head: Element,
    readonly tail: List<Element>,
  ) {}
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
  /** To be called before a string of this size is made. It ends the program if there is no room. */
  reserve(bytes: number): void;
}
