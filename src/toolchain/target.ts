// The one interface behind which the ways from generated code to an executable sit.
import type { TargetName } from '../compiler/backend/target-names.js';

/** Turns one program after another into an executable. Calls must not overlap. */
export interface Linker {
  /** Takes what the target's code generator wrote, and gives the bytes of the executable. */
  link(code: string, optimise: boolean): Promise<Buffer>;
  end(): void;
}

export interface Target {
  readonly name: TargetName;
  /** A digest of the runtime's sources, and of all flags that the tools get. */
  readonly identity: string;
  /** Gives one object file. */
  compileRuntime(): Promise<Buffer>;
  /** `remember` keeps a further object file, which only some programs need, under a name. */
  linker(runtime: Buffer, remember: (name: string, make: () => Promise<Buffer>) => Promise<Buffer>): Linker;
}
