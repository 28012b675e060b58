// A program as text, after one phase of the compiler.
import { emitPhase, PHASES } from '../compiler/driver/compile.js';
import { print } from '../compiler/il/print.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { Cache, userCacheFolder } from './cache.js';
import { toIl } from './interpret.js';
import type { CompileSettings } from './native.js';
import { FrontEnd } from './programs.js';

export function emit(
  files: readonly SourceFile[],
  phase: string,
  settings: CompileSettings,
): { text: string; warnings: readonly Diagnostic[] } {
  const phases = ['il', ...PHASES];
  if (!phases.includes(phase)) {
    const hint = `${didYouMean(phase, phases) ?? ''} The phases are ${phases.join(', ')}.`.trim();
    throw new Refusal(error('usage', `There is no phase '${phase}'.`, undefined, { hint }), 2);
  }
  if (phase === 'il') {
    const { program, warnings } = toIl(files);
    return { text: print(program).trimEnd(), warnings };
  }
  const { program, warnings } = new FrontEnd(new Cache(settings.cacheDir ?? userCacheFolder())).link(files);
  return { text: emitPhase(program, phase, { optimise: settings.optimise ?? true }).trimEnd(), warnings };
}
