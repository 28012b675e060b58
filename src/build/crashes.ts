// Exceptions that no stage meant to throw.
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes('call stack');
}

/** Anything thrown, as a refusal that can be shown without a stack trace. */
export function asRefusal(thrown: unknown): Refusal {
  if (thrown instanceof Refusal) return thrown;
  if (process.env.POLYR_DEBUG) process.stderr.write(`${thrown instanceof Error ? thrown.stack : String(thrown)}\n`);
  if (isStackOverflow(thrown)) return new Refusal(error('too-deep', 'The input is nested too deeply.'));
  return new Refusal(internalError(thrown), 2);
}

function internalError(thrown: unknown): Diagnostic {
  const hint = 'This is a fault in polyr. POLYR_DEBUG=1 shows where it happened.';
  return error('internal', thrown instanceof Error ? thrown.message : String(thrown), undefined, { hint });
}
