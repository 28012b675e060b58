// Settings of V8. None may change the bytecode that it makes, which launch/code-cache.ts keeps across them.
import { mayTuneEngine } from './engine-permission.js';

async function setFlags(flags: string, versions = /^11\.3\./): Promise<void> {
  // Later versions of V8 have other flags, and a middle tier of compiler that makes this trade-off needless.
  if (mayTuneEngine() && versions.test(process.versions.v8)) (await import('node:v8')).setFlagsFromString(flags);
}

/**
 * V8 optimises and collects on what it takes for spare cores, anew for each thread. In a build there are none to
 * spare, and optimising would cost more than all the compiling of variants. So it is kept for hot code, and inlines
 * only small functions.
 */
export function tuneForBusyCores(): Promise<void> {
  const flags = [
    '--interrupt-budget=250000 --bytecode-size-allowance-per-tick=600 --max-bytecode-size-for-early-opt=0',
    '--no-turbo-loop-peeling',
    '--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=150 --max-valid-polymorphic-map-count=10',
    // A variant's objects outlive a collection or two, which V8 takes as a sign to make the next ones old at once.
    '--no-allocation-site-pretenuring --no-parallel-scavenge --semi-space-growth-factor=16',
  ];
  return setFlags(flags.join(' '));
}

/** For a second or two of work spread over much code, where V8 would spend longer inlining than it saves. */
export function tuneForBriefWork(): Promise<void> {
  return setFlags('--no-turbo-inlining --interrupt-budget=500000');
}

/** A user's pattern such as `(a+)+$` could backtrack for years. V8 then goes on with its linear engine, if it can. */
export function guardAgainstSlowPatterns(): Promise<void> {
  return setFlags('--enable-experimental-regexp-engine-on-excessive-backtracks', /^1[1-3]\./);
}
