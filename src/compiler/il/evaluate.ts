import type { Host } from './machine/host.js';
import { Layout } from './machine/layout.js';
import { RunTimeError, Machine } from './machine/machine.js';
import { Preparer } from './machine/prepare.js';
import type { Frame } from './machine/values.js';
import type { Program } from './term.js';

export type { Host };

const ERROR_STATUS = 70;

/** How many calls may wait for a result. Without a limit, endless recursion would first fill all memory. */
export const MAX_DEPTH = 20_000_000;

export interface Outcome {
  /** From 0 to 255. */
  readonly status: number;
  /** After a run-time error: the line for standard error, without its line break. */
  readonly error?: string;
}

/** Runs a program that `translate` gave. All its output has been written when this returns. */
export function evaluate(program: Program, host: Host, maximumDepth = MAX_DEPTH): Outcome {
  const machine = new Machine(host, maximumDepth);
  const globals: Frame = [[]];
  const layout = new Layout(globals);
  const code = new Preparer(machine, layout).code(program);
  while (globals.length < layout.size) globals.push(null);
  let outcome: Outcome;
  try {
    outcome = { status: (code(globals) ?? machine.run()) as number };
  } catch (thrown) {
    if (!(thrown instanceof RunTimeError)) throw thrown;
    outcome = { status: ERROR_STATUS, error: thrown.message };
  }
  machine.streams.flush();
  return outcome;
}
