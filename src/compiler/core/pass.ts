import type { Recent } from '../../support/recent.js';
import { DEFAULT_THRESHOLDS, type Thresholds } from './thresholds.js';

export interface PassOptions {
  /** False for `-O0`. */
  readonly optimise: boolean;
  /** For a program with marks: the code gets its source lines, and tables to list callers. */
  readonly debug?: boolean;
  /** For tests. What is left out has its default. */
  readonly thresholds?: Partial<Thresholds>;
  /** Where passes keep what a similar program can use again. It never changes the result. */
  readonly memo?: Recent<unknown>;
}

/** A guard is half of a function, which would show as a caller of the other half. */
export const thresholdsOf = ({ thresholds, debug }: PassOptions): Thresholds => ({
  ...DEFAULT_THRESHOLDS,
  ...thresholds,
  ...(debug && { maxGuardedCalls: 0 }),
});

/** One step of the compiler. The driver runs, times, dumps and checks each alike. */
export interface Pass<Input, Output> {
  /** As `--emit` names it. */
  readonly name: string;
  run(program: Input, options: PassOptions): Output;
  print(program: Output): string;
  /** Throws if the output breaks an invariant of its language. */
  check(program: Output): void;
}

/** Passes in a row, each taking what the one before gives. */
export interface Pipeline<Input, Output> {
  readonly passes: readonly Pass<unknown, unknown>[];
  run(program: Input, options: PassOptions, step?: Step): Output;
}

/** Runs one pass. A driver supplies its own to time, dump or check. */
export type Step = <Input, Output>(pass: Pass<Input, Output>, program: Input, options: PassOptions) => Output;

const plainStep: Step = (pass, program, options) => pass.run(program, options);

export function only<Input, Output>(pass: Pass<Input, Output>): Pipeline<Input, Output> {
  return { passes: [pass], run: (program, options, step = plainStep) => step(pass, program, options) };
}

export function chain<A, B, C>(first: Pipeline<A, B>, second: Pipeline<B, C>): Pipeline<A, C> {
  return {
    passes: [...first.passes, ...second.passes],
    run: (program, options, step) => second.run(first.run(program, options, step), options, step),
  };
}
