// From linked LRec to assembly or C. The passes are data, so they are all run, timed, checked and shown alike.
import { middleEnd } from '../anf/pipeline.js';
import { cBackEnd } from '../backend/c/pipeline.js';
import type { TargetName } from '../backend/target-names.js';
import { backEnd } from '../backend/x64/pipeline.js';
import { chain, only, type PassOptions, type Step } from '../core/pass.js';
import { checkLrec } from '../lrec/check.js';
import type { Program } from '../lrec/lrec.js';
import { printLrec } from '../lrec/print.js';

export interface CompileOptions extends PassOptions {
  /** `native` by default. */
  readonly target?: TargetName;
  /** Checks the output of every pass against the invariants of its language. */
  readonly check?: boolean;
  /** Called once for each pass, when `generateCode` is done. */
  readonly onPass?: (name: string, milliseconds: number) => void;
}

const linked = only<Program, Program>({ name: 'lrec', run: (program) => program, print: printLrec, check: checkLrec });
const toFlat = chain(linked, middleEnd);
const PIPELINES = { native: chain(toFlat, backEnd), c: chain(toFlat, cBackEnd) };

/** What `emitPhase` can show, in order. */
export const phasesOf = (target: TargetName): string[] => [
  ...new Set(PIPELINES[target].passes.map(({ name }) => name)),
];

export const PHASES: readonly string[] = phasesOf('native');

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

/** Assembly, or C without its runtime. */
export function generateCode(program: Program, options: CompileOptions): string {
  const times = new Map<string, number>();
  const code = PIPELINES[options.target ?? 'native'].run(program, options, stepFor(options, times));
  for (const [name, milliseconds] of times) options.onPass?.(name, milliseconds);
  return code;
}

export const toAssembly = (program: Program, options: CompileOptions): string =>
  generateCode(program, { ...options, target: 'native' });

/** The program as it is after the pass `phase`, one of its target's. */
export function emitPhase(program: Program, phase: string, options: CompileOptions): string {
  const pipeline = PIPELINES[options.target ?? 'native'];
  const last = pipeline.passes.findLastIndex(({ name }) => name === phase);
  const step = stepFor(options);
  const output = pipeline.passes
    .slice(0, last + 1)
    .reduce<unknown>((input, pass) => step(pass, input, options), program);
  return pipeline.passes[last].print(output);
}
