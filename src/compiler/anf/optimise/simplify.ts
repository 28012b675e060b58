// The one shrinker, so that other passes may leave debris. It copies the program from `main` on, and on the way folds
// constants, shares equal results, drops decided tests and dead code, inlines, and specialises (see versions.ts).
import type { Program } from '../anf.js';
import { setProcedures } from '../graph.js';
import { Budget } from './budget.js';
import { Census } from './census.js';
import type { Mode } from './inlining.js';
import { Knowledge } from './knowledge.js';
import { Liveness } from './liveness.js';
import { Rewriter } from './rewriter.js';
import { sweep } from './sweep.js';
import { Versions } from './versions.js';

export interface Simplified {
  /** Whether it inlined or specialised, so that another round may find more. */
  readonly progress: boolean;
  readonly fuel: number;
}

/** `fuel` is how much code it may add. */
export function simplify(program: Program, mode: Mode, fuel: number): Simplified {
  const census = new Census(program);
  const knowledge = new Knowledge(program.constants, program.thresholds.factsSearched);
  const budget = new Budget(census, fuel);
  const versions = new Versions(knowledge, census, budget);
  const rewriter = new Rewriter(mode, census, knowledge, versions, budget);
  const liveness = new Liveness(knowledge, versions);
  liveness.demand(versions.forCall(program.procedures[0], [])!.version);
  for (let version = liveness.next(); version; version = liveness.next()) {
    rewriter.write(version);
    liveness.scan(version.procedure);
  }
  setProcedures(program, [...liveness.procedures]);
  sweep(program.procedures, liveness);
  program.variableCount = knowledge.variableCount;
  return { progress: rewriter.inlined || versions.specialised, fuel: budget.fuel };
}
