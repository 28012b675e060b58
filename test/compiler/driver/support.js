import { createHash } from 'node:crypto';
import { frontEnd } from '../../../src/compiler/driver/front.ts';
import { UnitCache } from '../../../src/compiler/driver/unit-cache.ts';
import { checkLrec } from '../../../src/compiler/lrec/check.ts';
import { parse } from '../syntax/support.js';
import { prelude } from '../../support/host.js';

export { prelude };

/** A cache with nothing in memory, over entries that an earlier one may have left. */
export function cacheOver(entries = new Map()) {
  const digest = (text) => createHash('sha256').update(text).digest('hex');
  return new UnitCache({ digest, get: (key) => entries.get(key), set: (key, value) => entries.set(key, value) });
}

/** Compiles texts given by file name. */
export function compile(texts, cache) {
  const result = frontEnd(
    Object.entries(texts).map(([name, text]) => parse(text, name)),
    prelude,
    cache,
  );
  if (result.program) checkLrec(result.program);
  return result;
}
