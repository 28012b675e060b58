// Options and results of the operations on a line's code, and on single programs.
import type { Best, Filter, NativeOptions, Result, Selection } from './common.js';

export interface CheckOptions extends Pick<Filter, 'where'> {
  /** Check only this variant. For files, the features that annotations find selected. */
  readonly selection?: Selection;
  /** Give each definition's type. For a whole line, those of a smallest variant. */
  readonly types?: boolean;
  /** Give up the proof after so many million steps. */
  readonly budget?: number;
  /** Give up the proof if a Handlebars file has more different renderings than this. */
  readonly renderings?: number;
}

export interface DefinitionType {
  readonly file: string;
  readonly kind: 'val' | 'module' | 'template' | 'type' | 'signature';
  readonly name: string;
  /** Of the kind `type`: its parameters, such as `'a`. */
  readonly parameters?: readonly string[];
  readonly type: string;
}

export interface CheckResult extends Result, Best {
  /** Whether every valid variant is well typed. */
  readonly proved?: boolean;
  /** The number of variants, in decimal. Null if counting is out of reach. */
  readonly count?: string | null;
  /** If the proof could not finish: the files that it did check in all their variants. */
  readonly covered?: readonly string[];
  /** Of the one variant that was checked, or whose types are given. */
  readonly features?: readonly string[];
  readonly types?: readonly DefinitionType[];
}

/** For a program that is given as files, among which may be .c files. A line has its `c` key instead. */
export interface COptions {
  /** The C libraries to link, such as `z`. */
  readonly libraries?: readonly string[];
  /** Folders with C headers. */
  readonly includes?: readonly string[];
}

export interface CompileOptions extends NativeOptions, COptions {
  /** The file to write. */
  readonly out: string;
  /** The features that annotations find selected. */
  readonly features?: readonly string[];
  /** Measure each pass. */
  readonly timings?: boolean;
}

export interface EmitOptions extends Omit<CompileOptions, 'out' | 'timings'> {
  /** Give the program as text after this phase, such as `il`, `lrec`, `asm` or `c`. */
  readonly emit: string;
  /** The file to write it to. */
  readonly out?: string;
}

export interface CompileResult extends Result {
  readonly executable?: string;
  readonly timings?: readonly { readonly name: string; readonly milliseconds: number }[];
  /** With `emit`: the phase, and either its text or the file that holds it. */
  readonly phase?: string;
  readonly text?: string;
  readonly file?: string;
}

export interface RunOptions extends NativeOptions, COptions {
  /** The variant of a line. For files, the features that annotations find selected. */
  readonly selection?: Selection;
  /** Use the interpreter, which needs no C compiler. */
  readonly interpret?: boolean;
  /** The command that starts the executable, such as `qemu-aarch64`. */
  readonly runner?: string;
  readonly args?: readonly string[];
  /** The program's standard input. Empty by default. */
  readonly stdin?: string;
}

export interface RunResult extends Result, Best {
  /** The program's exit status. `ok` is false unless it is 0. */
  readonly exit?: number;
  readonly stdout?: string;
  /** Left out if it is empty. */
  readonly stderr?: string;
}

export interface GenerateOptions {
  readonly selection: Selection;
  /** The folder to write to. */
  readonly out: string;
}

export interface GenerateResult extends Result, Best {
  readonly name?: string;
  readonly features?: readonly string[];
  readonly files?: readonly string[];
  /** The C libraries that the product must be linked with, if any. */
  readonly libraries?: readonly string[];
}

export interface InitOptions {
  /** The line to start from. `hello` by default. */
  readonly example?: 'hello' | 'sal' | 'graph';
}

export interface InitResult extends Result {
  readonly files?: readonly string[];
}
