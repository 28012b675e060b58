// A program as text, after one phase of the compiler.
import { emitPhase, phasesOf } from '../compiler/driver/compile.js';
import { print } from '../compiler/il/print.js';
import type { SourceFile } from '../compiler/syntax/ast.js';
import { usageError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { Cache, userCacheFolder } from '../host/cache.js';
import type { Host } from '../host/host.js';
import { NO_C } from '../toolchain/foreign/c-code.js';
import { standaloneWithC } from '../toolchain/foreign/standalone.js';
import { foreignCallsIn } from '../toolchain/foreign/wrappers.js';
import { standaloneC } from '../toolchain/runtime-sources.js';
import { requireTarget } from '../toolchain/toolchain.js';
import { toIl } from './interpret.js';
import type { CompileSettings } from './native.js';
import { FrontEnd } from './front-end.js';

export function emit(
  host: Host,
  files: readonly SourceFile[],
  phase: string,
  settings: CompileSettings,
): { text: string; warnings: readonly Diagnostic[] } {
  requireTarget(settings.target);
  const target = phase === 'c' ? 'c' : (settings.target ?? 'native');
  const phases = [...new Set(['il', ...phasesOf(target), 'c'])];
  if (!phases.includes(phase)) {
    const hint = `${didYouMean(phase, phases) ?? ''} The phases are ${phases.join(', ')}.`.trim();
    throw usageError(`There is no phase '${phase}'${target === 'c' ? ' on the way to C' : ''}.`, hint);
  }
  if (phase === 'il') {
    const { program, warnings } = toIl(host, files);
    return { text: print(program).trimEnd(), warnings };
  }
  const cache = new Cache(host, settings.cacheDir ?? userCacheFolder(host));
  const { optimise = true, debug = false, c = NO_C } = settings;
  const { program, warnings } = new FrontEnd(host, cache, debug).link(files);
  const text = emitPhase(program, phase, { optimise, debug, target });
  if (phase !== 'c') return { text: text.trimEnd(), warnings };
  const whole =
    foreignCallsIn(text).length > 0 ? standaloneWithC(host, text, c, debug) : standaloneC(host, text, debug);
  return { text: whole.trimEnd(), warnings };
}
