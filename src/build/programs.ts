// The compiler's first half, joined to the disk: the prelude, and checked files kept in the cache.
import { frontEnd } from '../compiler/driver/front.js';
import { UnitCache } from '../compiler/driver/unit-cache.js';
import type { Program } from '../compiler/lrec/lrec.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { parseFile } from '../compiler/syntax/parser.js';
import { Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { polyrIdentity, readPrelude } from './assets.js';
import { digest, type Cache } from './cache.js';

export function parsePrelude(): SourceFile {
  const { file, diagnostics } = parseFile(readPrelude());
  if (!file) throw new Refusal(diagnostics, 2);
  return file;
}

export class FrontEnd {
  private readonly prelude = parsePrelude();
  private readonly units: UnitCache;

  constructor(cache: Cache) {
    const identity = polyrIdentity();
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
