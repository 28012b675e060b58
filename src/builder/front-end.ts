// The compiler's first half, with the prelude, and with checked files kept in the cache.
import { frontEnd } from '../compiler/driver/front.js';
import { UnitCache } from '../compiler/driver/unit-cache.js';
import type { PathOf } from '../compiler/lrec/marks.js';
import type { Program } from '../compiler/lrec/lrec.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { polyrIdentity } from '../host/assets.js';
import type { Cache } from '../host/cache.js';
import { digest } from '../host/digest.js';
import type { Host } from '../host/host.js';
import { absolutePath } from '../host/paths.js';
import { parsePrelude } from '../workspace/prelude.js';

export class FrontEnd {
  private readonly prelude: SourceFile;
  private readonly units: UnitCache;
  private readonly pathOf?: PathOf;

  constructor(host: Host, cache: Cache, debug = false) {
    if (debug) this.pathOf = ({ path }) => absolutePath(host, path);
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
    const { program, diagnostics } = frontEnd([...files], this.prelude, this.units, this.pathOf);
    if (!program) throw new Refusal(diagnostics);
    return { program, warnings: diagnostics };
  }
}

export interface CodeSummary {
  /** A digest, equal for programs with the same code: a linked program is canonical data. */
  readonly code: string;
  readonly mayCallC: boolean;
}

export function summaryOf(program: Program): CodeSummary {
  const text = JSON.stringify(program);
  return { code: digest(text), mayCallC: text.includes('"primitive":"foreign_') };
}
