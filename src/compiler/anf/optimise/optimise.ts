// The order of the optimiser's passes. Each is linear in the program, and the number of rounds is bounded.
import type { Program } from '../anf.js';
import { sizeOf } from '../operations.js';
import { accumulate } from './accumulate.js';
import { contify } from './contify.js';
import { changeConventions } from './conventions.js';
import { guardCalls } from './guard-calls.js';
import type { Mode } from './inlining.js';
import { mergeChoices } from './merge-choices.js';
import { mergeSwitches } from './merge-switches.js';
import { promoteRecords } from './promote-records.js';
import { propagate } from './propagate.js';
import { simplify } from './simplify.js';
import { sinkAllocations } from './sink.js';
import { splitParameters } from './split-parameters.js';
import { splitResults } from './split-results.js';
import { threadJumps } from './thread-jumps.js';

import { untieForwards } from './untie.js';

/** Changes the program in place, and says whether it did. It may leave debris for the simplifier. */
type Reshaping = (program: Program) => boolean;

const RESHAPINGS: readonly Reshaping[] = [
  untieForwards,
  mergeSwitches,
  mergeChoices,
  threadJumps,
  contify,
  accumulate,
  promoteRecords,
  propagate,
  splitParameters,
  splitResults,
];

const sizeOfProgram = ({ procedures }: Program): number =>
  procedures.reduce((sum, procedure) => sum + sizeOf(procedure), 0);

/** Changes the program in place. `afterPass` lets tests check each step. */
export function optimise(program: Program, afterPass?: (name: string) => void): Program {
  const { thresholds } = program;
  let fuel = thresholds.growthFactor * sizeOfProgram(program) + thresholds.growthBudget;
  const shrink = (mode: Mode): boolean => {
    const result = simplify(program, mode, fuel);
    fuel = result.fuel;
    afterPass?.('simplify');
    return result.progress;
  };
  const reshape = (passes: readonly Reshaping[]): boolean => {
    let changed = false;
    for (const pass of passes) {
      changed = pass(program) || changed;
      afterPass?.(pass.name);
    }
    return changed;
  };

  shrink('resolve');
  const affordable = Math.floor(thresholds.work / sizeOfProgram(program));
  const rounds = Math.min(Math.max(affordable, thresholds.minRounds), thresholds.maxRounds);
  let progress = true;
  for (let round = 0; round < rounds; round++) {
    // Conventions change last, when no more calls will become known.
    if (!reshape(RESHAPINGS) && !progress && !reshape([changeConventions])) break;
    progress = shrink('usual');
  }
  if (affordable > thresholds.minRounds && reshape([guardCalls])) shrink('unroll');
  mergeSwitches(program);
  sinkAllocations(program);
  return program;
}
