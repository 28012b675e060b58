// From linked LRec to assembly. The passes are data, so they are all run, timed, checked and shown alike.
import { middleEnd } from '../anf/pipeline.js';
import { backEnd } from '../backend/pipeline.js';
import { chain, only, type PassOptions, type Step } from '../core/pass.js';
import { checkLrec } from '../lrec/check.js';
import type { Program } from '../lrec/lrec.js';
import { printLrec } from '../lrec/print.js';

export interface CompileOptions extends PassOptions {
  /** Checks the output of every pass against the invariants of its language. */
  readonly check?: boolean;
  readonly onPass?: (name: string, milliseconds: number) => void;
}

const linked = only<Program, Program>({ name: 'lrec', run: (program) => program, print: printLrec, check: checkLrec });
const pipeline = chain(linked, chain(middleEnd, backEnd));

/** What `emitPhase` can show, in order. */
export const PHASES: readonly string[] = [...new Set(pipeline.passes.map(({ name }) => name))];

function stepFor({ check, onPass }: CompileOptions): Step {
  return (pass, program, options) => {
    const start = performance.now();
    const output = pass.run(program, options);
    onPass?.(pass.name, performance.now() - start);
    if (check) pass.check(output);
    return output;
  };
}

export function toAssembly(program: Program, options: CompileOptions): string {
  return pipeline.run(program, options, stepFor(options));
}

/** The program as it is after the pass `phase`, one of `PHASES`. */
export function emitPhase(program: Program, phase: string, options: CompileOptions): string {
  const last = pipeline.passes.findLastIndex(({ name }) => name === phase);
  const step = stepFor(options);
  const output = pipeline.passes
    .slice(0, last + 1)
    .reduce<unknown>((input, pass) => step(pass, input, options), program);
  return pipeline.passes[last].print(output);
}
