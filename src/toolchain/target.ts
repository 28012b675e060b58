// The one interface behind which the ways from generated code to an executable sit.
import type { TargetName } from '../compiler/backend/target-names.js';

/** Turns one program after another into an executable. Calls must not overlap. */
export interface Linker {
  /** Takes what the target's code generator wrote, and gives the bytes of the executable. */
  link(code: string, optimise: boolean): Promise<Buffer>;
  end(): void;
}

/** Generated code as a file for the C compiler. */
export interface ProgramInput {
  readonly name: string;
  readonly text: string;
  /** For compiling and linking it in this folder. */
  flags(folder: string): readonly string[];
}

export interface Target {
  readonly name: TargetName;
  /** A digest of the runtime's sources, and of all flags that the tools get. */
  readonly identity: string;
  /** Gives one object file. */
  compileRuntime(): Promise<Buffer>;
  /** The same for programs that call C. It needs the C library, and leaves all ordinary names to the user. */
  compileForeignRuntime(): Promise<Buffer>;
  inputFor(code: string, optimise: boolean): ProgramInput;
  /** `remember` keeps a further object file, which only some programs need, under a name. */
  linker(runtime: Buffer, remember: (name: string, make: () => Promise<Buffer>) => Promise<Buffer>): Linker;
}
