// Exceptions that no stage meant to throw: bugs, and running out of stack or memory.
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Host } from './host.js';

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes('call stack');
}

/** Anything thrown, as a refusal that can be shown without a stack trace. */
export function asRefusal(host: Host, thrown: unknown): Refusal {
  if (thrown instanceof Refusal) return thrown;
  if (host.machine.env('POLYR_DEBUG'))
    host.streams.write('stderr', Buffer.from(`${thrown instanceof Error ? thrown.stack : String(thrown)}\n`));
  if (isStackOverflow(thrown)) return new Refusal(error('too-deep', 'The input is nested too deeply.'));
  return new Refusal(internalError(thrown), 2);
}

function internalError(thrown: unknown): Diagnostic {
  const hint = 'This is a bug in polyr. POLYR_DEBUG=1 shows where it happened.';
  return error('internal', thrown instanceof Error ? thrown.message : String(thrown), undefined, { hint });
}

export function tooLittleMemory(subject: string): Refusal {
  const message = `${subject} needs more memory than this process may reserve.`;
  return new Refusal(error('out-of-memory', message, undefined, { hint: "Raise 'ulimit -v' or 'ulimit -d'." }), 2);
}

export const noRoomForDeepInput = (): Refusal => tooLittleMemory('Input that is nested so deeply');
