// From linked LRec to assembly. The passes are data, so they are all run, timed, checked and shown alike.
import { middleEnd } from '../anf/pipeline.js';
import { backEnd } from '../backend/x64/pipeline.js';
import { chain, only, type PassOptions, type Step } from '../core/pass.js';
import { checkLrec } from '../lrec/check.js';
import type { Program } from '../lrec/lrec.js';
import { printLrec } from '../lrec/print.js';

export interface CompileOptions extends PassOptions {
  /** Checks the output of every pass against the invariants of its language. */
  readonly check?: boolean;
  /** Called once for each pass, when `toAssembly` is done. */
  readonly onPass?: (name: string, milliseconds: number) => void;
}

const linked = only<Program, Program>({ name: 'lrec', run: (program) => program, print: printLrec, check: checkLrec });
const pipeline = chain(linked, chain(middleEnd, backEnd));

/** What `emitPhase` can show, in order. */
export const PHASES: readonly string[] = [...new Set(pipeline.passes.map(({ name }) => name))];

/** A pass may run several times, on parts of the program, so `times` adds them up by name. */
function stepFor({ check }: CompileOptions, times = new Map<string, number>()): Step {
  return (pass, program, options) => {
    const start = performance.now();
    const output = pass.run(program, options);
    times.set(pass.name, (times.get(pass.name) ?? 0) + performance.now() - start);
    if (check) pass.check(output);
    return output;
  };
}

export function toAssembly(program: Program, options: CompileOptions): string {
  const times = new Map<string, number>();
  const assembly = pipeline.run(program, options, stepFor(options, times));
  for (const [name, milliseconds] of times) options.onPass?.(name, milliseconds);
  return assembly;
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
