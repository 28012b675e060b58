// The compiler's first half, with the prelude, and with checked files kept in the cache.
import { frontEnd } from '../compiler/driver/front.js';
import { UnitCache } from '../compiler/driver/unit-cache.js';
import type { Program } from '../compiler/lrec/lrec.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { polyrIdentity } from '../host/assets.js';
import type { Cache } from '../host/cache.js';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { parsePrelude } from '../workspace/prelude.js';

export class FrontEnd {
  private readonly prelude: SourceFile;
  private readonly units: UnitCache;

  constructor(host: Host, cache: Cache) {
    this.prelude = parsePrelude(host);
    const identity = polyrIdentity(host);
    this.units = new UnitCache({
      digest,
      get: (key) => cache.get(digest('unit', identity, key))?.toString(),
      set: (key, value) => cache.set(digest('unit', identity, key), value),
    });
  }

  /** Checks and links expanded files, or refuses. */
  link(files: readonly SourceFile[]): { program: Program; warnings: readonly Diagnostic[] } {
    const { program, diagnostics } = frontEnd([...files], this.prelude, this.units);
    if (!program) throw new Refusal(diagnostics);
    return { program, warnings: diagnostics };
  }
}

/** Equal for programs with the same code: a linked program is canonical data. */
export function codeDigest(program: Program): string {
  return digest(JSON.stringify(program));
}
