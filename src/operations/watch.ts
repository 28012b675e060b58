// Runs an operation again whenever one of its inputs changes.
// It asks the host again what the run asked, instead of subscribing to events. So it needs no rules of its own for
// globs, links, missing files or editors that save by renaming, and works on network and container mounts.
import type { Host } from '../host/host.js';
import { Inputs } from './watch-inputs.js';

const PAUSE_MILLISECONDS = 100;
/** A look at a large project is followed by a pause so many times as long, to leave the processor to others. */
const PAUSE_PER_LOOK = 30;
/** A file that never stops changing delays a run by only so many looks. */
const MAX_SETTLING_LOOKS = 10;

export interface Watcher {
  /** Runs the operation on `host`, and shows its outcome. `changed` is empty the first time. */
  run(host: Host, changed: readonly string[]): Promise<void>;
  waiting(): void;
  /** The identities of the files that the watcher's own output goes to. */
  readonly logs?: readonly string[];
  readonly signal?: AbortSignal;
}

/** Waits until the changes have stopped, so that saving many files, or one in several steps, causes one run. */
async function nextChanges(inputs: Inputs, signal?: AbortSignal): Promise<string[] | undefined> {
  let [previous, looks, cost] = ['', 0, 0];
  for (;;) {
    const pause = Math.max(PAUSE_MILLISECONDS, looks > 0 ? 0 : cost * PAUSE_PER_LOOK);
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (signal?.aborted) return undefined;
    const start = performance.now();
    const changes = inputs.changes();
    // One look may be slow only because the machine was busy or asleep.
    cost = Math.min(performance.now() - start, 2 * cost + 1);
    const state = JSON.stringify([...changes]);
    if (changes.size > 0 && (state === previous || looks >= MAX_SETTLING_LOOKS)) return [...changes.keys()];
    [previous, looks] = [state, changes.size > 0 ? looks + 1 : 0];
  }
}

/** Ends at the signal, or after a run that looked at no file, such as one with a wrong flag. */
export async function watch(host: Host, watcher: Watcher): Promise<void> {
  let changed: readonly string[] | undefined = [];
  while (changed) {
    const inputs: Inputs = new Inputs(host, watcher.logs);
    await watcher.run(inputs.host, changed);
    if (inputs.isEmpty) return;
    watcher.waiting();
    changed = await nextChanges(inputs, watcher.signal);
  }
}
