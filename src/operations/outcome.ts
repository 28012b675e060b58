// What an operation gives, and how a client calls one.
import { hasErrors, Refusal, toJson, type Diagnostic } from '../diagnostics/diagnostic.js';
import { asRefusal, isStackOverflow } from '../host/crashes.js';
import type { Host } from '../host/host.js';
import { Workspace } from '../workspace/workspace.js';
import type { Result } from './types/common.js';

/** The keys of a result, beside `ok` and `diagnostics`. */
export type Data<R extends Result> = Omit<R, keyof Result>;

/** An operation may add keys for what a person wants to be told beyond the data. */
export interface Outcome<R extends Result = Result> {
  readonly diagnostics: readonly Diagnostic[];
  readonly data?: Data<R>;
  /** The exit status. By default it is 1 if a diagnostic is an error, and otherwise 0. */
  readonly status?: number;
}

export function statusOf({ diagnostics, status }: Outcome): number {
  return status ?? (hasErrors(diagnostics) ? 1 : 0);
}

/** The object of `--json`, and of the library. */
export function resultOf(outcome: Outcome): Result {
  return { ok: statusOf(outcome) === 0, ...outcome.data, diagnostics: outcome.diagnostics.map(toJson) };
}

/** The outcome of work that threw. */
export function refused(host: Host, thrown: unknown): Outcome {
  const { diagnostics, status } = asRefusal(host, thrown);
  return { diagnostics, status };
}

/**
 * Runs an operation in a new workspace. It throws only if the stack overflows, so that the client can try a larger one.
 */
export async function perform<O extends Outcome>(
  host: Host,
  operation: (workspace: Workspace) => Promise<O>,
): Promise<O | Outcome> {
  const workspace = new Workspace(host);
  try {
    return await operation(workspace);
  } catch (thrown) {
    if (isStackOverflow(thrown)) throw thrown;
    if (!(thrown instanceof Refusal)) return refused(host, thrown);
    return { diagnostics: [...new Set([...thrown.diagnostics, ...workspace.warnings])], status: thrown.status };
  }
}
