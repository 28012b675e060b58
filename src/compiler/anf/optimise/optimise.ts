// The order of the optimiser's passes. Each is linear in the program, and the number of rounds is bounded.
import type { Program } from '../anf.js';
import { sizeOf } from '../operations.js';
import { accumulate } from './accumulate.js';
import { contify } from './contify.js';
import { changeConventions } from './conventions.js';
import { findUsage, type GetUsage, type Usage } from './edges.js';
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
type Reshaping = (program: Program, getUsage: GetUsage) => boolean;

/** These bring code together, after which more calls may become known. */
const JOINING: readonly Reshaping[] = [untieForwards, mergeSwitches, mergeChoices, threadJumps, contify];
const REFINING: readonly Reshaping[] = [accumulate, promoteRecords, propagate, splitParameters, splitResults];

const sizeOfProgram = ({ procedures }: Program): number =>
  procedures.reduce((sum, procedure) => sum + sizeOf(procedure), 0);

/** Changes the program in place. `afterPass` lets tests check each step. */
export function optimise(program: Program, afterPass?: (name: string) => void): Program {
  const { thresholds } = program;
  let fuel = thresholds.growthFactor * sizeOfProgram(program) + thresholds.growthBudget;
  let usage: Usage | undefined;
  const getUsage = (): Usage => (usage ??= findUsage(program));
  const shrink = (mode: Mode): boolean => {
    const result = simplify(program, mode, fuel);
    fuel = result.fuel;
    usage = undefined;
    afterPass?.('simplify');
    return result.progress;
  };
  const reshape = (passes: readonly Reshaping[]): boolean => {
    let changed = false;
    for (const pass of passes) {
      if (pass(program, getUsage)) {
        changed = true;
        usage = undefined;
      }
      afterPass?.(pass.name);
    }
    return changed;
  };

  shrink('resolve');
  const affordable = Math.floor(thresholds.work / sizeOfProgram(program));
  const rounds = Math.min(Math.max(affordable, thresholds.minRounds), thresholds.maxRounds);
  let mayGuard = affordable > thresholds.minRounds;
  let progress = true;
  for (let round = 0; round < rounds; round++) {
    const before = program.procedures.length;
    let changed = reshape(JOINING);
    // Conventions change late, when few more calls will become known.
    const isLate = round > 1 || (round > 0 && program.procedures.length === before);
    if (isLate) changed = reshape([changeConventions]) || changed;
    changed = reshape(REFINING) || changed || !isLate;
    // The first round that finds nothing to reshape adds the guards, and is mostly the last.
    const guards = !changed && mayGuard && reshape([guardCalls]);
    mayGuard &&= changed;
    if (!changed && !guards && !progress) break;
    progress = shrink(guards ? 'unroll' : 'usual');
    if (!changed && !progress) break;
  }
  if (mayGuard && reshape([guardCalls])) shrink('unroll');
  mergeSwitches(program);
  sinkAllocations(program);
  return program;
}
