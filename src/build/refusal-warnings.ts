// Some warnings explain whatever goes wrong later: a product is unknown because another line was read than was meant.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';

const pending = new AsyncLocalStorage<Diagnostic[]>();

export function addToRefusals(warnings: readonly Diagnostic[]): void {
  pending.getStore()?.push(...warnings);
}

/** Runs one command or library call. If it refuses, the warnings added meanwhile follow its errors. */
export async function withRefusalWarnings<T>(work: () => Promise<T>): Promise<T> {
  const warnings: Diagnostic[] = [];
  try {
    return await pending.run(warnings, work);
  } catch (thrown) {
    if (!(thrown instanceof Refusal) || warnings.length === 0) throw thrown;
    throw new Refusal([...new Set([...thrown.diagnostics, ...warnings])], thrown.status);
  }
}
