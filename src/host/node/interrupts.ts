// What Ctrl-C does. With no listener a signal ends the process at once, even inside a long computation, so we listen
// only while there is something to tidy. A program that uses polyr as a library keeps its signals to itself.

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const tidyings = new Set<() => void>();
let ownsSignals = false;

export function takeOverSignals(): void {
  ownsSignals = true;
}

function interrupted(signal: NodeJS.Signals): void {
  try {
    for (const tidy of [...tidyings].reverse()) tidy();
  } finally {
    for (const each of SIGNALS) process.off(each, interrupted);
    // Dying of the signal itself tells a calling shell script to stop too.
    process.kill(process.pid, signal);
  }
}

/** Calls `tidy` if the command is interrupted before the returned function is called. */
export function onInterrupt(tidy: () => void): () => void {
  if (!ownsSignals) return () => {};
  if (tidyings.size === 0) for (const signal of SIGNALS) process.on(signal, interrupted);
  tidyings.add(tidy);
  return () => {
    tidyings.delete(tidy);
    if (tidyings.size === 0) for (const signal of SIGNALS) process.off(signal, interrupted);
  };
}

export function ignoreInterrupts(): void {
  if (ownsSignals) process.on('SIGINT', () => {});
}

/** Puts off an interrupt until the synchronous code now running has ended. */
export function deferInterrupts(): void {
  const release = onInterrupt(() => {});
  // Signals are delivered between two turns of the event loop.
  setImmediate(() => setImmediate(release));
}
