import { bytesOf } from '../../support/byte-strings.js';
import { ForeignCall } from '../core/primitives/foreign.js';
import type { Host } from './machine/host.js';
import { Layout } from './machine/layout.js';
import { ERROR_STATUS, Exit, RunTimeError, Machine } from './machine/machine.js';
import { Preparer } from './machine/prepare.js';
import { wordsOf } from '../../support/system/refusals.js';
import type { Frame } from './machine/values.js';
import type { Program } from './term.js';

export type { Host };
export { MemorySystem } from '../../support/system/memory-system.js';

/** How many calls may wait for a result. Without a limit, endless recursion would first fill all memory. */
export const MAX_DEPTH = 20_000_000;

export interface Outcome {
  /** From 0 to 255. */
  readonly status: number;
  /** After a run-time error: the lines for standard error, without the last line break. */
  readonly error?: string;
}

/**
 * Runs a program that `translate` gave. All its output has been written when this returns. If standard output fails
 * where the program cannot handle it, the host's error is thrown, unless the reader has only gone.
 */
export function evaluate(program: Program, host: Host, maximumDepth = MAX_DEPTH): Outcome {
  const machine = new Machine(host, maximumDepth);
  const globals: Frame = [[]];
  const layout = new Layout(globals);
  const code = new Preparer(machine, layout).code(program);
  while (globals.length < layout.size) globals.push(null);
  const faults: string[] = [];
  let status = 0;
  let unwritten: string[];
  try {
    try {
      status = (code(globals) ?? machine.run()) as number;
    } catch (thrown) {
      if (thrown instanceof RunTimeError) faults.push(thrown.message);
      else if (thrown instanceof Exit) status = thrown.status;
      else {
        if (thrown instanceof ForeignCall) machine.outside.output.flushQuietly();
        throw thrown;
      }
    }
    machine.outside.output.flush();
  } catch (thrown) {
    if (wordsOf(thrown) !== 'Broken pipe') throw thrown;
  } finally {
    unwritten = machine.outside.closeAll();
  }
  faults.unshift(...unwritten.map((what) => new RunTimeError(new TextDecoder().decode(bytesOf(what))).message));
  return faults.length > 0 ? { status: ERROR_STATUS, error: faults.join('\n') } : { status };
}
