// One run of a program, whether native or interpreted.

export interface Invocation {
  /** What the program sees as its name. */
  readonly name: string;
  readonly args: readonly string[];
  /** If left out, the program reads the host's standard input. */
  readonly input?: string;
  /** Whether to collect its output, instead of passing it on. */
  readonly capture: boolean;
}

export interface ProgramResult {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}
