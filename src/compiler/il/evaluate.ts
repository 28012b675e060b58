import type { Host } from './machine/host.js';
import { Layout } from './machine/layout.js';
import { Fault, Machine } from './machine/machine.js';
import { Preparer } from './machine/prepare.js';
import type { Frame } from './machine/values.js';
import type { Program } from './term.js';

export type { Host };

const FAULT_STATUS = 70;

/** How many calls may wait for a result. Without a limit, endless recursion would first fill all memory. */
export const MAXIMUM_DEPTH = 20_000_000;

export interface Outcome {
  /** From 0 to 255. */
  readonly status: number;
  /** After a run-time fault: the line for standard error, without its line break. */
  readonly fault?: string;
}

/** Runs a program that `translate` gave. All its output has been written when this returns. */
export function evaluate(program: Program, host: Host, maximumDepth = MAXIMUM_DEPTH): Outcome {
  const machine = new Machine(host, maximumDepth);
  const globals: Frame = [[]];
  const layout = new Layout(globals);
  const code = new Preparer(machine, layout).code(program);
  while (globals.length < layout.size) globals.push(null);
  let outcome: Outcome;
  try {
    outcome = { status: (code(globals) ?? machine.run()) as number };
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    outcome = { status: FAULT_STATUS, fault: fault.message };
  }
  machine.streams.flush();
  return outcome;
}
